// The routes: the nets' trees, the listed customers' shares and the commodities' paths.

#include <algorithm>
#include <map>
#include <set>
#include <unordered_map>
#include <utility>

#include "instance/all_demands.hpp"
#include "support/text.hpp"
#include "verify/audit.hpp"
#include "verify/reference_paths.hpp"

namespace ordflow {
namespace {

template <class Wanted, class Row>
bool rows_match(Audit& audit, std::string_view key, std::span<const Wanted> wanted,
                const std::vector<Row>& rows) {
  return audit.expect(std::ranges::equal(wanted, rows, {}, &Wanted::id, &Row::id),
                      "'{}' does not list the instance's {} in their order", key, wanted.size());
}

// This and the next add to `flow`.
void audit_trees(Audit& audit, std::vector<double>& flow) {
  const std::span<const Net> nets = audit.instance.nets();
  if (!rows_match(audit, "nets", nets, audit.claim.nets)) return;
  for (std::size_t n = 0; n < nets.size(); ++n) {
    double total = 0;
    const std::vector<Tree>& trees = audit.claim.nets[n].trees;
    audit.expect_few(trees.size(), "nets", n);
    for (std::size_t t = 0; t < trees.size(); ++t) {
      const std::string fault = tree_fault(audit.instance, nets[n], trees[t]);
      if (!audit.expect(fault.empty(), "nets[{}].trees[{}] {}", n, t, fault)) continue;
      total += trees[t].flow;
      for (const EdgeIndex e : trees[t].edges) {
        flow[e] += trees[t].flow * audit.instance.edges()[e].pitch(nets[n].width);
      }
    }
    audit.expect(Audit::close(total, nets[n].demand),
                 "the trees of nets[{}] carry {}, not its demand {}", n, total, nets[n].demand);
  }
}

void audit_shares(Audit& audit, std::vector<double>& flow) {
  const std::span<const ListedCustomer> customers = audit.instance.customers();
  if (!rows_match(audit, "customers", customers, audit.claim.customers)) return;
  for (std::size_t c = 0; c < customers.size(); ++c) {
    const std::vector<double>& shares = audit.claim.customers[c].shares;
    if (!audit.expect(shares.size() == customers[c].options.size(),
                      "customers[{}] needs one share per option", c)) {
      continue;
    }
    double total = 0;
    for (std::size_t i = 0; i < shares.size(); ++i) {
      audit.expect(shares[i] >= 0, "customers[{}].shares[{}] is negative", c, i);
      total += shares[i];
      for (const auto [resource, amount] : customers[c].options[i])
        flow[resource] += shares[i] * amount;
    }
    const auto unused = static_cast<std::size_t>(std::ranges::count(shares, 0.0));
    audit.expect_few(shares.size() - unused, "customers", c);
    audit.expect(Audit::close(total, 1), "the shares of customers[{}] sum to {}", c, total);
  }
}

class FlowAudit {
 public:
  explicit FlowAudit(Audit& audit)
      : audit_(audit),
        nodes_(audit.instance.nodes()),
        edges_(audit.instance.edges()),
        wanted_(audit.instance.commodities()),
        visited_(nodes_.size()),
        next_of_pair_(wanted_.size()),
        delivered_(nodes_.size()),
        supply_(nodes_.size()) {
    for (const Edge& edge : edges_) flow_.push_back(edge.background);
    for (auto k = static_cast<std::uint32_t>(wanted_.size()); k-- > 0;) {
      const auto [entry, is_new] = unserved_.emplace(key(wanted_[k].source, wanted_[k].target), k);
      if (!is_new) next_of_pair_[k] = std::exchange(entry->second, k);
    }
    if (audit.claim.stretch) {
      const std::vector<double> lengths = audit.open_lengths();
      if (audit.expect(std::all_of(lengths.begin(), lengths.end(), [](double x) { return x >= 0; }),
                       "there is no stretch where lengths are negative")) {
        shortest_ = permitted_distances(audit.instance, wanted_, lengths);
      }
    }
    for (const Supply& supply : audit.instance.supplies()) supply_[supply.node] = supply.amount;
  }

  void run() {
    const std::vector<Claim::CommodityRow>& rows = audit_.claim.commodities;
    for (std::size_t k = 0; k < rows.size(); ++k) check_commodity(k, rows[k]);
    for (const Commodity& commodity : audit_.instance.commodities()) {
      if (!unserved_.contains(key(commodity.source, commodity.target))) continue;
      audit_.expect(false, "the demand from {} to {} is not routed", name(commodity.source),
                    name(commodity.target));
    }
    audit_.expect(!audit_.claim.carried || Audit::close(carried_, *audit_.claim.carried),
                  "carried is {}, but the commodities add up to {}",
                  audit_.claim.carried.value_or(0), carried_);
    check_supplies();
    check_stretch();
    audit_trees(audit_, flow_);
    audit_shares(audit_, flow_);
    for (std::size_t e = 0; e < edges_.size(); ++e) {
      audit_.expect(Audit::close(flow_[e], audit_.claim.edges[e].flow),
                    "edges[{}].flow is {}, but the routes and the background add up to {}", e,
                    audit_.claim.edges[e].flow, flow_[e]);
    }
  }

 private:
  static std::uint64_t key(NodeIndex source, NodeIndex target) {
    return (std::uint64_t{source} << 32U) | target;
  }
  [[nodiscard]] std::string name(NodeIndex node) const { return quote(nodes_[node].id); }

  void check_commodity(std::size_t k, const Claim::CommodityRow& row) {
    const std::optional<NodeIndex> source = audit_.node(row.source);
    const std::optional<NodeIndex> target = audit_.node(row.target);
    if (!source || !target) {
      audit_.expect(false, "commodities[{}] names a node that the instance lacks", k);
      return;
    }
    if (row.from_supplies.value_or(audit_.instance.commodities().empty())) {
      audit_.expect(supply_[*source] > 0 && supply_[*target] < 0 && row.max_hops == kUnconstrained,
                    "commodities[{}] does not lead from a supply to a sink", k);
      delivered_[*source] += row.demand;
      delivered_[*target] -= row.demand;
    } else if (const auto wanted = unserved_.find(key(*source, *target));
               audit_.expect(wanted != unserved_.end(),
                             "commodities[{}] is repeated, or not in the instance", k)) {
      check_against(k, row, wanted->second);
      wanted->second = next_of_pair_[wanted->second];
      if (wanted->second == 0) unserved_.erase(wanted);
    }

    audit_.expect_few(row.paths.size(), "commodities", k);
    double total = 0;
    std::vector<const std::vector<std::uint32_t>*> walks;
    for (const Claim::PathRow& path : row.paths) {
      const std::string fault = walk(path, *source, *target);
      audit_.expect(fault.empty(), "commodities[{}].paths[{}] {}", k, walks.size(), fault);
      total += path.flow;
      walks.push_back(&path.edges);
    }
    check_amount(k, row, total);
    std::sort(walks.begin(), walks.end(), [](auto* a, auto* b) { return *a < *b; });
    audit_.expect(std::adjacent_find(walks.begin(), walks.end(),
                                     [](auto* a, auto* b) { return *a == *b; }) == walks.end(),
                  "commodities[{}] lists a path twice", k);
  }

  void check_amount(std::size_t k, const Claim::CommodityRow& row, double total) {
    audit_.expect(row.carried.has_value() == audit_.claim.options.shed,
                  "commodities[{}].carried and shed come only together", k);
    const double amount = row.carried.value_or(row.demand);
    audit_.expect(Audit::close(total, amount),
                  "the paths of commodities[{}] carry {}, not its {} {}", k, total,
                  row.carried ? "carried" : "demand", amount);
    audit_.expect(Audit::at_most(amount, row.demand),
                  "commodities[{}].carried is {}, above its demand {}", k, amount, row.demand);
    carried_ += row.priority * amount;
  }

  void check_against(std::size_t k, const Claim::CommodityRow& row, std::uint32_t index) {
    const Commodity& wanted = wanted_[index];
    if (audit_.claim.is_unsummed()) {
      audit_.expect(k == index && row.id == audit_.instance.commodity_name(index).id,
                    "commodities[{}] is not the instance's demand {}, by place and id", k, k);
    }
    audit_.expect(Audit::close(row.demand, wanted.demand),
                  "commodities[{}].demand is {}, but the instance asks for {}", k, row.demand,
                  wanted.demand);
    audit_.expect(row.max_hops == wanted.max_hops,
                  "commodities[{}] has another max_hops in the instance", k);
    audit_.expect(!audit_.claim.options.shed || Audit::close(row.priority, wanted.priority),
                  "commodities[{}] has the priority {} in the instance", k, wanted.priority);
    for (const Claim::PathRow& path : row.paths) {
      audit_.expect(path.edges.size() <= wanted.max_hops,
                    "commodities[{}] takes {} hops, but may take {}", k, path.edges.size(),
                    wanted.max_hops);
      if (wanted.has_path_list()) {
        const std::vector<EdgeList>& listed = audit_.instance.path_lists()[wanted.path_list];
        audit_.expect(std::find(listed.begin(), listed.end(), path.edges) != listed.end(),
                      "commodities[{}] takes a path that is not listed", k);
      }
      if (shortest_.empty() || shortest_[index] == 0) continue;
      double length = 0;
      for (const std::uint32_t e : path.edges) length += e < edges_.size() ? edges_[e].length : 0;
      stretch_.mean += path.flow * (length / shortest_[index]);
      stretch_.worst = std::max(stretch_.worst, length / shortest_[index]);
      stretched_flow_ += path.flow;
    }
  }

  void check_stretch() {
    const std::optional<Stretch> claimed = audit_.claim.stretch;
    if (!claimed) return;
    const double mean = stretch_.mean / stretched_flow_;
    audit_.expect(Audit::close(mean, claimed->mean) && Audit::close(stretch_.worst, claimed->worst),
                  "the paths have the mean stretch {} and the worst {}, not those claimed", mean,
                  stretch_.worst);
  }

  // Adds the path's flow to its edges. Returns what is wrong with it, if anything.
  std::string walk(const Claim::PathRow& path, NodeIndex source, NodeIndex target) {
    if (!(path.flow > 0)) return fmt::format("has the flow {}, which is not positive", path.flow);
    if (path.nodes.size() != path.edges.size() + 1) return "needs one more node than edges";
    if (audit_.node(path.nodes[0]) != source) return "does not start at the source";
    NodeIndex at = source;
    visited_[at] = ++walk_count_;
    for (std::size_t hop = 0; hop < path.edges.size(); ++hop) {
      const std::uint32_t e = path.edges[hop];
      if (e >= edges_.size()) return fmt::format("uses edge {}, which does not exist", e);
      const Edge& edge = edges_[e];
      if (edge.capacity == 0) return fmt::format("uses the closed edge {}", e);
      if (hop > 0 && !nodes_[at].transit) return "passes through the non-transit node " + name(at);
      if (edge.source != at && (edge.directed || edge.target != at)) {
        return fmt::format("uses edge {}, which does not leave {}", e, name(at));
      }
      at = edge.source == at ? edge.target : edge.source;
      if (audit_.node(path.nodes[hop + 1]) != at) return "lists nodes that its edges do not visit";
      if (visited_[at] == walk_count_) return "returns to " + name(at);
      visited_[at] = walk_count_;
      flow_[e] += path.flow;
    }
    return at == target ? "" : "does not end at the target";
  }

  void check_supplies() {
    double total = 0;
    for (const double amount : supply_) total += std::max(0.0, amount);
    for (const Supply& supply : audit_.instance.supplies()) {
      // An instance's supplies balance only to 1e-12 of their total.
      const double slack = kAuditTolerance * std::abs(supply.amount) + 4e-12 * total;
      audit_.expect(std::abs(delivered_[supply.node] - supply.amount) <= slack,
                    "node {} has the supply {}, but the paths move {}", name(supply.node),
                    supply.amount, delivered_[supply.node]);
    }
  }

  Audit& audit_;
  std::span<const Node> nodes_;
  std::span<const Edge> edges_;
  std::span<const Commodity> wanted_;
  std::vector<double> flow_;
  std::vector<std::size_t> visited_;
  std::size_t walk_count_ = 0;
  // A pair's commodities differ in constraints or priority, and come in the instance's order.
  std::unordered_map<std::uint64_t, std::uint32_t> unserved_;
  std::vector<std::uint32_t> next_of_pair_;  // 0 after the last.
  std::vector<double> shortest_;
  Stretch stretch_{0, 1};
  double stretched_flow_ = 0;
  double carried_ = 0;
  std::vector<double> delivered_;
  std::vector<double> supply_;
};

}  // namespace

std::string tree_fault(const Instance& instance, const Net& net, const Tree& tree) {
  if (!(tree.flow > 0)) return fmt::format("has the flow {}, which is not positive", tree.flow);
  std::multimap<NodeIndex, NodeIndex> neighbours;
  for (const EdgeIndex e : tree.edges) {
    if (e >= instance.edges().size()) return fmt::format("uses edge {}, which does not exist", e);
    const Edge& edge = instance.edges()[e];
    if (edge.directed || edge.capacity == 0)
      return fmt::format("uses the directed or closed edge {}", e);
    neighbours.emplace(edge.source, edge.target);
    neighbours.emplace(edge.target, edge.source);
  }
  std::set<NodeIndex> reached{net.terminals[0]};
  for (std::vector<NodeIndex> open{net.terminals[0]}; !open.empty();) {
    const auto [first, last] = neighbours.equal_range(open.back());
    open.pop_back();
    for (auto next = first; next != last; ++next) {
      if (reached.insert(next->second).second) open.push_back(next->second);
    }
  }
  const std::size_t nodes = reached.size();
  for (const NodeIndex terminal : net.terminals) {
    if (reached.erase(terminal) == 0)
      return "misses the terminal " + quote(instance.nodes()[terminal].id);
  }
  for (const NodeIndex node : reached) {
    if (!instance.nodes()[node].transit) {
      return "passes through the non-transit node " + quote(instance.nodes()[node].id);
    }
  }
  return nodes == tree.edges.size() + 1 ? "" : "is not a tree";
}

void audit_flow(Audit& audit) {
  static_assert(kDemandKinds == 4);
  FlowAudit(audit).run();
}

}  // namespace ordflow
