// GraphML, as NetworkX and the Internet Topology Zoo write it.

#include <fmt/core.h>

#include <map>

#include "io/formats/reading.hpp"
#include "io/formats/xml_file.hpp"

namespace ordflow {
namespace {

// One attribute of nodes or edges. NetworkX declares it once for each type that its values have.
struct Attribute {
  std::set<std::string_view> keys;
  std::optional<std::string_view> fallback;

  [[nodiscard]] std::optional<std::string_view> of(pugi::xml_node element) const {
    for (const pugi::xml_node data : element.children()) {
      if (!keys.contains(data.attribute("key").value())) continue;
      if (const std::string_view value = XmlFile::text(data); !value.empty()) return value;
    }
    return fallback;
  }
  [[nodiscard]] std::optional<double> number(pugi::xml_node element, std::string_view what) const {
    const std::optional<std::string_view> value = of(element);
    return value ? std::optional(to_number(*value, what)) : std::nullopt;
  }
};

using Attributes = std::map<std::string, Attribute>;

Attributes declared_for(const XmlFile& xml, std::string_view domain) {
  Attributes attributes;
  xml.for_each(xml.root(), "key", [&](pugi::xml_node key) {
    const std::string_view own = key.attribute("for").as_string("all");
    if (own != domain && own != "all") return;
    const std::string_view id = XmlFile::attribute(key, "id");
    const std::string_view name = key.attribute("attr.name").value();
    Attribute& attribute = attributes[lowercase(name.empty() ? id : name)];
    attribute.keys.insert(id);
    const std::string_view fallback = XmlFile::text(XmlFile::child(key, "default"));
    if (!fallback.empty()) attribute.fallback = fallback;
  });
  return attributes;
}

Attribute first_of(const Attributes& attributes, std::initializer_list<std::string> names) {
  for (const std::string& name : names) {
    if (const auto found = attributes.find(name); found != attributes.end()) return found->second;
  }
  return {};
}

void read_graphml_nodes(const XmlFile& xml, pugi::xml_node graph, Reading& reading) {
  const Attributes attributes = declared_for(xml, "node");
  const Attribute label = first_of(attributes, {"label", "name"});
  const Attribute x = first_of(attributes, {"x", "longitude", "lon"});
  const Attribute y = first_of(attributes, {"y", "latitude", "lat"});
  const Attribute transit = first_of(attributes, {"transit"});
  xml.for_each(graph, "node", [&](pugi::xml_node element) {
    if (!XmlFile::child(element, "graph").empty())
      throw InputError("nested graphs are not supported");
    const NodeIndex node = reading.new_node(XmlFile::attribute(element, "id"));
    if (const auto text = label.of(element)) reading.builder.set_label(node, std::string(*text));
    if (const auto text = transit.of(element)) {
      reading.builder.set_transit(node, to_boolean(*text, "value of 'transit'"));
    }
    reading.place_node(node, parse_number(x.of(element).value_or("")),
                       parse_number(y.of(element).value_or("")));
  });
}

Attribute capacity_attribute(const Attributes& attributes, Reading& reading) {
  const std::string wanted = lowercase(reading.options.capacity_attribute);
  for (const std::string& name :
       wanted.empty() ? std::vector<std::string>{"capacity", "linkspeedraw", "bandwidth", "bw"}
                      : std::vector{wanted}) {
    if (!attributes.contains(name)) continue;
    if (wanted.empty() && name != "capacity")
      reading.note("taking the capacities from " + quote(name));
    return attributes.at(name);
  }
  std::vector<std::string> names;
  for (const auto& [name, attribute] : attributes) names.push_back(name);
  reading.miss_capacity_attribute(names);
  return {};
}

void read_graphml_edges(const XmlFile& xml, pugi::xml_node graph, Reading& reading) {
  const Attributes attributes = declared_for(xml, "edge");
  const Attribute capacity = capacity_attribute(attributes, reading);
  const Attribute length = first_of(attributes, {"length"});
  const Attribute background = first_of(attributes, {"background"});
  const std::string direction = lowercase(trim(graph.attribute("edgedefault").value()));
  if (direction.empty()) {
    reading.assume_links("the graph has no edgedefault; taking its edges as undirected");
  } else if (direction != "directed" && direction != "undirected") {
    throw InputError(
        fmt::format("edgedefault is {}, not directed or undirected", quote(direction)));
  }
  xml.for_each(graph, "edge", [&](pugi::xml_node element) {
    Edge edge{reading.declared_node(XmlFile::attribute(element, "source")),
              reading.declared_node(XmlFile::attribute(element, "target"))};
    const std::string_view own = trim(element.attribute("directed").value());
    edge.directed = own.empty() ? direction == "directed" : to_boolean(own, "value of 'directed'");
    edge.capacity = reading.capacity(capacity.number(element, "capacity"));
    edge.length = length.number(element, "length").value_or(1);
    edge.background = background.number(element, "background").value_or(0);
    edge.id = element.attribute("id").value();
    reading.add_edge(std::move(edge));
  });
}

}  // namespace

void read_graphml(const TextFile& file, Reading& reading) {
  const XmlFile xml(file);
  reading.lacks_demands = true;
  int graphs = 0;
  xml.for_each(xml.root(), "graph", [&](pugi::xml_node graph) {
    if (++graphs > 1) throw InputError("this is a second graph");
    xml.for_each(graph, "hyperedge",
                 [](pugi::xml_node) { throw InputError("hyperedges are not supported"); });
    read_graphml_nodes(xml, graph, reading);
    read_graphml_edges(xml, graph, reading);
  });
  if (graphs == 0) throw InputError(file.name + ":1", "there is no <graph>");
}

}  // namespace ordflow
