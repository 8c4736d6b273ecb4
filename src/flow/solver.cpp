#include "ordflow/solver.hpp"

#include <fmt/core.h>

#include "flow/flow_model.hpp"
#include "flow/solve_flow.hpp"
#include "goals/solution.hpp"
#include "instance/all_demands.hpp"
#include "options/check_options.hpp"
#include "support/refusal.hpp"

namespace ordflow {

struct Solver::Kept {
  std::shared_ptr<const PreparedGraph::Order> order;  // The last that any graph had.
  std::optional<PreparedGraph> prepared{};
  std::map<std::string, double> parameters{};  // Those that it was made with.

  PreparedGraph& prepared_for(const Instance& instance, const Options& options) {
    if (prepared && prepared->fits(instance) && parameters == options.parameters) return *prepared;
    parameters = options.parameters;
    return prepared.emplace(instance, order);
  }
};

Solver::Solver(Instance instance) : instance_(std::move(instance)) {}
Solver::Solver(const Solver& other)
    : instance_(other.instance_), kept_(other.kept_ ? new Kept{other.kept_->order} : nullptr) {}
Solver::Solver(Solver&& other) noexcept = default;
Solver::~Solver() = default;

Solver& Solver::operator=(Solver other) noexcept {
  instance_ = std::move(other.instance_);
  kept_ = std::move(other.kept_);
  return *this;
}

void Solver::set_demands(std::span<const Commodity> commodities) {
  InstanceBuilder builder(instance_);
  std::size_t k = 0;
  with_place([&] { return fmt::format("commodity {}", k); },
             [&] {
               for (; k < commodities.size(); ++k) builder.add_commodity(commodities[k]);
             });
  copy_demands(instance_, builder, {.commodity = DemandFilter::none});
  instance_ = builder.build();
}

void Solver::set_capacities(std::span<const double> capacities) {
  if (capacities.size() != instance_.edges().size())
    refuse("there are {} capacities for {} edges", capacities.size(), instance_.edges().size());
  InstanceBuilder builder(instance_);
  EdgeIndex e = 0;
  with_place([&] { return fmt::format("edge {}", e); },
             [&] {
               for (; e < capacities.size(); ++e) builder.set_capacity(e, capacities[e]);
             });
  copy_demands(instance_.unsummed(), builder);
  instance_ = builder.build();
}

Result Solver::run(const Norm& norm, const Options& options, const WarmStart* start) {
  check_options(options);
  check_goal(Goal::of(options), instance_, norm);
  const Tuning tuning = Tuning::with(options.parameters);
  const Stopwatch clock;
  if (!kept_) kept_ = std::make_unique<Kept>();
  Result result;
  with_threads(options.threads, [&] {
    const SolveContext context{norm, tuning, clock, [&](const Instance& own) -> PreparedGraph& {
                                 return kept_->prepared_for(own, options);
                               }};
    if (options.shed || options.expand) {
      Options own = options;
      own.norm_limit = options.norm_limit.value_or(1);
      result = (options.shed ? solve_shedding : solve_expansion)(instance_, own, start, context);
    } else {
      result =
          solve_flow(options.max_paths ? instance_.unsummed() : instance_, options, start, context);
    }
    if (kept_->prepared && kept_->prepared->order()) kept_->order = kept_->prepared->order();
  });
  warn_if_stalled(result, options);
  result.seconds = clock.seconds();
  return result;
}

Result Solver::solve(const Norm& norm, const Options& options) {
  return run(norm, options, nullptr);
}

Result Solver::solve(const Norm& norm, const Options& options, const WarmStart& start) {
  return run(norm, options, &start);
}

Result solve(const Instance& instance, const Norm& norm, const Options& options) {
  return Solver(instance).solve(norm, options);
}

Result solve(const Instance& instance, const Norm& norm, const Options& options,
             const WarmStart& start) {
  return Solver(instance).solve(norm, options, start);
}

}  // namespace ordflow
