// Solves the given files while watching the progress; without any, routes a net.

#include <cstdio>
#include <iostream>
#include <ordflow/ordflow.hpp>

namespace {

void solve_files(const std::vector<std::string>& paths) {
  const auto warn = [](const std::string& message) { std::cerr << message << '\n'; };
  const ordflow::Input input = ordflow::read_instance(paths, {.drop_unreachable = true}, warn);

  std::stop_source stop;
  const auto watch = [&](const ordflow::Progress& now) {
    if (now.objective <= 1) stop.request_stop();  // It fits, which is all that we asked.
  };
  const auto result =
      ordflow::solve(input.instance, ordflow::Norm("linf"),
                     {.stop = stop.get_token(), .on_progress = watch, .on_warning = warn});
  ordflow::write_result(std::cout, input, result);
}

void solve_net() {
  ordflow::InstanceBuilder chip;
  const std::vector pins{chip.node("a"), chip.node("b"), chip.node("c")};
  for (std::size_t i = 0; i < 3; ++i)
    chip.add_edge({.source = pins[i], .target = pins[(i + 1) % 3], .directed = false});
  chip.add_net({.id = "clock", .terminals = pins});

  const auto result = ordflow::solve(chip.build(), ordflow::Norm("linf"), {.eps = 0.001});
  std::printf("%zu trees reach %.2f\n", result.trees[0].size(), result.objective);
}

}  // namespace

int main(int argc, char** argv) {
  try {
    argc > 1 ? solve_files({argv + 1, argv + argc}) : solve_net();
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
