#include "io/tables/memory_table.hpp"

#include <fmt/format.h>

#include <cmath>

namespace ordflow {

MemoryTable::MemoryTable(std::string called, Headings given, NumberStyle numbers, Origin origin)
    : Table(std::move(called), std::move(given), std::move(numbers)),
      origin_(std::move(origin)),
      fetched_(2 * headings.all().size()) {}

void MemoryTable::rewind() {
  taken_ = 0;
  row_.reset();
}

bool MemoryTable::next() {
  while (taken_ < (selected_ ? selected_->size() : origin_.rows)) {
    go_to(selected_ ? (*selected_)[taken_] : taken_);
    ++taken_;
    if (!is_blank()) return true;
  }
  return false;
}

bool MemoryTable::is_blank() const {
  for (std::size_t column = 0; column < width(); ++column) {
    const Cells& own = cells(column, false);
    if (own.numbers.empty() ? !text_in(own).empty() : !std::isnan(own.numbers[row()])) return false;
  }
  return true;
}

const MemoryTable::Cells& MemoryTable::cells(std::size_t column, bool as_nodes) const {
  std::optional<Cells>& own = fetched_[2 * column + (as_nodes ? 1 : 0)];
  return own ? *own : own.emplace(origin_.fetch(column, as_nodes));
}

std::string_view MemoryTable::text_in(const Cells& own) const {
  const std::span<const char> spelling = own.texts[own.codes.empty() ? row() : own.codes[row()]];
  return {spelling.data(), spelling.size()};
}

std::string_view MemoryTable::cell(std::size_t column) const {
  const Cells& own = cells(column, false);
  if (own.numbers.empty()) return text_in(own);
  spelled_ = std::isnan(own.numbers[row()]) ? "" : fmt::format("{}", own.numbers[row()]);
  return spelled_;
}

std::string_view MemoryTable::node(std::size_t column) const {
  return text_in(cells(column, true));
}

std::optional<double> MemoryTable::number(std::size_t column, std::string_view what) const {
  const Cells& own = cells(column, false);
  if (own.numbers.empty()) return Table::number(column, what);
  return std::isnan(own.numbers[row()]) ? std::nullopt : std::optional(own.numbers[row()]);
}

}  // namespace ordflow
