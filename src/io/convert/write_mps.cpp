// The norm is a sum of top-k terms, and top-k(x) = min over t of t + Σ max(0, x - t) / k
// (Ogryczak and Tamir, 2003). Commodities are aggregated by source.
//
// Columns: f<source>_<arc> is a flow, x<r> a load, t<k> a threshold, u<k>_<r> a load above it.
// Rows: n<source>_<vertex> conserves flow, l<r> sums a load, k<k>_<r> bounds a load by t + u.
// The column o<i> is the share of a listed path or option, and the row c<customer> sums those.
// With a single term there is no x, and the flows enter its rows directly.
// Under a limit, the row "norm" is a constraint and the row "length" is the objective.
// To shed, the objective is "carried", negated, and y<source>_<i> is what a commodity carries.
// To expand, it is "expansion", and a<r> is added capacity, in the row l<r> in place of the norm.

#include <algorithm>

#include "instance/all_demands.hpp"
#include "instance/checks.hpp"
#include "io/convert/convert.hpp"
#include "network/listed_options.hpp"
#include "network/reachability.hpp"
#include "support/refusal.hpp"
#include "text/text_writer.hpp"

namespace ordflow {
namespace {

enum class MpsObjective { kNorm, kLength, kCarried, kExpansion };

MpsObjective objective_of(const Options& goal) {
  if (goal.shed && goal.expand) refuse("--shed and --expand exclude each other");
  if (goal.shed) return MpsObjective::kCarried;
  if (goal.expand) return MpsObjective::kExpansion;
  return goal.norm_limit ? MpsObjective::kLength : MpsObjective::kNorm;
}

class MpsWriter {
  using enum MpsObjective;

 public:
  MpsWriter(std::ostream& stream, const Instance& given, const Norm& norm,
            const WarningHandler& warn, const Options& goal)
      : out_(stream),
        objective_(objective_of(goal)),
        limit_(goal.norm_limit.value_or(1)),
        given_(given),
        instance_(goal.shed ? given.by_priority()
                            : (goal.expand ? with_candidates_open(given) : given)),
        graph_(instance_),
        resources_(instance_.resource_count()),
        listed_(instance_.has_graph() ? listed_paths(instance_, graph_)
                                      : listed_customers(instance_, graph_)) {
    const std::vector<double> weights = norm.weights(resources_, warn);
    refuse_what_cannot_be_stated(weights);
    for (std::size_t k = 1; k <= weights.size(); ++k) {
      const double drop = weights[k - 1] - (k < weights.size() ? weights[k] : 0);
      if (drop > 0) terms_.push_back({k, drop});
    }
    has_loads_ = objective_ != kExpansion && (terms_.size() != 1 || terms_[0].k == resources_);
    aggregate_by_source();
    choose_units();
  }

  void run() {
    out_.write("NAME ordflow FREE\nROWS\n", first_rows());
    write_rows();
    out_.write("COLUMNS\n");
    for (std::size_t g = 0; g < flows_.size(); ++g) {
      write_flows(g);
      if (objective_ == kCarried) write_carried(g);
    }
    write_options();
    objective_ == kExpansion ? write_added() : write_norm();
    out_.write("RHS\n");
    if (objective_ == kLength || objective_ == kCarried) out_.write(" rhs norm ", limit_, "\n");
    write_right_sides();
    if (objective_ == kCarried) write_carried_bounds();
    out_.write("ENDATA\n");
    out_.flush();
  }

 private:
  struct Term {
    std::size_t k;
    double weight;  // Of each of the k largest loads.
  };
  struct Balance {
    Vertex vertex;
    double amount;  // Inflow minus outflow.
    double priority = 1;
  };
  // One source's commodities, or the supplies. The root's row follows from the others.
  struct SourceFlow {
    Vertex root;
    std::vector<Balance> balances;
  };

  [[nodiscard]] const Edge& edge_of(std::size_t link) const {
    return instance_.edges()[graph_.edge_of_link()[link]];
  }

  // What divides a link's flow in its row. Added capacity leaves no congestion that is linear.
  [[nodiscard]] double divisor(std::size_t link) const {
    return objective_ == kExpansion ? capacity_unit_ : edge_of(link).capacity;
  }

  [[nodiscard]] const char* first_rows() const {
    if (objective_ == kNorm) return " N norm\n";
    if (objective_ == kExpansion) return " N expansion\n";
    return objective_ == kLength ? " N length\n L norm\n" : " N carried\n L norm\n";
  }

  void refuse_what_cannot_be_stated(std::span<const double> weights) const {
    if (objective_ == kCarried) return require_sheddable(instance_);
    if (!instance_.nets().empty())
      refuse("mps cannot hold nets, which have no compact linear program");
    if (objective_ == kLength && !instance_.has_graph())
      refuse("--norm-limit needs lengths, and this instance has no graph");
    if (objective_ == kLength) require_lengths(instance_, "--norm-limit");
    if (objective_ == kExpansion) require_expandable(given_, weights, limit_);
    require_routable(instance_, graph_);
  }

  void aggregate_by_source() {
    std::vector<std::vector<Balance>> from(instance_.nodes().size());
    for (const Commodity& commodity : instance_.commodities()) {
      if (commodity.has_path_list()) continue;
      if (commodity.is_constrained())
        refuse("mps cannot hold hop limits, unless the paths are listed");
      from[commodity.source].push_back(
          {graph_.arrival(commodity.target), commodity.demand, commodity.priority});
    }
    for (Vertex source = 0; source < from.size(); ++source) {
      if (!from[source].empty()) flows_.push_back({source, std::move(from[source])});
    }
    std::vector<Balance> supplied;
    for (const auto& [node, amount] : instance_.supplies()) {
      supplied.push_back({amount > 0 ? node : graph_.arrival(node), -amount});
    }
    if (supplied.empty()) return;
    const auto root = std::ranges::min_element(supplied, {}, &Balance::amount);
    const Vertex root_vertex = root->vertex;
    supplied.erase(root);
    flows_.push_back({root_vertex, std::move(supplied)});
  }

  // Scales the program, so that a mean source's flow and the median edge's coefficient are 1.
  void choose_units() {
    double total = 0;
    for (const SourceFlow& flow : flows_) {
      for (const Balance& balance : flow.balances) total += std::max(0.0, balance.amount);
    }
    for (std::size_t c = 0; c < listed_.demands.size(); ++c) {
      if (listed_.positions[c].empty()) continue;  // It is shed.
      const std::span<const Load> first = listed_.loads[listed_.positions.first[c]];
      if (!first.empty()) total += listed_.demands[c] * first[0].amount;
    }
    if (total > 0) flow_unit_ = total / static_cast<double>(flows_.size() + listed_.demands.size());
    std::vector<double> capacities;
    for (std::size_t r = 0; r < resources_; ++r) capacities.push_back(edge_of(r).capacity);
    std::ranges::sort(capacities);
    if (!capacities.empty()) capacity_unit_ = capacities[capacities.size() / 2];
  }

  // Nothing enters a non-transit node's first vertex, so only its own flow can leave it.
  [[nodiscard]] std::vector<char> usable_vertices(const SourceFlow& flow) const {
    std::vector<char> usable(graph_.vertex_count());
    for (Vertex v = 0; v < usable.size(); ++v) usable[v] = graph_.incoming()[v].empty() ? 0 : 1;
    for (const Balance& balance : flow.balances) usable[balance.vertex] = 1;
    usable[flow.root] = 1;
    return usable;
  }

  void write_rows() {
    for (std::size_t g = 0; g < flows_.size(); ++g) {
      const std::vector<char> usable = usable_vertices(flows_[g]);
      for (Vertex v = 0; v < usable.size(); ++v) {
        if (usable[v] != 0 && v != flows_[g].root) out_.write(" E n", g, "_", v, "\n");
      }
    }
    for (std::size_t c = 0; c < listed_.demands.size(); ++c)
      out_.write(objective_ == kCarried ? " L c" : " E c", c, "\n");
    for (std::size_t r = 0; r < resources_; ++r) out_.write(has_loads_ ? " E l" : " L l", r, "\n");
    for (const Term& term : terms_) {
      if (!has_loads_ || term.k == resources_) continue;
      for (std::size_t r = 0; r < resources_; ++r) out_.write(" L k", term.k, "_", r, "\n");
    }
  }

  void write_flows(std::size_t g) {
    const Groups<Arc>& arcs = graph_.outgoing();
    const std::vector<char> usable = usable_vertices(flows_[g]);
    for (Vertex tail = 0; tail < arcs.size(); ++tail) {
      if (usable[tail] == 0) continue;
      for (std::size_t a = arcs.first[tail]; a < arcs.first[tail + 1]; ++a) {
        const auto [head, link] = arcs.values[a];
        if (tail != flows_[g].root) out_.write(" f", g, "_", a, " n", g, "_", tail, " -1\n");
        if (head != flows_[g].root) out_.write(" f", g, "_", a, " n", g, "_", head, " 1\n");
        if (objective_ == kLength)
          out_.write(" f", g, "_", a, " length ", edge_of(link).length * flow_unit_, "\n");
        if (link >= resources_) continue;
        out_.write(" f", g, "_", a, " l", link, " ", capacity_unit_ / divisor(link), "\n");
      }
    }
  }

  void write_carried(std::size_t g) {
    for (std::size_t i = 0; i < flows_[g].balances.size(); ++i) {
      const Balance& balance = flows_[g].balances[i];
      out_.write(" y", g, "_", i, " n", g, "_", balance.vertex, " -1\n");
      out_.write(" y", g, "_", i, " carried ", -balance.priority * flow_unit_, "\n");
    }
  }

  void write_options() {
    for (std::size_t c = 0; c < listed_.demands.size(); ++c) {
      const double scale = listed_.demands[c] / flow_unit_ * capacity_unit_;
      for (std::size_t i = listed_.positions.first[c]; i < listed_.positions.first[c + 1]; ++i) {
        out_.write(" o", i, " c", c, " 1\n");
        double length = 0;
        for (const auto [link, amount] : listed_.loads[i]) {
          length += edge_of(link).length;
          if (link >= resources_) continue;
          out_.write(" o", i, " l", link, " ", amount * scale / divisor(link), "\n");
        }
        if (objective_ == kLength)
          out_.write(" o", i, " length ", length * listed_.demands[c], "\n");
        if (objective_ != kCarried) continue;
        const double priority = instance_.commodities()[listed_.owners[c]].priority;
        out_.write(" o", i, " carried ", -priority * listed_.demands[c], "\n");
      }
    }
  }

  void write_norm() {
    const double load_unit = flow_unit_ / capacity_unit_;
    for (std::size_t r = 0; has_loads_ && r < resources_; ++r) {
      out_.write(" x", r, " l", r, " -1\n");
      for (const auto [k, weight] : terms_) {
        if (k == resources_) out_.write(" x", r, " norm ", weight * load_unit, "\n");
        if (k < resources_) out_.write(" x", r, " k", k, "_", r, " 1\n");
      }
    }
    for (const auto [k, weight] : terms_) {
      if (k == resources_) continue;
      const std::string row = has_loads_ ? " k" + std::to_string(k) + "_" : " l";
      out_.write(" t", k, " norm ", static_cast<double>(k) * weight * load_unit, "\n");
      for (std::size_t r = 0; r < resources_; ++r) out_.write(" t", k, row, r, " -1\n");
      for (std::size_t r = 0; k > 1 && r < resources_; ++r) {
        out_.write(" u", k, "_", r, " norm ", weight * load_unit, "\n u", k, "_", r, row, r,
                   " -1\n");
      }
    }
  }

  void write_added() {
    for (std::size_t r = 0; r < resources_; ++r) {
      const double cost = edge_of(r).unit_cost();
      if (cost == kUnlimited) continue;
      out_.write(" a", r, " expansion ", cost * flow_unit_, "\n a", r, " l", r, " ", -limit_, "\n");
    }
  }

  void write_right_sides() {
    for (std::size_t c = 0; c < listed_.demands.size(); ++c) out_.write(" rhs c", c, " 1\n");
    for (std::size_t g = 0; objective_ != kCarried && g < flows_.size(); ++g) {
      for (const Balance& balance : flows_[g].balances) {
        out_.write(" rhs n", g, "_", balance.vertex, " ", balance.amount / flow_unit_, "\n");
      }
    }
    for (std::size_t r = 0; r < resources_; ++r) {
      const Edge& edge = given_.edges()[graph_.edge_of_link()[r]];
      const double room = (objective_ == kExpansion ? limit_ * edge.capacity : 0) - edge.background;
      const double side = room / flow_unit_ * capacity_unit_ / divisor(r);
      if (side != 0) out_.write(" rhs l", r, " ", side, "\n");
    }
  }

  void write_carried_bounds() {
    out_.write("BOUNDS\n");
    for (std::size_t g = 0; g < flows_.size(); ++g) {
      for (std::size_t i = 0; i < flows_[g].balances.size(); ++i)
        out_.write(" UP demand y", g, "_", i, " ", flows_[g].balances[i].amount / flow_unit_, "\n");
    }
  }

  TextWriter out_;
  MpsObjective objective_;
  double limit_;
  const Instance& given_;
  Instance instance_;  // With its priorities apart, or its candidate links open.
  Graph graph_;
  std::size_t resources_;
  ListedOptions listed_;
  std::vector<Term> terms_;
  bool has_loads_ = false;
  std::vector<SourceFlow> flows_;
  double flow_unit_ = 1;
  double capacity_unit_ = 1;
};

}  // namespace

void write_mps(std::ostream& stream, const Instance& instance, const Norm& norm,
               const WarningHandler& warn, const Options& goal) {
  static_assert(kDemandKinds == 4);
  MpsWriter(stream, instance, norm, warn, goal).run();
}

}  // namespace ordflow
