#include "json/json_names.hpp"
#include "ordflow/explain.hpp"

namespace ordflow {
namespace {

void open_demand(TextWriter& out, const Instance& instance, const Blame::DemandShare& demand,
                 const std::vector<std::string>& names) {
  using Kind = Blame::DemandShare::Kind;
  if (demand.kind == Kind::kSupplies) return out.write(R"({"id": "supplies")");
  if (demand.kind == Kind::kNet)
    return out.write(R"({"id": )", json_id(instance.nets()[demand.index]));
  if (demand.kind == Kind::kCustomer)
    return out.write(R"({"id": )", json_id(instance.customers()[demand.index]));
  open_json_commodity(out, instance.commodities()[demand.index], names);
  write_json_name(out, instance.commodity_name(demand.index));
}

}  // namespace

void write_explanation(std::ostream& stream, const Explanation& explanation) {
  const Instance& instance = explanation.instance;
  const std::vector<std::string> names = json_names(instance);
  TextWriter out(stream);
  out.write("{\n  \"format\": \"ordflow-explanation\",\n  \"background_share\": ",
            explanation.background_share);
  write_json_rows(out, "edges", explanation.edges.size(), [&](std::size_t i) {
    const Explanation::EdgeShare& own = explanation.edges[i];
    const Edge& edge = instance.edges()[own.edge];
    if (instance.has_graph()) {
      open_json_edge(out, edge, names);
    } else {
      out.write(R"({"id": )", names[edge.source], R"(, "capacity": )", edge.capacity);
    }
    out.write(R"(, "edge": )", own.edge, R"(, "congestion": )", own.congestion, R"(, "share": )",
              own.share, R"(, "gain": )", own.gain, "}");
  });
  write_json_rows(out, "demands", explanation.demands.size(), [&](std::size_t i) {
    open_demand(out, instance, explanation.demands[i], names);
    out.write(R"(, "share": )", explanation.demands[i].share, "}");
  });
  out.write("\n}\n");
  out.flush();
}

}  // namespace ordflow
