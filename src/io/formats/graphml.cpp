// GraphML, as NetworkX and the Internet Topology Zoo write it.

#include <map>

#include "io/formats/readers.hpp"
#include "io/formats/xml_file.hpp"
#include "io/rules/edge_table.hpp"
#include "io/rules/node_attributes.hpp"
#include "support/refusal.hpp"

namespace ordflow {
namespace {

// yEd keeps what it draws, with the label, in a key that has no name.
constexpr std::string_view kDrawing = "graphics";

std::string_view name_of(pugi::xml_node key) {
  if (const std::string_view name = key.attribute("attr.name").value(); !name.empty()) return name;
  return key.attribute("yfiles.type").empty() ? XmlFile::attribute(key, "id") : kDrawing;
}

std::string_view drawn_label(pugi::xml_node element) {
  return XmlFile::text(element.find_node([](pugi::xml_node own) {
    return XmlFile::is_called(own, "nodelabel") && !XmlFile::text(own).empty();
  }));
}

// The attributes of nodes or of edges. NetworkX declares one once for each type that its values
// have.
class Attributes {
 public:
  Attributes(const XmlFile& xml, std::string_view domain) {
    std::map<std::string, std::size_t> columns;
    std::vector<std::string_view> names;
    xml.for_each(xml.root(), "key", [&](pugi::xml_node key) {
      const std::string_view own = key.attribute("for").as_string("all");
      if (own != domain && own != "all") return;
      const std::string_view id = XmlFile::attribute(key, "id");
      const std::string_view name = name_of(key);
      const auto [entry, is_new] = columns.emplace(lowercase(name), names.size());
      if (is_new) names.push_back(name);
      column_of_key_.emplace(id, entry->second);
      defaults_.resize(names.size());
      const std::string_view fallback = XmlFile::text(XmlFile::child(key, "default"));
      if (!fallback.empty()) defaults_[entry->second] = fallback;
    });
    headings = Headings(names);
  }

  Headings headings;

  [[nodiscard]] const Record& of(pugi::xml_node element) {
    record_.cells = defaults_;
    for (const pugi::xml_node data : element.children()) {
      const auto column = column_of_key_.find(data.attribute("key").value());
      if (column != column_of_key_.end() && !XmlFile::text(data).empty())
        record_.cells[column->second] = XmlFile::text(data);
    }
    return record_;
  }

 private:
  std::map<std::string_view, std::size_t> column_of_key_;
  std::vector<std::string_view> defaults_;
  TextRecord record_;
};

void read_graphml_nodes(const TextFile& file, const XmlFile& xml, pugi::xml_node graph,
                        Reading& reading) {
  Attributes attributes(xml, "node");
  NodeAttributes meanings(file.name, reading);
  meanings.set_headings(attributes.headings);
  xml.for_each(graph, "node", [&](pugi::xml_node element) {
    if (!XmlFile::child(element, "graph").empty()) refuse("nested graphs are not supported");
    const NodeIndex node = reading.nodes.new_node(XmlFile::attribute(element, "id"));
    meanings.apply(node, attributes.of(element));
    if (reading.builder.nodes()[node].label.empty())
      reading.builder.set_label(node, std::string(drawn_label(element)));
  });
  meanings.columns.close();
}

void read_graphml_edges(const TextFile& file, const XmlFile& xml, pugi::xml_node graph,
                        Reading& reading) {
  Attributes attributes(xml, "edge");
  EdgeTable edges(file.name, reading, EdgeTable::Dialect::kGraph);
  edges.set_headings(attributes.headings);
  edges.require_capacity();
  const std::string direction = lowercase(trim(graph.attribute("edgedefault").value()));
  if (direction.empty()) {
    reading.assume_links("the graph has no edgedefault; taking its edges as undirected");
  } else if (direction != "directed" && direction != "undirected") {
    refuse("edgedefault is {}, not directed or undirected", quote(direction));
  }
  xml.for_each(graph, "edge", [&](pugi::xml_node element) {
    Edge edge{reading.nodes.declared_node(XmlFile::attribute(element, "source")),
              reading.nodes.declared_node(XmlFile::attribute(element, "target"))};
    edge.id = element.attribute("id").value();
    const std::string_view own = trim(element.attribute("directed").value());
    edges.add(std::move(edge), attributes.of(element),
              own.empty() ? std::nullopt : std::optional(to_boolean(own, "value of 'directed'")));
  });
  edges.finish(direction == "directed");
}

}  // namespace

void read_graphml(const TextFile& file, Reading& reading) {
  const XmlFile xml(file);
  int graphs = 0;
  xml.for_each(xml.root(), "graph", [&](pugi::xml_node graph) {
    if (++graphs > 1) refuse("this is a second graph");
    xml.for_each(graph, "hyperedge",
                 [](pugi::xml_node) { refuse("hyperedges are not supported"); });
    read_graphml_nodes(file, xml, graph, reading);
    read_graphml_edges(file, xml, graph, reading);
  });
  if (graphs == 0) throw InputError(file.name, 1, "there is no <graph>");
}

}  // namespace ordflow
