// Four cars charge overnight, each for some hours within its stay, so that the peak load is least.

#include <algorithm>
#include <cstdio>
#include <numeric>
#include <ordflow/ordflow.hpp>

struct Car {
  std::uint32_t arrives;
  std::uint32_t leaves;
  std::size_t hours;
  double kilowatts;
};

// The oracle: at these prices, the car takes the cheapest hours of its stay.
ordflow::Choice cheapest_hours(const Car& car, std::span<const double> prices) {
  std::vector<std::uint32_t> hours(car.leaves - car.arrives);
  std::iota(hours.begin(), hours.end(), car.arrives);
  std::stable_sort(hours.begin(), hours.end(),
                   [&](auto a, auto b) { return prices[a] < prices[b]; });
  ordflow::Choice choice;
  for (std::size_t i = 0; i < car.hours; ++i) choice.loads.push_back({hours[i], car.kilowatts});
  return choice;
}

int main() {
  const std::vector<Car> cars{{0, 4, 2, 3}, {0, 8, 3, 2}, {2, 6, 2, 3}, {4, 8, 2, 3}};
  const ordflow::Customers customers{
      .capacities = std::vector<double>(8, 1),  // One resource per hour.
      .count = cars.size(),
      .oracle = [&](std::size_t car, auto prices) { return cheapest_hours(cars[car], prices); }};

  const auto solution = ordflow::solve(customers, ordflow::Norm("linf"), {.eps = 0.001});
  std::printf("peak between %.2f and %.2f\n", solution.lower_bound, solution.objective);
  for (const auto& [share, choice] : solution.mixes[0]) {
    std::printf("the first car spends %.0f%% of its nights on the hours", 100 * share);
    for (const ordflow::Load& load : choice.loads) std::printf(" %u", load.resource);
    std::printf("\n");
  }
}
