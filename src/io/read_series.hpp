#pragma once

#include <functional>
#include <string>
#include <variant>

#include "io/read_instance.hpp"

namespace ordflow {

/// One period of a series.
struct Period {
  /// A table's time, a matrix's line number, or the path of a demand file.
  std::variant<std::string, std::size_t> name;
  /// Throws what is wrong with this period.
  std::function<Input()> read;
};

/// Calls `visit`, until it returns false, for the periods of one file: a demand table with a column
/// of times, n × n matrices one to a line, or any other demand file as one period. What is wrong
/// with the file as a whole becomes a last period. `nodes` is the network's n.
void for_each_period(const NetworkFile& network, std::size_t nodes, const std::string& path,
                     const WarningHandler& warn, const std::function<bool(const Period&)>& visit);

}  // namespace ordflow
