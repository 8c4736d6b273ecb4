#include "refine/shift.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "refine/tuning.hpp"

namespace ordflow::testing {
namespace {

// Prices are exp(exponent), up to 1.
PriceCurve capped_curve() {
  PriceCurve curve;
  curve.add({0, 0});
  return curve;
}

Shift between(double giver_exponent, double taker_exponent, double rate) {
  Shift shift;
  shift.reset(2);
  shift.add(7, giver_exponent, -rate);
  shift.add(9, taker_exponent, rate);
  return shift;
}

TEST(Shift, EvensOutTwoResources) {
  Shift shift = between(-1, -4, 5);
  const double moved = shift.settle(capped_curve(), 0, {}, 1);
  EXPECT_NEAR(moved, 0.3, 1e-9);
  EXPECT_EQ(shift.resource(1), 9U);
  EXPECT_NEAR(shift.exponent(0, moved), -2.5, 1e-9);
  EXPECT_NEAR(shift.price(1), std::exp(-2.5), 1e-9);
}

TEST(Shift, MovesNoMoreThanThereIs) {
  EXPECT_EQ(between(-1, -4, 5).settle(capped_curve(), 0, {}, 0.1), 0.1);
}

TEST(Shift, MovesNothingToADearerRoute) {
  EXPECT_EQ(between(-4, -1, 5).settle(capped_curve(), 0, {}, 1), 0);
  EXPECT_EQ(between(-1, -4, 5).settle(capped_curve(), 0, {.taker = 5}, 1), 0);
}

TEST(Shift, CrossesAFlatStretchOfTheCurve) {
  // The giver's price stays at its cap for the first 0.4, and the taker's starts far below the
  // floor. They meet at 0.6.
  Shift shift = between(40, -80, 100);
  const double moved = shift.settle(capped_curve(), 1e-12, {}, 1);
  EXPECT_NEAR(moved, 0.6, 0.01);
  EXPECT_LE(std::abs(std::log(shift.price(0) / shift.price(1))), tuning::kShiftTolerance);
}

TEST(Shift, CountsFixedCosts) {
  // Both resources start equal, so the giver's fixed cost alone moves the flow.
  Shift shift = between(-3, -3, 1);
  const double moved =
      shift.settle(capped_curve(), 0, {.giver = 2 * std::exp(-3) * std::sinh(0.5)}, 1);
  EXPECT_NEAR(moved, 0.5, 0.5 * tuning::kShiftTolerance);
}

}  // namespace
}  // namespace ordflow::testing
