#include <algorithm>

#include "io/convert/convert.hpp"
#include "json/json_names.hpp"
#include "json/json_value.hpp"
#include "network/reachability.hpp"
#include "text/text_writer.hpp"

namespace ordflow {

void write_info(std::ostream& stream, const Input& input) {
  const Instance& instance = input.instance;
  const Graph graph(instance);
  TextWriter out(stream);
  const auto figure = [&](std::string_view key, const auto& value) {
    out.write(",\n  \"", key, "\": ", value);
  };
  const auto count = [&](std::string_view key, const auto& items, auto matches) {
    figure(key, static_cast<std::size_t>(std::ranges::count_if(items, matches)));
  };

  out.write("{\n  \"name\": ", json_string(instance.name()));
  figure("format", json_string(input.format));
  const std::span<const Edge> edges =
      instance.edges().first(instance.has_graph() ? instance.edges().size() : 0);
  figure("nodes", instance.has_graph() ? instance.nodes().size() : 0);
  count("non_transit_nodes", instance.nodes(), [](const Node& n) { return !n.transit; });
  count("placed_nodes", instance.nodes(), [](const Node& n) { return n.position.has_value(); });
  figure("edges", edges.size());
  figure("resources", instance.resource_count());
  count("closed_edges", edges, [](const Edge& e) { return e.capacity == 0; });
  count("candidate_edges", edges, is_candidate_link);
  count("free_edges", edges, [](const Edge& e) { return e.capacity == kUnlimited; });
  count("undirected_edges", edges, [](const Edge& e) { return !e.directed; });
  count("self_loops", edges, [](const Edge& e) { return e.source == e.target; });
  std::vector<double> capacities;
  for (const Edge& edge : instance.edges()) {
    if (edge.is_resource()) capacities.push_back(edge.capacity);
  }
  if (!capacities.empty()) {
    figure("min_capacity", std::ranges::min(capacities));
    figure("max_capacity", std::ranges::max(capacities));
  }

  std::vector<char> is_source(instance.nodes().size());
  double demand = 0;
  for (const Commodity& commodity : instance.commodities()) {
    is_source[commodity.source] = 1;
    demand += commodity.demand;
  }
  for (const Supply& supply : instance.supplies()) demand += std::max(0.0, supply.amount);
  for (const Net& net : instance.nets()) demand += net.demand;
  figure("commodities", instance.commodities().size());
  count("sources", is_source, [](char flag) { return flag != 0; });
  figure("unroutable_commodities", unroutable_commodities(instance, graph).size());
  count("constrained_commodities", instance.commodities(),
        [](const Commodity& c) { return c.is_constrained(); });
  count("prioritized_commodities", instance.by_priority().commodities(),
        [](const Commodity& c) { return c.priority != 1; });
  figure("supplies", instance.supplies().size());
  figure("nets", instance.nets().size());
  figure("unroutable_nets", unroutable_nets(instance, graph).size());
  figure("customers", instance.customers().size());
  figure("total_demand", demand);
  if (instance.has_graph()) figure("length", json_string(input.lengths));
  write_json_rows(out, "columns", input.columns.size(), [&](std::size_t i) {
    const ColumnUse& own = input.columns[i];
    out.write(R"({"file": )", json_string(own.file), R"(, "rows": )", json_string(own.rows),
              R"(, "heading": )", json_string(own.heading), R"(, "use": )", json_string(own.use),
              "}");
  });
  out.write("\n}\n");
  out.flush();
}

}  // namespace ordflow
