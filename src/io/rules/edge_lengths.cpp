#include "io/rules/edge_lengths.hpp"

#include <fmt/format.h>

#include <cmath>

#include "instance/checks.hpp"
#include "support/refusal.hpp"

namespace ordflow {

void EdgeLengths::choose(const Headings& headings, Column capacity) {
  const std::string& wanted = reading_.options.length_attribute;
  fallback_ = std::nullopt;
  length_ = wanted.empty() ? headings.only(Role::kLength)
                           : (wanted == "none" ? Column() : headings.called(wanted));
  if (length_) length_name_ = headings[*length_].text;
  if (!wanted.empty() || !length_name_.empty() || !reading_.options.guesses_lengths) return;
  for (const std::size_t column : headings.candidates(Role::kFallbackLength)) {
    if (column == capacity ||
        (!fallback_name_.empty() && !is_word(headings[column].text, lowercase(fallback_name_))))
      continue;
    fallback_ = column;
    fallback_name_ = headings[column].text;
    break;
  }
}

void EdgeLengths::read(const Record& record, bool is_open) {
  Values& own = values_.emplace_back();
  if (length_) own.length = record.number(*length_, "length");
  if (own.length && !std::isfinite(*own.length)) refuse("the length {} is not finite", *own.length);
  if (!fallback_ || !is_fallback_usable_ || is_missing_value(record.text(*fallback_))) return;
  own.fallback = record.number_if_any(*fallback_);
  if (own.fallback && std::isfinite(*own.fallback) &&
      has_usable_length({.capacity = is_open ? 1.0 : 0.0, .length = *own.fallback}))
    return;
  is_fallback_usable_ = false;
  if (reading_.options.needs_lengths)
    refuse("{} is to be the length, but {} is {}; see --length-attribute", quote(fallback_name_),
           quote(record.text(*fallback_)),
           !own.fallback ? "not a plain number" : (*own.fallback < 0 ? "negative" : "too large"));
}

void EdgeLengths::settle(const std::function<Edge&(std::size_t)>& edge, const Headings& last,
                         ColumnLedger& columns) {
  std::string& wanted = reading_.options.length_attribute;
  if (!wanted.empty() && wanted != "none" && length_name_.empty() && !values_.empty())
    throw InputError(file_, fmt::format("the edges have no {}, only {}; see --length-attribute",
                                        quote(wanted), last.listed()));
  const bool has_fallback = length_name_.empty() && !fallback_name_.empty();
  const bool takes_fallback = has_fallback && is_fallback_usable_;
  std::size_t lacking = 0;
  for (std::size_t e = 0; e < values_.size(); ++e) {
    const std::optional<double> length = takes_fallback ? values_[e].fallback : values_[e].length;
    edge(e).length = length.value_or(1);
    lacking += !length && edge(e).capacity > 0 ? 1 : 0;
  }
  if (has_fallback && !takes_fallback)
    reading_.note("{}: {} does not hold lengths from 0, so every length is 1", file_,
                  quote(fallback_name_));
  if (takes_fallback) columns.use(fallback_name_, "length");
  reading_.take_lengths(file_, takes_fallback ? fallback_name_ : length_name_, lacking,
                        takes_fallback);
  if (takes_fallback) wanted = fallback_name_;
}

}  // namespace ordflow
