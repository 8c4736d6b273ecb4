#include "ordflow/explain.hpp"

#include "json/json_names.hpp"
#include "result/read_result.hpp"
#include "result/shares.hpp"
#include "verify/audit.hpp"
#include "verify/explain_claim.hpp"
#include "verify/verify.hpp"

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

Explanation explain_result(const std::vector<std::string>& instance_paths,
                           const std::string& result_path, const ReadOptions& options,
                           const WarningHandler& warn) {
  const Claim claim = read_claim(ByteStream(result_path), Routes::kSkip);
  const Instance instance =
      read_instance(instance_paths, reading_for(claim, options, warn), warn).instance;
  return explain_claim(instance, claim, result_path, warn);
}

Explanation explain_claim(const Instance& instance, const Claim& claim, const std::string& file,
                          const WarningHandler& warn) {
  Audit audit(instance, claim);
  Audit by_demand(instance.unsummed(), claim);
  LeastCost least;
  if (audit_network(audit)) least = audit_certificate(by_demand, audit_norm(audit, std::nullopt));
  const double bound = least.total;
  if (audit.faults.empty()) audit.faults = by_demand.faults;
  if (!audit.faults.empty())
    throw InputError(file, "this is no result of this instance: " + audit.faults[0]);
  if (warn && !claim.routing.empty())
    warn(
        "an evaluated result has the optimum's prices, so this explains the bound and not that "
        "routing");
  if (warn && claim.options.norm_limit && claim.status != "infeasible")
    warn("under a norm limit the bound on the norm may be loose, and so may this explanation");

  Explanation explanation{instance.unsummed()};
  if (bound == 0) return explanation;
  double paid = 0;
  for (EdgeIndex e = 0; e < claim.edges.size(); ++e) {
    const Edge& edge = instance.edges()[e];
    if (!edge.is_resource()) continue;
    const double part = claim.proof.prices[e] * claim.congestion[e];
    explanation.edges.push_back({e, part, part / edge.capacity, claim.congestion[e]});
    explanation.background_share += claim.proof.prices[e] / edge.capacity * edge.background / bound;
    paid += part;
  }
  explanation.demands = std::move(least.demands);
  rank_shares(explanation.edges, paid);
  rank_shares(explanation.demands, bound);
  return explanation;
}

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
