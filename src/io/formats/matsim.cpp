// MATSim networks. Links are one-way, and a capacity is that of all lanes.

#include "io/formats/readers.hpp"
#include "io/formats/xml_file.hpp"
#include "io/rules/edge_table.hpp"
#include "support/text.hpp"

namespace ordflow {
namespace {

// Fills `record`, and returns the names of its cells.
std::vector<std::string_view> read_attributes(pugi::xml_node link, TextRecord& record) {
  std::vector<std::string_view> names;
  record.cells.clear();
  const auto add = [&](std::string_view name, std::string_view value) {
    names.push_back(name);
    record.cells.push_back(trim(value));
  };
  for (const pugi::xml_attribute own : link.attributes()) add(own.name(), own.value());
  if (XmlFile::attribute_if_any(link, "modes").empty() && std::ranges::count(names, "modes") == 0)
    add("modes", "car");
  for (const pugi::xml_node own : XmlFile::child(link, "attributes").children()) {
    const std::string_view name = XmlFile::attribute_if_any(own, "name");
    if (std::ranges::count(names, name) == 0) add(name, XmlFile::text(own));
  }
  return names;
}

void read_matsim_links(const TextFile& file, const XmlFile& xml, pugi::xml_node links,
                       Reading& reading) {
  const std::string_view period = XmlFile::attribute_if_any(links, "capperiod");
  const bool is_hourly = period.empty() || period == "01:00:00" || period == "1:00:00";
  if (!is_hourly)
    reading.note("{}: the capacities are per {}, so the demands must be too (see --demand-scale)",
                 file.name, printable(period));
  EdgeTable edges(file.name, reading, EdgeTable::Dialect::kGraph);
  reading.capacity_unit = Unit(is_hourly ? "veh/h" : "veh per " + std::string(period));
  TextRecord record;
  xml.for_each(links, "link", [&](pugi::xml_node link) {
    const std::vector<std::string_view> names = read_attributes(link, record);
    if (!std::ranges::equal(names, edges.headings(), {}, {}, &Heading::text))
      edges.set_headings(Headings(names), "from", "to");
    edges.add({reading.nodes.declared_node(XmlFile::attribute(link, "from")),
               reading.nodes.declared_node(XmlFile::attribute(link, "to"))},
              record);
  });
  edges.finish();
}

}  // namespace

void read_matsim(const TextFile& file, Reading& reading) {
  const XmlFile xml(file);
  if (XmlFile::child(xml.root(), "links").empty())
    throw InputError(file.name, 1, "there is no <links>");
  xml.for_each(XmlFile::child(xml.root(), "nodes"), "node", [&](pugi::xml_node node) {
    reading.place_node(reading.nodes.new_node(XmlFile::attribute(node, "id")),
                       parse_number(XmlFile::attribute_if_any(node, "x")),
                       parse_number(XmlFile::attribute_if_any(node, "y")));
  });
  xml.for_each(xml.root(), "links",
               [&](pugi::xml_node links) { read_matsim_links(file, xml, links, reading); });
}

}  // namespace ordflow
