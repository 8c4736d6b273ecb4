#pragma once

// The tuning values of refinement. They decide how soon the bracket closes, and nothing else.

#include <cstddef>

namespace ordflow::tuning {

// Batches. Smaller ones see fresher prices, and each costs a sweep over everyone else.

inline constexpr std::size_t kLeastBatch = 8;
inline constexpr std::size_t kMostBatches = 20;
/// A customer with this many times the mean excess is priced out of turn.
inline constexpr double kUrgentExcess = 4;
/// At most one such customer joins for every so many that are due.
inline constexpr std::size_t kDuePerUrgent = 4;
/// What is left of a customer's urgency after a quote that shows none.
inline constexpr double kUrgencyDecay = 0.25;
/// The latest batch's weight in the estimate of the imbalance. Higher: quicker, and noisier.
inline constexpr double kImbalanceMemory = 0.4;

// Admission. A higher bar keeps the pool small and sweeps short, and needs more quotes.

/// The bar, as a multiple of the mean saving: at first, at least and at most.
inline constexpr double kFirstBar = 4;
inline constexpr double kLowestBar = 2;
inline constexpr double kHighestBar = 8;
/// The bar moves until this part of the admitted routes come to carry flow.
inline constexpr double kWantedUse = 0.2;
/// The most that it moves in one step, as a factor.
inline constexpr double kBarStep = 2;
/// With a cost term, a route that saves this part of its cost always passes. Lower: less stretch.
inline constexpr double kNotableDetour = 0.05;

// Scouting. More routes at once save balancing, and most of them stay unused.

/// It starts when the imbalance is so many times what the pool's own routes could remove.
inline constexpr double kScoutingNeed = 3;
/// New routes per part, as a part of those that it has, and in sweeps' worth of oracle work.
inline constexpr double kScoutedGrowth = 0.25;
inline constexpr double kScoutingSweeps = 4;

// Balancing. Finer balance gives better prices to the next quotes, and takes more sweeps.

/// It ends once the pool's own excess is this part of the imbalance.
inline constexpr double kBalanceTarget = 0.04;
/// Shifts are skipped if all of their size together would remove this part of the last excess.
inline constexpr double kNegligibleExcess = 0.15;
/// The most sweeps over everyone, the same after scouting, and over a batch with new routes.
inline constexpr int kMostSweeps = 20;
inline constexpr int kMostSweepsAfterScouting = 8;
inline constexpr int kMostBatchSweeps = 2;
/// A contest that stays decided for so many sweeps rests until its next quote.
inline constexpr unsigned kIdleSweeps = 8;
/// A shift ends with this part of its imbalance left. Lower: more exponentials per shift.
inline constexpr double kShiftTolerance = 0.2;
/// Newton steps per shift, and by what factor one that overshoots from 0 retreats.
inline constexpr int kMostShiftSteps = 40;
inline constexpr double kShiftRetreat = 8;

// Prices. Sharpness is η times the objective: higher is closer to the norm, and stiffer to balance.

inline constexpr double kFirstSharpness = 16;
inline constexpr double kMostSharpness = 256;
/// The factor per sharpening.
inline constexpr double kSharpnessGrowth = 1.03;
/// It is reset once a falling objective has left only this part of the first.
inline constexpr double kBluntness = 0.5;
/// Prices sharpen while the smoothing is above this part of the gap allowed.
inline constexpr double kNotableSmoothing = 0.3;
/// With batches: only while the imbalance, which a batch overstates, is below so many times the
/// smoothing, and only every so many steps.
inline constexpr double kBatchImbalanceSlack = 3;
inline constexpr std::size_t kStepsPerSharpening = 3;
/// The floor's total, as a part of the gap up to the given one. Higher: straighter paths, and a
/// weaker bound.
inline constexpr double kFloorPerGap = 0.125;
inline constexpr double kWidestFloorGap = 0.3;
/// The least prior, in floors times sharpness. Higher: idle resources answer sooner.
inline constexpr double kLeastPrior = 2;
/// In multiples of eps, the widest gap to which a warm start fits its floor.
inline constexpr double kWarmFloorGap = 10;

// Bounds. A survey prices everyone, so it waits until it might end the solve.

/// The latest prices' weight in the average that is surveyed. Lower: less noise, more lag.
inline constexpr double kPriceMemory = 0.45;
/// The part of the imbalance that the average prices are expected to leave.
inline constexpr double kAveragedImbalance = 0.5;
/// Steps between two surveys.
inline constexpr std::size_t kLeastSurveySteps = 3;
inline constexpr std::size_t kMostSurveySteps = 48;
/// Loads are summed afresh after falling by this factor, since updates have lost those digits.
inline constexpr double kStaleFall = 1e3;

}  // namespace ordflow::tuning
