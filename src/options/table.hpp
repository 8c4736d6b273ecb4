#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <variant>
#include <vector>

#include "options/words.hpp"

namespace ordflow {

using CapacityChanges = std::vector<CapacityChange>;
using Parameters = std::map<std::string, double>;
using Texts = std::vector<std::string>;

/// The value of an option or of a result's field, or none. An enumeration is held as its word.
using Value = std::variant<std::monostate, bool, double, std::uint64_t, std::string,
                           CapacityChanges, Parameters, Texts>;

template <class Type>
[[nodiscard]] Value to_value(const Type& value) {
  if constexpr (requires { value.has_value(); }) {
    return value ? to_value(*value) : Value();
  } else if constexpr (std::is_enum_v<Type>) {
    return std::string(to_word(value));
  } else if constexpr (std::is_unsigned_v<Type> && !std::is_same_v<Type, bool>) {
    return std::uint64_t{value};
  } else {
    return value;
  }
}

/// `value` must hold what `to_value` makes of a `Type`.
template <class Type>
[[nodiscard]] Type from_value(const Value& value) {
  if constexpr (std::is_enum_v<Type>) {
    return to_choice<Type>(std::get<std::string>(value));
  } else if constexpr (std::is_unsigned_v<Type> && !std::is_same_v<Type, bool>) {
    return static_cast<Type>(std::get<std::uint64_t>(value));
  } else {
    return std::get<Type>(value);
  }
}

/// The numbers that an option takes. A whole number must also fit its member's type.
struct Range {
  double least = 0;
  double most = kUnlimited;
  bool takes_zero = false;

  [[nodiscard]] bool contains(double number) const {
    return (number >= least && number <= most) || (takes_zero && number == 0);
  }
};

/// These throw `InputError` unless `text` is a number in the range.
[[nodiscard]] double parse_real(std::string_view text, const Range& range);
[[nodiscard]] std::uint64_t parse_count(std::string_view text, std::uint64_t least,
                                        std::uint64_t most);

/// What an option changes.
enum class Effect {
  kNone,     ///< Nothing in a result that was not cut short.
  kFile,     ///< It names an input file. A result must not, or `verify` would open it.
  kResult,   ///< Which result is found. So the result records it, and it is in a rerun's
             ///< fingerprint.
  kProblem,  ///< Also which results are valid. So `verify` names it.
};

/// A command takes the flags of some groups.
enum class Group { kSolving, kRoutes, kNetwork, kDemands, kConstraints, kHidden };

/// Gives a member of `Record`, whatever its type, as a `Value`.
template <class Record>
struct Member {
  template <class Type>
  Member(Type Record::*member) : Member(member, Type{}) {}
  template <class Type>
  Member(std::optional<Type> Record::*member) : Member(member, Type{}) {}
  template <class Stored, class Type>
  Member(Stored Record::*member, const Type& zero)
      : get([member](const Record& record) { return to_value(record.*member); }),
        set([member](Record& record, const Value& value) {
          record.*member = from_value<Type>(value);
        }),
        type(to_value(zero)),
        words(kWords<Type>) {
    if constexpr (std::is_unsigned_v<Type>) largest = std::numeric_limits<Type>::max();
  }

  std::function<Value(const Record&)> get;
  std::function<void(Record&, const Value&)> set;
  Value type;                 ///< Holds the alternative that the member's values take.
  Words words;                ///< Empty unless it is an enumeration.
  std::uint64_t largest = 0;  ///< For a whole number.
};

/// One line of the table. `Record` is `Options` or `ReadOptions`, whose member has the default.
template <class Record>
struct Option {
  std::string name;  ///< Python's keyword, and the key in a result.
  Member<Record> member;
  Range range;
  Effect effect;
  Group group;
  std::string placeholder;  ///< Stands for the value in --help.
  std::string help;

  /// "--time-limit" for "time_limit".
  [[nodiscard]] std::string flag() const;
  [[nodiscard]] Value default_value() const { return member.get(Record{}); }
  [[nodiscard]] bool is_set(const Record& record) const {
    return member.get(record) != default_value();
  }

  /// Throws `InputError` for a number that is neither in the range nor the default.
  void check(const Value& value) const;
  /// Sets the member from a flag's argument, or adds to it if it is a list. Throws `InputError`.
  void parse(std::string_view text, Record& record) const;
};

/// All options, in the order in which --help and results list them.
template <class Record>
[[nodiscard]] std::span<const Option<Record>> option_table();
template <>
std::span<const Option<Options>> option_table();
template <>
std::span<const Option<ReadOptions>> option_table();

}  // namespace ordflow
