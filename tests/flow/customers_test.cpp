#include "ordflow/customers.hpp"

#include <atomic>
#include <cmath>

#include "helpers/instances.hpp"

namespace ordflow::testing {
namespace {

// Customer i puts i + 1 on any one of three resources; the label names it. The oracle returns the
// dearest choice within `tau` of the cheapest.
Customers spreaders(double tau = 1) {
  const auto oracle = [=](std::size_t customer, std::span<const double> prices) {
    const double least = *std::min_element(prices.begin(), prices.end());
    std::uint32_t best = 0;
    for (std::uint32_t r = 0; r < prices.size(); ++r) {
      if (prices[r] <= tau * least && (prices[best] > tau * least || prices[r] > prices[best]))
        best = r;
    }
    return Choice{{{best, static_cast<double>(customer + 1)}}, best};
  };
  return {{1, 2, 2}, 4, oracle, tau};
}

TEST(OwnCustomers, AreBalancedByEveryMethod) {
  for (const Method method : {Method::kAuto, Method::kSearch, Method::kSimple, Method::kTheory}) {
    const double eps = method == Method::kTheory ? 1 : 0.02;
    const CustomersSolution solution = solve(spreaders(), Norm(), {.eps = eps, .method = method});
    EXPECT_LE(solution.lower_bound, 2 + 1e-12);  // 10 units over the capacity 5.
    EXPECT_GE(solution.objective, 2 - 1e-12);
    EXPECT_LE(solution.gap, eps);
    std::vector<double> congestion(3);
    for (std::size_t customer = 0; customer < 4; ++customer) {
      for (const auto& [share, choice] : solution.mixes[customer]) {
        EXPECT_EQ(choice.loads.at(0).resource, choice.label);
        congestion[choice.label] +=
            share * static_cast<double>(customer + 1) / (choice.label == 0 ? 1 : 2);
      }
    }
    EXPECT_THAT(solution.congestion, Pointwise(DoubleNear(1e-12), congestion));
  }
}

TEST(OwnCustomers, WithARatioEndWithinItOrProveMore) {
  Customers customers = spreaders(1.5);
  const CustomersSolution plain = solve(customers, Norm());
  EXPECT_EQ(plain.oracle_ratio, 1.5);
  EXPECT_TRUE(plain.stalled());
  EXPECT_LE(plain.lower_bound, 2 + 1e-12);
  EXPECT_LE(plain.gap, 1.5 * 1.01 - 1);

  customers.oracle = [inner = spreaders().oracle](std::size_t customer,
                                                  std::span<const double> prices) {
    Choice choice = inner(customer, prices);
    choice.lower_bound = choice.loads[0].amount * prices[choice.label];
    return choice;
  };
  EXPECT_LE(solve(customers, Norm()).gap, 0.01);
}

TEST(OwnCustomers, AreAskedOneAtATimeUnlessThreadSafe) {
  Customers customers = spreaders();
  customers.count = 400;
  std::atomic<int> inside = 0;
  std::atomic<bool> overlapped = false;
  customers.oracle = [&, inner = spreaders().oracle](std::size_t customer,
                                                     std::span<const double> prices) {
    if (++inside > 1) overlapped = true;
    Choice choice = inner(customer, prices);
    --inside;
    return choice;
  };
  const CustomersSolution serial = solve(customers, Norm(), {.threads = 4});
  EXPECT_FALSE(overlapped);
  customers.is_thread_safe = true;
  EXPECT_EQ(solve(customers, Norm(), {.threads = 4}).congestion, serial.congestion);
}

std::string complaint(const std::function<Choice()>& answer) {
  Customers customers = spreaders();
  customers.is_thread_safe = true;
  customers.oracle = [&](std::size_t customer, std::span<const double> prices) {
    return customer == 2 ? answer() : spreaders().oracle(customer, prices);
  };
  try {
    return std::to_string(solve(customers, Norm()).objective);
  } catch (const OracleError& error) {
    return error.what();
  }
}

TEST(OwnCustomers, WithABadOracleGetAClearError) {
  EXPECT_EQ(complaint([]() -> Choice { throw std::runtime_error("no licence"); }),
            "the oracle of customer 2 threw: no licence");
  for (const double load : {-1.0, std::nan(""), kUnlimited}) {
    EXPECT_THAT(complaint([&] {
                  return Choice{{{1, load}}};
                }),
                AllOf(HasSubstr("customer 2 put the load"), HasSubstr("on resource 1")));
  }
  EXPECT_THAT(complaint([] {
                return Choice{{{3, 1}}};
              }),
              HasSubstr("loaded resource 3, but there are 3"));
  EXPECT_THAT(complaint([] { return Choice{{{0, 1}}, 0, 99}; }), HasSubstr("the lower bound 99"));
  int calls = 0;
  EXPECT_THAT(complaint([&] {
                return Choice{{{0, ++calls == 1 ? 9.0 : 1000.0}}};
              }),
              HasSubstr("more than 1 times the cheapest"));
}

TEST(OwnCustomers, AreCheckedBeforeTheSolve) {
  EXPECT_THROW((void)solve(Customers{{1}, 1, {}}, Norm()), InputError);
  EXPECT_THROW((void)solve(spreaders(0.5), Norm()), InputError);
  EXPECT_THROW((void)solve(Customers{{0}, 1, spreaders().oracle}, Norm()), InputError);
  EXPECT_EQ(solve(Customers{{1}, 0, spreaders().oracle}, Norm()).objective, 0);
}

}  // namespace
}  // namespace ordflow::testing
