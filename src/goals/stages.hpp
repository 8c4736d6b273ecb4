#pragma once

#include <cstdint>
#include <memory>

#include "expand/expansion_bracket.hpp"
#include "goals/minimize.hpp"
#include "length/least_length.hpp"
#include "rounding/aim.hpp"
#include "rounding/rerouter.hpp"
#include "shed/shed_bracket.hpp"

namespace ordflow {

/// What the stages can use of a problem beyond its oracle. The defaults know nothing more.
class Model {
 public:
  virtual ~Model() = default;

  [[nodiscard]] virtual ItemLengths lengths(const Problem& problem) const {
    return {std::vector<double>(problem.oracle.item_count)};
  }
  /// Whether the problem is a network, whose routes can be tidied.
  [[nodiscard]] virtual bool has_graph() const { return false; }
  /// The problem's oracle, if demand can be shed.
  [[nodiscard]] virtual const SheddingOracle* shedding() const { return nullptr; }
  [[nodiscard]] virtual CapacityCosts expansion_costs(double /*limit*/) const { return {}; }
  [[nodiscard]] virtual std::unique_ptr<Rerouter> rerouter(const Problem& problem,
                                                           const RoundingTuning& /*tuning*/) {
    return std::make_unique<Rerouter>(problem.oracle);
  }
  /// Closes the bracket, if an exact method applies. May throw `Overdue`.
  virtual void minimize_length_exactly(SolveState& /*state*/, LengthBracket& /*length*/,
                                       const Deadline& /*deadline*/) {}
};

/// The stages that goals are made of. Each is told its gap and its deadline, leaves a valid saved
/// solution whenever it ends, and returns why it did.
class Stages {
 public:
  Stages(SolveState& given, Model& model, Strategy strategy, const GoalTuning& values)
      : state(given), tuning(values), model_(model), strategy_(std::move(strategy)) {}

  SolveState& state;
  const GoalTuning& tuning;

  StageEnd minimize_norm(double eps, const Deadline& deadline);
  /// The same from routes that are good already, and the bracket's prices.
  StageEnd tighten_norm(double eps, const Deadline& deadline);
  /// Chooses a better routing among those within `eps`, without dust, and finalizes it.
  StageEnd tidy(double eps, const Deadline& deadline);
  /// Whether the working solution of `routes` is shorter than the state's.
  [[nodiscard]] bool is_shorter(const RoutePool& routes) const;

  [[nodiscard]] std::unique_ptr<LengthBracket> bracket_under(NormLimit limit);
  /// Under the highest limit that keeps the norm within `eps` of its bound.
  [[nodiscard]] std::unique_ptr<LengthBracket> bracket_within(double eps);
  /// Narrows a `bracket_within(eps)`, with work in proportion to that of the solve, `work`.
  StageEnd shorten(LengthBracket& length, double eps, double work, const Deadline& deadline);
  /// Narrows a `bracket_under` to `eps`; or, if the limit is infeasible, the norm's bracket.
  StageEnd minimize_length(LengthBracket& length, LengthPurpose purpose, double eps,
                           const Deadline& deadline);

  /// Spends bounded work on a bound above the limit, unless the saved solution meets that. Leaves
  /// the routes as they are.
  void try_to_refute(const LengthBracket& length, const Deadline& deadline);

  [[nodiscard]] std::unique_ptr<ShedBracket> bracket_shedding(NormLimit limit);
  StageEnd shed(ShedBracket& shed, double eps, const Deadline& deadline);
  [[nodiscard]] std::unique_ptr<ExpansionBracket> bracket_expansion(NormLimit limit);
  StageEnd expand(ExpansionBracket& expansion, double eps, const Deadline& deadline);

  [[nodiscard]] bool has_warm_start() const { return strategy_.hints.has_good_routes; }
  /// Before any other stage: the routes of a warm start, if no part has more than `max_paths`.
  [[nodiscard]] std::optional<RoutePool> given_routes(std::uint32_t max_paths) const;
  /// Rounds the working solution, and finalizes it. Takes the `incumbent` if that is better.
  StageEnd round(const Aim& aim, std::uint32_t max_paths, const std::optional<RoutePool>& incumbent,
                 const Deadline& deadline);
  /// Of a finalized fractional solution.
  void drop_dust(const Aim& aim, std::optional<double> most_overflow = {});

 private:
  // The highest norm that is within `eps` of its bound, or else the present one.
  [[nodiscard]] double norm_within(double eps) const;

  Model& model_;
  Strategy strategy_;
};

}  // namespace ordflow
