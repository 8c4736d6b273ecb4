#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/rules/reading.hpp"

namespace ordflow {

/// A line of n × n demands, row by row, as DOTE and FIGRET keep their series. It may start with a
/// time.
class FlatMatrix {
 public:
  explicit FlatMatrix(std::string_view line);

  /// The words at the line's end that are numbers, or stand for none.
  [[nodiscard]] std::size_t numbers() const { return words_.size() - first_number_; }
  /// Whether it starts with what is no number.
  [[nodiscard]] bool has_label() const { return first_number_ > 0; }
  /// Whether it starts with a word such as "time", or only counts the columns, as pandas does.
  [[nodiscard]] bool is_header() const;
  /// Takes the label, or else the first number, as the time, and returns that.
  std::string take_time();

  void read(Reading& reading) const;

 private:
  std::vector<std::string_view> words_;
  std::size_t first_number_ = 0;
};

}  // namespace ordflow
