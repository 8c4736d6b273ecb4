#include "refine/descent.hpp"

#include "helpers/instances.hpp"
#include "helpers/listed_problem.hpp"
#include "refine/norm_prices.hpp"

namespace ordflow::testing {
namespace {

// Jobs of size 1 that may run on any of four machines, of which the first is twice as fast. The
// first routing puts them all there, and the optimum is jobs / 5.
ListedProblem jobs_on_machines(std::size_t jobs) {
  return {std::vector<std::vector<Loads>>(
              jobs, {{0.5, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}),
          {1}};
}

// A descent under a controller that only counts steps, and calls a hook after each.
class Stepper final : public Controller {
 public:
  explicit Stepper(std::size_t jobs, const Deadline& deadline = kNoDeadline)
      : listed(jobs_on_machines(jobs)),
        descent(state, deadline, model, tuning.bottleneck, state.customers()) {}

  void run(
      std::size_t steps, std::function<void()> hook = [] {}) {
    last_ = descent.steps() + steps;
    hook_ = std::move(hook);
    descent.run(*this);
  }

  ListedProblem listed;
  Options options;
  SolveState state{listed.problem(), options};
  RefineTuning tuning;
  NormPrices model{state.problem, state.bracket.upper(), tuning, tuning.bottleneck.first_penalty};
  Descent descent;

 private:
  [[nodiscard]] bool is_reached() const override { return descent.steps() >= last_; }
  [[nodiscard]] double tolerance() const override { return 1e-9; }
  [[nodiscard]] bool has_enough_routes() const override { return false; }
  void after_step(bool /*has_priced*/) override { hook_(); }

  std::size_t last_ = 0;
  std::function<void()> hook_;
};

TEST(Descent, RemovesTheImbalanceButNotTheSmoothing) {
  for (const std::size_t jobs : {5U, 100U}) {
    Stepper stepper(jobs);
    EXPECT_EQ(stepper.descent.is_batched(), jobs == 100);
    stepper.run(200);
    const double optimum = static_cast<double>(jobs) / 5;
    EXPECT_LT(stepper.descent.imbalance(), 1e-4 * optimum);
    EXPECT_GT(stepper.descent.objective(), 1.01 * optimum);
    EXPECT_LT(stepper.descent.objective(), 1.2 * optimum);
    EXPECT_TRUE(stepper.state.bracket.routes().shares_sum_to_one());
    EXPECT_THAT(stepper.state.problem.loads(stepper.state.bracket.routes()),
                Pointwise(DoubleNear(1e-9), stepper.descent.loads()));
  }
}

TEST(Descent, ReachesTheOptimumWithMultiplierUpdates) {
  for (const std::size_t jobs : {5U, 100U}) {
    Stepper stepper(jobs);
    stepper.run(400, [&] {
      stepper.descent.model().fit_floor(1e-6);
      stepper.descent.model().update_multipliers(1);
      stepper.descent.reprice();
    });
    EXPECT_NEAR(stepper.descent.objective() / (static_cast<double>(jobs) / 5), 1, 1e-4);
  }
}

TEST(Descent, LeavesACompleteSolutionWhenItIsOverdue) {
  const Deadline past(0, {}, {}, 0);
  Stepper stepper(100, past);
  stepper.run(10);
  EXPECT_EQ(stepper.descent.steps(), 0U);
  EXPECT_TRUE(stepper.state.bracket.routes().shares_sum_to_one());
}

}  // namespace
}  // namespace ordflow::testing
