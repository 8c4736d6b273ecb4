#include "io/formats/flat_matrix.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/rules/record.hpp"
#include "support/refusal.hpp"

namespace ordflow {

// Between two commas or semicolons stands a cell, even if it is blank.
FlatMatrix::FlatMatrix(std::string_view line) {
  line = trim(line.substr(0, line.find('#')));
  const auto is_mark = [](char c) { return c == ',' || c == ';'; };
  while (!line.empty()) {
    std::size_t end = 0;
    while (end < line.size() && !is_space(line[end]) && !is_mark(line[end])) ++end;
    const std::string_view word = words_.emplace_back(line.substr(0, end));
    if (word != "0" && !parse_number(word) && !is_missing_value(word))
      first_number_ = words_.size();
    line = trim(line.substr(end));
    if (!line.empty() && is_mark(line[0])) line = trim(line.substr(1));
  }
}

bool FlatMatrix::is_header() const {
  if (first_number_ == 1 && Heading(words_[0]).rank_as(Role::kPeriod) && numbers() > 0 &&
      std::ranges::find(words_, "0") == words_.end())
    return true;
  std::int64_t next = 0;
  for (const std::string_view word : std::span(words_).subspan(first_number_)) {
    if (!(word.empty() && next == 0) && parse_integer(word) != next++) return false;
  }
  return next > 1;
}

std::string FlatMatrix::take_time() {
  const std::size_t count = std::min(std::max<std::size_t>(first_number_, 1), words_.size());
  const auto end = words_.begin() + static_cast<std::ptrdiff_t>(count);
  std::string time = fmt::format("{}", fmt::join(words_.begin(), end, " "));
  std::erase(time, '"');
  words_.erase(words_.begin(), end);
  first_number_ = 0;
  return time;
}

void FlatMatrix::read(Reading& reading) const {
  if (has_label()) (void)to_number(words_[first_number_ - 1], "demand");
  const std::vector<NodeIndex> order = reading.nodes.matrix_order();
  const std::size_t nodes = order.size();
  if (words_.size() != nodes * nodes)
    refuse("this line has {} numbers, but a matrix for {} nodes has {}", words_.size(), nodes,
           nodes * nodes);
  for (std::size_t i = 0; i < words_.size(); ++i) {
    if (!is_missing_value(words_[i]))
      reading.add_commodity(order[i / nodes], order[i % nodes], to_number(words_[i], "demand"));
  }
}

}  // namespace ordflow
