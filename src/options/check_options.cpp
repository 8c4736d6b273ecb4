// What an option accepts, as a value and as text.

#include "options/check_options.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cassert>
#include <charconv>

#include "options/table.hpp"
#include "support/refusal.hpp"
#include "support/text.hpp"

namespace ordflow {
namespace {

std::string describe(const Range& range) {
  return fmt::format("from {} to {}{}", range.least, range.most, range.takes_zero ? ", or 0" : "");
}

template <class Record>
std::pair<std::uint64_t, std::uint64_t> count_range(const Option<Record>& option) {
  const auto [least, most, takes_zero] = option.range;
  assert(least >= 0 && !takes_zero);
  const std::uint64_t largest = option.member.largest;
  return {static_cast<std::uint64_t>(least),
          most < static_cast<double>(largest) ? static_cast<std::uint64_t>(most) : largest};
}

std::pair<std::string, double> parse_assignment(std::string_view text, std::string_view form) {
  const std::size_t sign = text.rfind('=');
  const std::optional<double> number =
      sign == std::string_view::npos ? std::nullopt : parse_number(text.substr(sign + 1));
  if (!number) refuse("{} is not {}, with a number after the =", quote(text), form);
  return {std::string(text.substr(0, sign)), *number};
}

}  // namespace

double parse_real(std::string_view text, const Range& range) {
  const std::optional<double> number = parse_number(text);
  if (number && range.contains(*number)) return *number;
  refuse("{} is not a number {}", quote(text), describe(range));
}

std::uint64_t parse_count(std::string_view text, std::uint64_t least, std::uint64_t most) {
  std::uint64_t count = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), count);
  if (error == std::errc{} && end == text.data() + text.size() && count >= least && count <= most)
    return count;
  refuse("{} is not a whole number from {} to {}", quote(text), least, most);
}

template <class Record>
std::string Option<Record>::flag() const {
  std::string text = "--" + name;
  std::replace(text.begin(), text.end(), '_', '-');
  return text;
}

template <class Record>
void Option<Record>::check(const Value& value) const {
  if (value == default_value()) return;
  if (const auto* real = std::get_if<double>(&value); real != nullptr && !range.contains(*real))
    refuse("{} must be {}, not {}", name, describe(range), *real);
  if (const auto* count = std::get_if<std::uint64_t>(&value)) {
    if (const auto [least, most] = count_range(*this); *count < least || *count > most)
      refuse("{} must be from {} to {}, not {}", name, least, most, *count);
  }
}

template <class Record>
void Option<Record>::parse(std::string_view text, Record& record) const {
  assert(!std::holds_alternative<bool>(member.type));  // Such a flag has no argument.
  Value value = member.get(record);
  if (auto* changes = std::get_if<CapacityChanges>(&value)) {
    const auto [edge, capacity] = parse_assignment(text, placeholder);
    changes->push_back({edge, capacity});
  } else if (auto* parameters = std::get_if<Parameters>(&value)) {
    const auto [key, number] = parse_assignment(text, placeholder);
    (*parameters)[key] = number;
  } else if (auto* texts = std::get_if<Texts>(&value)) {
    texts->emplace_back(text);
  } else if (std::holds_alternative<double>(member.type)) {
    value = parse_real(text, range);
  } else if (std::holds_alternative<std::uint64_t>(member.type)) {
    const auto [least, most] = count_range(*this);
    value = parse_count(text, least, most);
  } else {
    value = std::string(text);
  }
  member.set(record, value);
}

template <class Record>
void check_options(const Record& record) {
  for (const Option<Record>& option : option_table<Record>())
    option.check(option.member.get(record));
}

template struct Option<Options>;
template struct Option<ReadOptions>;
template void check_options(const Options&);
template void check_options(const ReadOptions&);

}  // namespace ordflow
