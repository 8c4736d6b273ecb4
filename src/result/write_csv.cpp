#include <algorithm>
#include <cassert>
#include <cmath>
#include <functional>
#include <numeric>

#include "instance/all_demands.hpp"
#include "instance/labels.hpp"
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

template <class NameOf>
std::string nodes_cell(const Instance& instance, std::span<const NodeIndex> nodes, NameOf name_of) {
  std::string text;
  for (const NodeIndex node : nodes)
    text.append(between_bars(std::invoke(name_of, instance.nodes()[node]))).append("|");
  if (!text.empty()) text.pop_back();
  return csv_cell(text);
}

// The cells source_label and target_label.
void write_labels(TextWriter& out, const Instance& instance, NodeIndex source, NodeIndex target) {
  out.write(",", csv_cell(label_of(instance.nodes()[source])), ",",
            csv_cell(label_of(instance.nodes()[target])));
}

class RouteTableWriter {
 public:
  RouteTableWriter(std::ostream& stream, const Instance& instance, const Result& result)
      : out_(stream), instance_(instance), result_(result), has_labels_(has_labels(instance)) {}

  void run() {
    static_assert(kDemandKinds == 4);
    out_.write("kind,id,source,target,demand,flow,hops,length,edges,nodes",
               has_labels_ ? ",source_label,target_label,node_labels\n" : "\n");
    std::size_t number = 0;
    result_.routing.for_each(
        [&](const RoutedCommodity& routed) { write_commodity(number++, routed); });
    for (std::size_t n = 0; n < result_.trees.size(); ++n) {
      const Net& net = instance_.nets()[n];
      for (const Tree& tree : result_.trees[n]) {
        out_.write("tree,", id_cell(net), ",,,", net.demand, ",", tree.flow, ",");
        write_size(tree.edges);
        close_row(tree.edges, net.terminals);
      }
    }
    for (std::size_t c = 0; c < result_.shares.size(); ++c) write_options(c);
    out_.flush();
  }

 private:
  void write_commodity(std::size_t number, const RoutedCommodity& routed) {
    const Commodity& commodity = routed.commodity;
    const Name name = result_.is_unsummed() ? instance_.unsummed().commodity_name(number) : Name{};
    const std::string id = name.id.empty() ? std::to_string(number) : id_cell(name);
    const auto open_row = [&](std::string_view kind, double flow) {
      out_.write(kind, ",", id, ",", id_cell(instance_.nodes()[commodity.source]), ",",
                 id_cell(instance_.nodes()[commodity.target]), ",", commodity.demand, ",", flow,
                 ",");
    };
    for (const Path& path : routed.paths) {
      std::vector<NodeIndex> nodes{commodity.source};
      for (const EdgeIndex e : path.edges) {
        const Edge& edge = instance_.edges()[e];
        nodes.push_back(edge.source == nodes.back() ? edge.target : edge.source);
      }
      open_row("path", path.flow);
      write_size(path.edges);
      close_row(path.edges, nodes, &commodity);
    }
    if (!result_.shedding || routed.carried() >= commodity.demand) return;
    open_row("shed", commodity.demand - routed.carried());
    out_.write(",,");
    close_row({}, {}, &commodity);
  }

  void write_options(std::size_t c) {
    const ListedCustomer& customer = instance_.customers()[c];
    for (std::size_t i = 0; i < result_.shares[c].size(); ++i) {
      if (result_.shares[c][i] == 0) continue;
      EdgeList resources;
      for (const Load& load : customer.options[i]) resources.push_back(load.resource);
      out_.write("option,", id_cell(customer), ",,", i, ",1,", result_.shares[c][i], ",,,");
      close_row(resources, resources);
    }
  }

  // The cells hops and length.
  void write_size(std::span<const EdgeIndex> edges) {
    double length = 0;
    for (const EdgeIndex e : edges) length += instance_.edges()[e].length;
    out_.write(edges.size(), ",");
    if (std::isfinite(length)) out_.write(length);
    out_.write(",");
  }

  // The cells from the edges on.
  void close_row(std::span<const EdgeIndex> edges, std::span<const NodeIndex> nodes,
                 const Commodity* commodity = nullptr) {
    out_.join(edges, " ", [&](EdgeIndex e) { out_.write(e); });
    out_.write(",", nodes_cell(instance_, nodes, &Node::id));
    if (!has_labels_) return out_.write("\n");
    commodity != nullptr ? write_labels(out_, instance_, commodity->source, commodity->target)
                         : out_.write(",,");
    out_.write(",", nodes_cell(instance_, nodes, label_of), "\n");
  }

  TextWriter out_;
  const Instance& instance_;
  const Result& result_;
  bool has_labels_;
};

}  // namespace

void write_edges_csv(std::ostream& stream, const Instance& instance, const Result& result) {
  assert(result.congestion.size() == instance.edges().size());
  std::vector<std::size_t> order(result.congestion.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t e) { return -result.congestion[e]; });
  std::vector<std::size_t> ranks(order.size());
  for (std::size_t rank = 0; rank < order.size(); ++rank) ranks[order[rank]] = rank + 1;

  const bool is_labelled = has_labels(instance);
  TextWriter out(stream);
  out.write("edge,id,source,target,flow,capacity,congestion,price,rank",
            result.expansion ? ",added,cost" : "",
            is_labelled ? ",source_label,target_label\n" : "\n");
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
    if (is_labelled) write_labels(out, instance, edge.source, edge.target);
    out.write("\n");
  }
  out.flush();
}

void write_paths_csv(std::ostream& stream, const Instance& instance, const Result& result) {
  RouteTableWriter(stream, instance, result).run();
}

}  // namespace ordflow
