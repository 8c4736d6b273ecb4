#include <algorithm>
#include <cassert>
#include <cmath>
#include <numeric>

#include "instance/all_demands.hpp"
#include "ordflow/io.hpp"
#include "text/text_writer.hpp"

namespace ordflow {
namespace {

template <class Named>
std::string id_cell(const Named& named) {
  return named.numeric && parse_integer(named.id) ? named.id : csv_cell(named.id);
}

// The cell is itself a row of CSV, with bars for commas.
std::string between_bars(const std::string& name) {
  if (name.find('|') == std::string::npos && !name.starts_with('"')) return name;
  std::string quoted = "\"";
  for (const char c : name) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

// The last two cells of a row of routes.
void write_members(TextWriter& out, const Instance& instance, std::span<const EdgeIndex> edges,
                   std::span<const NodeIndex> nodes) {
  out.join(edges, " ", [&](EdgeIndex e) { out.write(e); });
  std::string text;
  for (const NodeIndex node : nodes)
    text.append(between_bars(instance.nodes()[node].id)).append("|");
  if (!text.empty()) text.pop_back();
  out.write(",", csv_cell(text), "\n");
}

// The cells from the hops on.
void write_route(TextWriter& out, const Instance& instance, std::span<const EdgeIndex> edges,
                 std::span<const NodeIndex> nodes) {
  double length = 0;
  for (const EdgeIndex e : edges) length += instance.edges()[e].length;
  out.write(edges.size(), ",");
  if (std::isfinite(length)) out.write(length);
  out.write(",");
  write_members(out, instance, edges, nodes);
}

// The cells up to the flow.
void open_row(TextWriter& out, const Instance& instance, std::string_view kind,
              const std::string& id, const Commodity& commodity, double flow) {
  out.write(kind, id, ",", id_cell(instance.nodes()[commodity.source]), ",",
            id_cell(instance.nodes()[commodity.target]), ",", commodity.demand, ",", flow, ",");
}

void write_path(TextWriter& out, const Instance& instance, const std::string& id,
                const Commodity& commodity, const Path& path) {
  open_row(out, instance, "path,", id, commodity, path.flow);
  std::vector<NodeIndex> nodes{commodity.source};
  for (const EdgeIndex e : path.edges) {
    const Edge& edge = instance.edges()[e];
    nodes.push_back(edge.source == nodes.back() ? edge.target : edge.source);
  }
  write_route(out, instance, path.edges, nodes);
}

}  // namespace

void write_edges_csv(std::ostream& stream, const Instance& instance, const Result& result) {
  assert(result.congestion.size() == instance.edges().size());
  std::vector<std::size_t> order(result.congestion.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t e) { return -result.congestion[e]; });
  std::vector<std::size_t> ranks(order.size());
  for (std::size_t rank = 0; rank < order.size(); ++rank) ranks[order[rank]] = rank + 1;

  TextWriter out(stream);
  out.write("edge,id,source,target,flow,capacity,congestion,price,rank",
            result.expansion ? ",added,cost\n" : "\n");
  for (std::size_t e = 0; e < ranks.size(); ++e) {
    const Edge& edge = instance.edges()[e];
    const std::string source = id_cell(instance.nodes()[edge.source]);
    if (instance.has_graph()) {
      out.write(e, ",", csv_cell(edge.id), ",", source, ",",
                id_cell(instance.nodes()[edge.target]));
    } else {
      out.write(e, ",", source, ",,");
    }
    out.write(",", result.flow[e], ",");
    edge.capacity == kUnlimited ? out.write("inf") : out.write(edge.capacity);
    out.write(",", result.congestion[e], ",", result.prices[e], ",", ranks[e]);
    if (result.expansion) {
      const double added = result.expansion->added[e];
      out.write(",", added, ",", added > 0 ? added * edge.unit_cost() : 0);
    }
    out.write("\n");
  }
  out.flush();
}

void write_paths_csv(std::ostream& stream, const Instance& instance, const Result& result) {
  static_assert(kDemandKinds == 4);
  TextWriter out(stream);
  out.write("kind,id,source,target,demand,flow,hops,length,edges,nodes\n");
  std::size_t number = 0;
  result.routing.for_each([&](const RoutedCommodity& routed) {
    const Name name = result.is_unsummed() ? instance.unsummed().commodity_name(number) : Name{};
    const std::string id = name.id.empty() ? std::to_string(number) : id_cell(name);
    for (const Path& path : routed.paths) write_path(out, instance, id, routed.commodity, path);
    if (result.shedding && routed.carried() < routed.commodity.demand) {
      open_row(out, instance, "shed,", id, routed.commodity,
               routed.commodity.demand - routed.carried());
      out.write(",,,\n");
    }
    ++number;
  });
  for (std::size_t n = 0; n < result.trees.size(); ++n) {
    const Net& net = instance.nets()[n];
    for (const Tree& tree : result.trees[n]) {
      out.write("tree,", id_cell(net), ",,,", net.demand, ",", tree.flow, ",");
      write_route(out, instance, tree.edges, net.terminals);
    }
  }
  for (std::size_t c = 0; c < result.shares.size(); ++c) {
    const ListedCustomer& customer = instance.customers()[c];
    for (std::size_t i = 0; i < result.shares[c].size(); ++i) {
      if (result.shares[c][i] == 0) continue;
      EdgeList resources;
      for (const Load& load : customer.options[i]) resources.push_back(load.resource);
      out.write("option,", id_cell(customer), ",,", i, ",1,", result.shares[c][i], ",,,");
      write_members(out, instance, resources, resources);
    }
  }
  out.flush();
}

}  // namespace ordflow
