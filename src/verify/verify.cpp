#include "verify/verify.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <numeric>

#include "options/record.hpp"
#include "result/read_result.hpp"
#include "support/text.hpp"
#include "text/own_output.hpp"
#include "verify/audit.hpp"

namespace ordflow {
namespace {

double audit_objective(Audit& audit, const std::vector<double>& weights) {
  const Claim& claim = audit.claim;
  std::vector<double> loads;
  for (std::size_t e = 0; e < claim.edges.size(); ++e) {
    const Edge& edge = audit.instance.edges()[e];
    const double flow = claim.edges[e].flow;
    audit.expect(Audit::at_most(edge.background, flow) && (edge.capacity > 0 || flow == 0),
                 "edges[{}] cannot have the flow {}", e, flow);
    loads.push_back(edge.is_resource() ? flow / edge.capacity : 0);
    audit.expect(Audit::close(loads[e], claim.congestion[e]),
                 "congestion[{}] is {}, but flow over capacity is {}", e, claim.congestion[e],
                 loads[e]);
  }
  std::sort(loads.begin(), loads.end(), std::greater<>());
  const double worst = loads.empty() ? 0 : loads[0];
  audit.expect(Audit::close(worst, claim.max_congestion), "max_congestion is {}, not {}",
               claim.max_congestion, worst);
  loads.resize(weights.size());
  const double objective = std::inner_product(loads.begin(), loads.end(), weights.begin(), 0.0);
  audit.expect(Audit::close(objective, claim.objective),
               "objective is {}, but the congestions have the norm {}", claim.objective, objective);
  return objective;
}

// Routes that meet every demand cannot beat a bound, but edge flows without routes can claim to.
void expect_attainable(Audit& audit, std::string_view key, double value, double bound) {
  audit.expect(audit.claim.has_routes || Audit::at_most(bound, value * (1 + kAuditTolerance)),
               "{} is {}, but the prices prove that no routing is below {}", key, value, bound);
}

void audit_overflow(Audit& audit) {
  if (!audit.claim.overflow) return;
  double overflow = 0;
  double overfull = 0;
  for (const Claim::EdgeRow& row : audit.claim.edges) {
    overflow += std::max(0.0, row.flow - row.expanded_capacity());
    overfull += row.flow > row.expanded_capacity() ? row.flow : 0;
  }
  audit.expect(Audit::close(overfull + overflow, overfull + *audit.claim.overflow),
               "overflow is {}, not {}", *audit.claim.overflow, overflow);
}

// All that every goal has in common, on the network that the flow runs in.
Verdict audit_routing(Audit& audit, const std::vector<double>& weights) {
  const Claim& claim = audit.claim;
  Verdict verdict;
  verdict.flow_checked = claim.has_routes || claim.routing == "ecmp";
  if (claim.has_routes) audit_flow(audit);
  if (!verdict.flow_checked) audit_volume(audit);
  verdict.objective = audit_objective(audit, weights);
  const LeastCost least = audit_certificate(audit, weights);
  verdict.lower_bound = least.total - least.rounding;
  expect_attainable(audit, "objective", verdict.objective, verdict.lower_bound);
  if (claim.has_length_proof()) {
    verdict.total_length = claim.total_length;
    verdict.length_bound = audit_length_certificate(audit, weights);
    if (verdict.objective <= claim.norm_limit.value())
      expect_attainable(audit, "total_length", claim.total_length.value(), *verdict.length_bound);
  } else if (!claim.options.shed && !claim.options.expand) {
    audit.expect(
        !claim.norm_limit && !claim.length_bound && !claim.length_gap && !claim.is_shortened,
        "norm_limit, total_length, length_bound and length_gap come only together");
  }
  audit_status(audit);
  audit_rule(audit);
  audit_overflow(audit);
  audit_length(audit);
  return verdict;
}

Verdict verify_files(const std::optional<Norm>& norm,
                     const std::vector<std::string>& instance_paths, const std::string& result_path,
                     const ReadOptions& given, const WarningHandler& warn) {
  const auto read = [&](const ReadOptions& options) {
    return read_instance(instance_paths, options, warn);
  };
  return verify_saved(ByteStream(result_path), read, given, norm, warn);
}

// Version 0.1 read a number as a resource's index, even where another resource had it as its id.
void keep_resource_indices(const Claim& claim, ReadOptions& options) {
  for (CapacityChange& change : options.set_capacity) {
    const auto index = static_cast<std::size_t>(parse_integer(change.edge).value_or(-1));
    const auto is_unchanged = [&](const Claim::EdgeRow& row) {
      return claim.names[row.source] == change.edge && row.capacity != change.capacity;
    };
    if (index < claim.edges.size() && std::ranges::any_of(claim.edges, is_unchanged))
      change.edge = fmt::format("{0}:{0}", claim.names[claim.edges[index].source]);
  }
}

}  // namespace

Verdict verify_claim(const Instance& instance, const Claim& claim,
                     std::span<const Commodity> dropped, std::span<const Net> dropped_nets,
                     const std::optional<Norm>& norm) {
  Audit given(instance, claim);
  std::optional<Instance> routed;
  if (audit_network(given) && audit_goal(given))
    routed = claim.options.expand ? audit_purchase(given) : instance;
  Verdict verdict;
  if (routed) {
    Audit audit(*routed, claim);
    const std::vector<double> weights = audit_norm(audit, norm);
    verdict = audit_routing(audit, weights);
    given.adopt_faults(audit);
    if (claim.options.shed) {
      verdict.carried = claim.carried;
      verdict.carried_bound = audit_shed_certificate(given, weights);
    }
    if (claim.options.expand) {
      verdict.expansion = claim.expansion;
      verdict.expansion_bound = audit_expansion_certificate(given, weights);
    }
    audit_dropped(given, dropped, dropped_nets);
  }
  verdict.faults = std::move(given.faults);
  return verdict;
}

ReadOptions reading_for(const Claim& claim, const ReadOptions& given, const WarningHandler& warn) {
  ReadOptions options = given;
  ReadOptions taken;
  for (const Option<ReadOptions>& option : option_table<ReadOptions>()) {
    const bool is_given = option.is_set(given) || (option.name == "links" && !given.model.empty());
    if (is_given || !option.is_set(claim.input)) continue;
    for (ReadOptions* record : {&options, &taken})
      option.member.set(*record, option.member.get(claim.input));
  }
  if (const std::string flags = as_flags(taken); warn && !flags.empty())
    warn("reading the instance as the result records:" + flags);
  if (given.set_capacity.empty() && !claim.has_graph) keep_resource_indices(claim, options);
  options.guesses_lengths = options.guesses_mode = false;  // A solve has recorded its guesses.
  options.needs_priorities = claim.options.shed;
  options.needs_expansion_costs = claim.options.expand;
  options.counts_wire_length = claim.counts_wire_length;
  return options;
}

Verdict verify_saved(ByteStream saved, const InputReader& read, const ReadOptions& given,
                     const std::optional<Norm>& norm, const WarningHandler& warn) {
  LineStream stream(std::move(saved));
  if (own_output(stream.head(kOwnOutputHeadBytes)) == OwnOutput::kRouteFile)
    return verify_route_file({stream.name(), stream.rest()}, read(given), norm.value_or(Norm()),
                             warn);
  const Claim claim = read_claim(stream, Routes::kKeep);
  const Input input = read(reading_for(claim, given, warn));
  if (claim.names_weight_files() && !norm && warn)
    warn("taking the result's word for the weights in its norm's file; check them with --norm");
  Verdict verdict = verify_claim(input.instance, claim, input.dropped, input.dropped_nets, norm);
  const std::string reading = as_flags(input.options);
  verdict.is_instance_altered = !reading.empty();
  const std::string routing = claim.routing.empty() ? "" : " --routing " + quote(claim.routing);
  verdict.problem = "--norm " + quote(claim.norm) + routing + as_flags(claim.options) + reading;
  if (const std::size_t dropped = input.dropped.size() + input.dropped_nets.size(); dropped > 0)
    verdict.problem += fmt::format(" ({} dropped)", counted(dropped, "demand"));
  return verdict;
}

Verdict verify_result(const std::vector<std::string>& instance_paths,
                      const std::string& result_path, const ReadOptions& options,
                      const WarningHandler& warn) {
  return verify_files(std::nullopt, instance_paths, result_path, options, warn);
}

Verdict verify_result_under(const Norm& norm, const std::vector<std::string>& instance_paths,
                            const std::string& result_path, const ReadOptions& options,
                            const WarningHandler& warn) {
  return verify_files(norm, instance_paths, result_path, options, warn);
}

}  // namespace ordflow
