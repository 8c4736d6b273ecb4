#pragma once

#include <sstream>

#include "helpers/shell.hpp"
#include "io/convert/convert.hpp"

namespace ordflow::testing {

/// The optimum that Clp finds for the instance's linear program.
inline double clp_optimum(const Shell& shell, const Instance& instance, const std::string& norm,
                          const Options& goal = {}) {
  std::ostringstream program;
  write_mps(program, instance, Norm(norm), {}, goal);
  shell.write("program.mps", program.str());
  const std::string log =
      shell.output_of("clp program.mps -dualT 1e-10 -primalT 1e-10 -dualsimplex");
  const std::size_t at = log.find("Optimal objective ");
  EXPECT_NE(at, std::string::npos) << log;
  return at == std::string::npos ? -1 : std::stod(log.substr(at + 18));
}

}  // namespace ordflow::testing
