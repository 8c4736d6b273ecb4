#include "io/json/json_names.hpp"
#include "io/json/recorded_options.hpp"
#include "ordflow/io.hpp"

namespace ordflow {
namespace {

class ResultWriter {
 public:
  ResultWriter(std::ostream& out, const Input& input, const Result& result)
      : out_(out), input_(input), result_(result), names_(json_names(input.instance)) {}

  void run(const WriteOptions& options) {
    write_verdict();
    member("input");
    write_recorded_options(out_, input_.options);
    write_numbers("norm_weights", result_.norm_weights);
    write_numbers("congestion", result_.congestion);
    write_numbers("prices", result_.prices);
    if (!result_.potentials.empty()) write_potentials();
    write_edges();
    if (options.paths) write_commodities();
    if (input_.options.drop_unreachable) write_dropped();
    write_probes();
    member("stats", R"({"customers": )", result_.customers, R"(, "commodities": )",
           result_.commodities, R"(, "paths": )", result_.paths, R"(, "oracle_calls": )",
           result_.oracle_calls, R"(, "seconds": {"read": )", options.read_seconds,
           R"(, "solve": )", result_.seconds, "}}\n}\n");
    out_.flush();
  }

 private:
  template <class... Pieces>
  void member(std::string_view key, const Pieces&... pieces) {
    out_.write(",\n  \"", key, "\": ", pieces...);
  }

  void write_verdict() {
    out_.write("{\n  \"format\": \"ordflow-result\"");
    member("format_version", "1");
    member("status", json_string(to_string(result_.status)));
    member("norm", json_string(result_.norm));
    member("eps", result_.eps);
    member("method", json_string(to_string(result_.method)));
    member("seed", result_.seed);
    member("objective", result_.objective);
    member("lower_bound", result_.lower_bound);
    member("gap", result_.gap);
    member("max_congestion", result_.max_congestion);
  }

  void write_numbers(std::string_view key, const std::vector<double>& numbers) {
    member(key, "[");
    out_.join(numbers, ", ", [&](double number) { out_.write(number); });
    out_.write("]");
  }

  void write_potentials() {
    JsonRows rows(out_, "potentials");
    for (std::size_t node = 0; node < names_.size(); ++node) {
      rows.next();
      out_.write(R"({"node": )", names_[node], R"(, "potential": )", result_.potentials[node], "}");
    }
    rows.close();
  }

  void write_edges() {
    JsonRows rows(out_, "edges");
    for (std::size_t e = 0; e < result_.flow.size(); ++e) {
      rows.next();
      open_json_edge(out_, input_.instance.edges()[e], names_);
      out_.write(R"(, "flow": )", result_.flow[e], "}");
    }
    rows.close();
  }

  void write_path(const Path& path, NodeIndex at) {
    out_.write(R"({"flow": )", path.flow, R"(, "nodes": [)", names_[at]);
    const std::span<const Edge> edges = input_.instance.edges();
    for (const EdgeIndex e : path.edges) {
      at = edges[e].source == at ? edges[e].target : edges[e].source;
      out_.write(",", names_[at]);
    }
    out_.write(R"(], "edges": [)");
    out_.join(path.edges, ",", [&](EdgeIndex e) { out_.write(e); });
    out_.write("]}");
  }

  void write_commodities() {
    JsonRows rows(out_, "commodities");
    result_.routing.for_each([&](const RoutedCommodity& routed) {
      const Commodity& commodity = routed.commodity;
      rows.next();
      open_json_commodity(out_, commodity, names_);
      out_.write(routed.from_supplies ? R"(, "from_supplies": true)" : "", R"(, "paths": [)");
      out_.join(routed.paths, ", ", [&](const Path& path) { write_path(path, commodity.source); });
      out_.write("]}");
    });
    rows.close();
  }

  void write_dropped() {
    JsonRows rows(out_, "dropped");
    for (const Commodity& commodity : input_.dropped) {
      rows.next();
      open_json_commodity(out_, commodity, names_);
      out_.write("}");
    }
    rows.close();
  }

  void write_probes() {
    JsonRows rows(out_, "probes");
    for (const Probe& probe : result_.probes) {
      rows.next();
      out_.write(R"({"guess": )", probe.guess, R"(, "eta": )", probe.eta, R"(, "work": )",
                 probe.work, R"(, "outcome": ")", to_string(probe.outcome),
                 R"(", "oracle_calls": )", probe.oracle_calls, "}");
    }
    rows.close();
  }

  TextWriter out_;
  const Input& input_;
  const Result& result_;
  std::vector<std::string> names_;
};

}  // namespace

void write_result(std::ostream& out, const Input& input, const Result& result,
                  const WriteOptions& options) {
  ResultWriter(out, input, result).run(options);
}

}  // namespace ordflow
