// The paper's claims on the projection and on Ψ.

#include "norm/smooth_norm.hpp"

#include <cmath>
#include <numeric>

#include "helpers/instances.hpp"
#include "helpers/listed_problem.hpp"

namespace ordflow::testing {
namespace {

struct Draw {
  explicit Draw(std::uint64_t seed)
      : random(seed), d(1 + random.below(60)), norm(random_weights(random, d), d) {}

  Loads loads(double most) { return random_loads(random, d, most); }
  [[nodiscard]] Loads project(const Loads& exponents) const {
    Loads prices(d);
    EntropyProjection(norm).project(exponents, prices);
    return prices;
  }

  Random random;
  std::size_t d;
  OrderedNorm norm;
};

template <class Check>
void for_many_draws(Check check) {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    Draw draw(seed);
    check(draw);
  }
}

// Condition (iv) of the characterization, in O(d²): take the least interval ratio again and again.
Loads slow_projection(const Loads& exponents, const OrderedNorm& norm) {
  const std::size_t d = exponents.size();
  Loads weights(norm.weights().begin(), norm.weights().end());
  weights.resize(d);
  std::vector<std::size_t> order(d);
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(),
            [&](auto a, auto b) { return exponents[a] > exponents[b]; });
  Loads prices(d);
  for (std::size_t first = 0; first < d;) {
    double weight = 0;
    double mass = 0;
    double least = kUnlimited;
    std::size_t end = first;
    for (std::size_t last = first; last < d; ++last) {
      weight += weights[last];
      mass += std::exp(exponents[order[last]]);
      if (weight / mass > least) continue;
      least = weight / mass;
      end = last + 1;
    }
    for (; first < end; ++first) prices[order[first]] = least * std::exp(exponents[order[first]]);
  }
  return prices;
}

TEST(OrderedNormValue, MatchesAWorkedExample) {
  const OrderedNorm norm({0.5, 0.3, 0.2}, 4);
  EXPECT_DOUBLE_EQ(norm.value(Loads{1, 4, 2, 3}), 3.3);
  EXPECT_DOUBLE_EQ(norm.dual(Loads{0, 1, 0, 0}), 2);
  EXPECT_DOUBLE_EQ(norm.dual(Loads{0.45, 0, 0.45, 0}), 0.9 / 0.8);
  EXPECT_DOUBLE_EQ(norm.dual(Loads{1, 1, 1, 1}), 4);
}

TEST(OrderedNormValue, ObeysHoelder) {
  for_many_draws([](Draw& draw) {
    const Loads x = draw.loads(5);
    const Loads y = draw.loads(1);
    EXPECT_LE(std::inner_product(x.begin(), x.end(), y.begin(), 0.0),
              draw.norm.value(x) * draw.norm.dual(y) * (1 + 1e-12));
  });
}

TEST(VectorExp, IsAccurate) {
  for (int step = -2300; step <= 100; ++step) {
    EXPECT_NEAR(Simd<2>::exp(Simd<2>::all(step * 0.0999))[1] / std::exp(step * 0.0999), 1, 1e-13);
  }
}

TEST(Projection, MatchesTheSlowReference) {
  for_many_draws([](Draw& draw) {
    const Loads exponents = draw.loads(draw.random.between(0.1, 15));
    EXPECT_THAT(draw.project(exponents),
                Pointwise(DoubleNear(1e-11), slow_projection(exponents, draw.norm)));
  });
}

TEST(Projection, LandsInTheDualSpaceEvenWhereExpOverflows) {
  for_many_draws([](Draw& draw) {
    const Loads prices = draw.project(draw.loads(1e5));
    EXPECT_NEAR(std::accumulate(prices.begin(), prices.end(), 0.0), 1, 1e-9);
    EXPECT_NEAR(draw.norm.dual(prices), 1, 1e-9);
    EXPECT_GT(*std::min_element(prices.begin(), prices.end()), 0);
  });
}

TEST(Projection, Contracts) {
  for_many_draws([](Draw& draw) {
    const double log_factor = draw.random.between(0, 3);
    const Loads q = draw.loads(8);
    Loads p = draw.loads(log_factor);
    for (std::size_t r = 0; r < draw.d; ++r) p[r] += q[r];
    const Loads from_p = draw.project(p);
    const Loads from_q = draw.project(q);
    for (std::size_t r = 0; r < draw.d; ++r) {
      EXPECT_LE(from_p[r], std::exp(log_factor) * from_q[r] * (1 + 1e-10));
    }
  });
}

TEST(Psi, ExceedsTheNormByAtMostLogDOverEta) {
  for_many_draws([](Draw& draw) {
    const double eta = std::exp(draw.random.between(-3, 5));
    const Loads x = draw.loads(4);
    const double psi = SmoothNorm(draw.norm, eta).value(x);
    EXPECT_GE(psi, draw.norm.value(x) - 1e-9);
    EXPECT_LE(psi, draw.norm.value(x) + std::log(static_cast<double>(draw.d)) / eta + 1e-9);
  });
}

TEST(Psi, HasTheGradientItReports) {
  for_many_draws([](Draw& draw) {
    SmoothNorm psi(draw.norm, draw.random.between(0.2, 4));
    Loads x = draw.loads(4);
    const std::size_t r = draw.random.below(draw.d);
    const double slope = psi.gradient(x)[r];
    x[r] += 1e-5;
    const double above = psi.value(x);
    x[r] -= 2e-5;
    EXPECT_NEAR((above - psi.value(x)) / 2e-5, slope, 1e-5);
  });
}

TEST(Psi, HasBoundedGradientIncrease) {
  for_many_draws([](Draw& draw) {
    const double eta = draw.random.between(0.1, 5);
    const Loads x = draw.loads(4);
    Loads moved = draw.loads(1);
    const double growth = std::exp(eta * *std::max_element(moved.begin(), moved.end()));
    for (std::size_t r = 0; r < draw.d; ++r) moved[r] += x[r];
    SmoothNorm before(draw.norm, eta);
    SmoothNorm after(draw.norm, eta);
    const std::span<const double> old_prices = before.gradient(x);
    const std::span<const double> new_prices = after.gradient(moved);
    for (std::size_t r = 0; r < draw.d; ++r) {
      EXPECT_LE(new_prices[r], growth * old_prices[r] * (1 + 1e-10));
    }
  });
}

}  // namespace
}  // namespace ordflow::testing
