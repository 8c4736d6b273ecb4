#include <algorithm>
#include <cassert>
#include <cmath>
#include <set>

#include "instance/all_demands.hpp"
#include "json/json_names.hpp"
#include "options/record.hpp"
#include "ordflow/io.hpp"
#include "result/claim.hpp"
#include "result/fields.hpp"

namespace ordflow {
namespace {

class ResultWriter {
 public:
  ResultWriter(std::ostream& out, const Input& input, const Result& result)
      : out_(out),
        input_(input),
        instance_(result.routed(input.instance)),
        result_(result),
        names_(json_names(input.instance)) {}

  void run(const WriteOptions& options) {
    assert(result_.flow.size() == instance_.edges().size());
    write_figures();
    member("name", json_string(instance_.name()));
    member("input", as_json(input_.options));
    write_constraints();
    write_numbers("norm_weights", result_.norm_weights);
    write_numbers("congestion", result_.congestion);
    write_certificate("", result_);
    if (result_.length_proof) write_certificate("length_", *result_.length_proof);
    if (result_.shedding) write_numbers("shed_prices", result_.shedding->prices);
    if (result_.expansion) write_certificate("expansion_", *result_.expansion);
    if (instance_.has_graph()) {
      write_network(options.paths && result_.rule != RoutingRule::kEcmp);
    } else {
      write_resources();
      if (options.paths) write_customers();
    }
    write_progress();
    member("stats", R"({"customers": )", result_.customers, R"(, "commodities": )",
           result_.commodities, R"(, "paths": )", result_.paths, R"(, "oracle_calls": )",
           result_.oracle_calls, R"(, "work": )", std::round(result_.work),
           R"(, "seconds": {"read": )", options.read_seconds, R"(, "solve": )", result_.seconds,
           "}}\n}\n");
    out_.flush();
  }

 private:
  template <class... Pieces>
  void member(std::string_view key, const Pieces&... pieces) {
    out_.write(",\n  \"", key, "\": ", pieces...);
  }

  void write_value(std::string_view key, const Value& value) {
    member(key);
    write_json(out_, value);
  }

  [[nodiscard]] bool counts_wire_length() const {
    return (input_.grid && input_.grid->counts_wire_length) ||
           std::ranges::any_of(instance_.nets(), &Net::wire_length);
  }

  void write_figures() {
    out_.write("{\n  \"format\": \"ordflow-result\"");
    member("format_version", "1");
    std::set<std::string> stated{"shorten"};  // As "shortened".
    for (const Field& field : fields_of(result_)) {
      stated.insert(field.name);
      if (field.is_shown() && (instance_.has_graph() || field.name != "overflow"))
        write_value(field.name, field.value);
    }
    for (const Option<Options>& option : option_table<Options>()) {
      if (is_recorded(option, result_.options) && !stated.contains(option.name))
        write_value(option.name, option.member.get(result_.options));
    }
    if (result_.by_name) member("by_name", "true");
    if (counts_wire_length()) member("wire_length", "true");
    if (result_.stretch) {
      member("stretch", R"({"mean": )", result_.stretch->mean, R"(, "worst": )",
             result_.stretch->worst, "}");
    }
  }

  void write_constraints() {
    const ConstraintCounts counts = count_constraints(instance_);
    if (counts.empty()) return;
    member("constraints", "{");
    out_.join(counts, ", ",
              [&](const auto& count) { out_.write(json_string(count.first), ": ", count.second); });
    out_.write("}");
  }

  void write_network(bool with_paths) {
    const auto has_more = [](const Node& node) { return node.position || !node.label.empty(); };
    if (std::ranges::any_of(instance_.nodes(), has_more)) write_json_nodes(out_, instance_, names_);
    write_json_rows(out_, "edges", result_.flow.size(), [&](std::size_t e) {
      const Edge& edge = instance_.edges()[e];
      open_json_edge(out_, edge, names_);
      write_added(e);
      out_.write(R"(, "flow": )", result_.flow[e], edge.directed ? "}" : R"(, "directed": false})");
    });
    if (with_paths) write_commodities();
    if (with_paths && !instance_.nets().empty()) write_nets();
    if (input_.options.drop_unreachable) write_dropped();
  }

  // With the cost, where any is added, so that the result alone is a shopping list.
  void write_added(std::size_t e) {
    if (!result_.expansion) return;
    const double added = result_.expansion->added[e];
    out_.write(R"(, "added": )", added);
    if (added > 0) out_.write(R"(, "expansion_cost": )", instance_.edges()[e].unit_cost());
  }

  void write_numbers(std::string_view key, const std::vector<double>& numbers) {
    member(key);
    write_json_numbers(out_, numbers, ", ");
  }

  template <class Proof>
  void write_certificate(const std::string& prefix, const Proof& proof) {
    write_numbers(prefix + "prices", proof.prices);
    if (!proof.potentials.empty()) {
      write_json_rows(out_, prefix + "potentials", names_.size(), [&](std::size_t node) {
        out_.write(R"({"node": )", names_[node], R"(, "potential": )", proof.potentials[node], "}");
      });
    }
    if (proof.net_duals.empty()) return;
    write_json_rows(out_, prefix + "net_duals", proof.net_duals.size(), [&](std::size_t i) {
      const NetDual& dual = proof.net_duals[i];
      out_.write(R"({"net": )", dual.net);
      if (dual.root) out_.write(R"(, "root": )", names_[*dual.root]);
      out_.write(R"(, "moats": [)");
      out_.join(dual.moats, ",", [&](const Moat& moat) {
        out_.write("[", names_[moat.terminal], ",", moat.width, "]");
      });
      out_.write("]}");
    });
  }

  void write_path(const Path& path, NodeIndex at) {
    out_.write(R"({"flow": )", path.flow, R"(, "nodes": [)", names_[at]);
    const std::span<const Edge> edges = instance_.edges();
    for (const EdgeIndex e : path.edges) {
      at = edges[e].source == at ? edges[e].target : edges[e].source;
      out_.write(",", names_[at]);
    }
    out_.write(R"(], "edges": )");
    write_json_numbers(out_, path.edges);
    out_.write("}");
  }

  void write_commodities() {
    JsonRows rows(out_, "commodities");
    std::size_t k = 0;
    result_.routing.for_each([&](const RoutedCommodity& routed) {
      const Commodity& commodity = routed.commodity;
      rows.next();
      open_json_commodity(out_, commodity, names_);
      if (result_.is_unsummed()) write_json_name(out_, instance_.commodity_name(k++));
      if (result_.shedding) {
        if (commodity.priority != 1) out_.write(R"(, "priority": )", commodity.priority);
        out_.write(R"(, "carried": )", routed.carried());
      }
      out_.write(routed.from_supplies ? R"(, "from_supplies": true)" : "", R"(, "paths": [)");
      out_.join(routed.paths, ", ", [&](const Path& path) { write_path(path, commodity.source); });
      out_.write("]}");
    });
    rows.close();
  }

  void write_nets() {
    write_json_rows(out_, "nets", result_.trees.size(), [&](std::size_t n) {
      out_.write(R"({"id": )", json_id(instance_.nets()[n]), R"(, "trees": [)");
      out_.join(result_.trees[n], ", ", [&](const Tree& tree) {
        out_.write(R"({"flow": )", tree.flow, R"(, "edges": )");
        write_json_numbers(out_, tree.edges);
        out_.write("}");
      });
      out_.write("]}");
    });
  }

  void write_resources() {
    write_json_rows(out_, "resources", result_.flow.size(), [&](std::size_t r) {
      out_.write(R"({"id": )", names_[r]);
      write_json_capacity(out_, instance_.edges()[r].capacity);
      write_added(r);
      out_.write(R"(, "load": )", result_.flow[r], "}");
    });
  }

  void write_customers() {
    write_json_rows(out_, "customers", result_.shares.size(), [&](std::size_t c) {
      out_.write(R"({"id": )", json_id(instance_.customers()[c]), R"(, "shares": )");
      write_json_numbers(out_, result_.shares[c]);
      out_.write("}");
    });
  }

  void write_progress() {
    write_json_rows(out_, "probes", result_.probes.size(), [&](std::size_t i) {
      const Probe& probe = result_.probes[i];
      out_.write(R"({"guess": )", probe.guess, R"(, "eta": )", probe.eta, R"(, "work": )",
                 probe.work, R"(, "outcome": ")", to_string(probe.outcome),
                 R"(", "oracle_calls": )", probe.oracle_calls, "}");
    });
    write_history("history", result_.history);
    if (!result_.length_history.empty()) write_history("length_history", result_.length_history);
  }

  void write_history(std::string_view key, const std::vector<Bounds>& history) {
    write_json_rows(out_, key, history.size(), [&](std::size_t i) {
      out_.write(R"({"oracle_calls": )", history[i].oracle_calls, R"(, "objective": )");
      write_json(out_, Value(history[i].objective));
      out_.write(R"(, "lower_bound": )", history[i].lower_bound, "}");
    });
  }

  void write_dropped() {
    write_json_rows(out_, "dropped", input_.dropped.size(), [&](std::size_t i) {
      open_json_commodity(out_, input_.dropped[i], names_);
      out_.write("}");
    });
    if (input_.dropped_nets.empty()) return;
    write_json_rows(out_, "dropped_nets", input_.dropped_nets.size(), [&](std::size_t i) {
      const Net& net = input_.dropped_nets[i];
      out_.write(R"({"id": )", json_id(net), R"(, "demand": )", net.demand, "}");
    });
  }

  TextWriter out_;
  const Input& input_;
  Instance instance_;
  const Result& result_;
  std::vector<std::string> names_;
};

}  // namespace

void write_result(std::ostream& out, const Input& input, const Result& result,
                  const WriteOptions& options) {
  static_assert(kDemandKinds == 4);
  ResultWriter(out, input, result).run(options);
}

}  // namespace ordflow
