#include "result/fields.hpp"

namespace ordflow {

std::vector<Field> fields_of(const Result& result) {
  using enum Field::Rows;
  const std::optional<LengthProof>& proof = result.length_proof;
  const std::optional<Shedding>& shedding = result.shedding;
  const std::optional<Expansion>& expansion = result.expansion;
  return {
      {"status", kAll, to_value(result.status)},
      {"cut_short", kAll, to_value(result.cut_short)},
      {"routing", kNone, to_value(result.rule)},
      {"norm", kNone, result.norm},
      {"eps", kNone, result.eps},
      {"method", kNone, to_value(result.method)},
      {"seed", kNone, result.seed},
      {"objective", kAll, result.objective},
      {"lower_bound", kAll, result.lower_bound},
      {"gap", kAll, result.gap},
      {"max_congestion", kAll, result.max_congestion},
      {"overflow", kWithGoal, result.overflow},
      {"max_paths", kWithGoal, to_value(result.max_paths)},
      {"oracle_ratio", kNone, result.oracle_ratio > 1 ? result.oracle_ratio : Value()},
      {"stalled", kAll, result.stalled()},
      {"total_length", kWithGoal, to_value(result.total_length)},
      {"norm_limit", kWithGoal, proof ? proof->limit : to_value(result.norm_limit)},
      {"shortened", kNone, proof && !result.norm_limit},
      {"length_bound", kWithGoal, proof ? proof->bound : Value()},
      {"length_gap", kWithGoal, to_value(result.length_gap)},
      {"offered", kWithShed, shedding ? shedding->offered : Value()},
      {"carried", kWithShed, shedding ? shedding->carried : Value()},
      {"carried_bound", kWithShed, shedding ? shedding->bound : Value()},
      {"carried_gap", kWithShed, to_value(result.carried_gap)},
      {"expansion", kWithExpand, expansion ? expansion->cost : Value()},
      {"expansion_bound", kWithExpand, expansion ? expansion->bound : Value()},
      {"expansion_gap", kWithExpand, to_value(result.expansion_gap)},
  };
}

}  // namespace ordflow
