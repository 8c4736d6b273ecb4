// Sends 18 units over two roads, built for 10 and 20.

#include <cstdio>
#include <ordflow/ordflow.hpp>

int main() {
  ordflow::InstanceBuilder network;
  const auto home = network.node("home");
  const auto work = network.node("work");
  network.add_edge({.source = home, .target = work, .capacity = 10});
  network.add_edge({.source = home, .target = work, .capacity = 20});
  network.add_commodity(home, work, 18);

  const auto result = ordflow::solve(network.build(), ordflow::Norm("linf"), {.eps = 0.001});
  std::printf("optimum between %.2f and %.2f\n", result.lower_bound, result.objective);
  std::printf("the roads carry %.1f and %.1f\n", result.flow[0], result.flow[1]);
}
