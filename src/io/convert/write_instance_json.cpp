#include "io/convert/convert.hpp"
#include "io/json/json_names.hpp"

namespace ordflow {
namespace {

void write_nodes(TextWriter& out, const Instance& instance, const std::vector<std::string>& names) {
  JsonRows rows(out, "nodes");
  for (std::size_t n = 0; n < names.size(); ++n) {
    const Node& node = instance.nodes()[n];
    rows.next();
    out.write(R"({"id": )", names[n]);
    if (!node.label.empty()) out.write(R"(, "label": )", json_string(node.label));
    if (node.position) out.write(R"(, "x": )", node.position->x, R"(, "y": )", node.position->y);
    out.write(node.transit ? "}" : R"(, "transit": false})");
  }
  rows.close();
}

}  // namespace

void write_instance_json(std::ostream& stream, const Instance& instance) {
  const std::vector<std::string> names = json_names(instance);
  const bool directed = instance.edges().empty() || instance.edges()[0].directed;
  const auto word = [](bool value) { return value ? "true" : "false"; };
  TextWriter out(stream);
  out.write("{\n  \"name\": ", json_string(instance.name()), ",\n  \"directed\": ", word(directed));
  write_nodes(out, instance, names);

  JsonRows edges(out, "edges");
  for (const Edge& edge : instance.edges()) {
    edges.next();
    open_json_edge(out, edge, names);
    if (edge.directed != directed) out.write(R"(, "directed": )", word(edge.directed));
    if (edge.background != 0) out.write(R"(, "background": )", edge.background);
    if (edge.length != 1) out.write(R"(, "length": )", edge.length);
    out.write("}");
  }
  edges.close();

  JsonRows commodities(out, "commodities");
  for (const Commodity& commodity : instance.commodities()) {
    commodities.next();
    open_json_commodity(out, commodity, names);
    out.write("}");
  }
  commodities.close();

  if (!instance.supplies().empty()) {
    JsonRows supplies(out, "supplies");
    for (const Supply& supply : instance.supplies()) {
      supplies.next();
      out.write(R"({"node": )", names[supply.node], R"(, "amount": )", supply.amount, "}");
    }
    supplies.close();
  }
  out.write("\n}\n");
  out.flush();
}

}  // namespace ordflow
