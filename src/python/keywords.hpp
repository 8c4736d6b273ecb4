#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "io/formats/readers.hpp"
#include "options/table.hpp"
#include "support/refusal.hpp"
#include "support/text.hpp"

namespace ordflow {

template <class Type>
Value cast_to(const pybind11::object& given) {
  if constexpr (std::is_same_v<Type, std::vector<std::string>>) {
    // A flag that may repeat may also be given once.
    if (pybind11::isinstance<pybind11::str>(given)) return Type{given.cast<std::string>()};
  }
  return given.cast<Type>();
}

/// `given` as the same alternative as `type`. Throws `pybind11::cast_error` if it is none.
inline Value cast_like(const Value& type, const pybind11::object& given) {
  if (!std::holds_alternative<CapacityChanges>(type))
    return std::visit([&]<class Type>(const Type&) { return cast_to<Type>(given); }, type);
  CapacityChanges changes;
  for (const auto& [edge, capacity] : given.cast<std::vector<std::pair<std::string, double>>>())
    changes.push_back({edge, capacity});
  return changes;
}

/// Takes the options of `Record` out of `keywords`. None stands for the default.
template <class Record>
[[nodiscard]] Record take_options(pybind11::dict& keywords) {
  Record record;
  for (const Option<Record>& option : option_table<Record>()) {
    const pybind11::object given = keywords.attr("pop")(option.name, pybind11::none());
    if (given.is_none()) continue;
    try {
      const Value value = option.effect == Effect::kFile ? std::string(pybind11::str(given))
                                                         : cast_like(option.member.type, given);
      option.check(value);
      with_place([&] { return option.name; }, [&] { option.member.set(record, value); });
    } catch (const pybind11::cast_error&) {
      throw InputError(fmt::format("{} cannot be {}", option.name,
                                   printable(std::string(pybind11::repr(given)))));
    }
  }
  return record;
}

/// The options of `Record` whose group is wanted, for help(): name, placeholder, default, words and
/// meaning.
template <class Record>
[[nodiscard]] pybind11::list describe_options(bool (*is_wanted)(Group)) {
  pybind11::list rows;
  for (const Option<Record>& option : option_table<Record>()) {
    if (!is_wanted(option.group)) continue;
    const std::string words = option.name == "format"
                                  ? format_names()
                                  : fmt::format("{}", fmt::join(option.member.words, ", "));
    rows.append(pybind11::make_tuple(option.name, option.placeholder, option.default_value(), words,
                                     option.help));
  }
  return rows;
}

/// Raises `TypeError` for any that is left.
inline void refuse_other_keywords(const pybind11::dict& keywords) {
  if (keywords.empty()) return;
  throw pybind11::type_error("unknown keyword " +
                             quote(std::string(pybind11::str(keywords.begin()->first))));
}

}  // namespace ordflow
