#pragma once

#include <fmt/core.h>

#include <cassert>
#include <cmath>
#include <sstream>
#include <string>
#include <string_view>
#include <utility>

#include "json/json_value.hpp"
#include "options/table.hpp"
#include "support/text.hpp"
#include "text/text_writer.hpp"

namespace ordflow {

// The options as a result records them. `Record` is `Options` or `ReadOptions`.

inline void write_json(TextWriter& out, const Value& value) {
  if (const auto* truth = std::get_if<bool>(&value)) return out.write(*truth ? "true" : "false");
  if (const auto* count = std::get_if<std::uint64_t>(&value)) return out.write(*count);
  if (const auto* text = std::get_if<std::string>(&value)) return out.write(json_string(*text));
  if (const auto* real = std::get_if<double>(&value))
    return std::isinf(*real) ? out.write(*real > 0 ? R"("inf")" : R"("-inf")") : out.write(*real);
  if (const auto* changes = std::get_if<CapacityChanges>(&value)) {
    out.write("[");
    out.join(*changes, ", ", [&](const CapacityChange& change) {
      out.write(R"({"edge": )", json_string(change.edge), R"(, "capacity": )");
      write_json(out, change.capacity);
      out.write("}");
    });
    return out.write("]");
  }
  if (const auto* texts = std::get_if<Texts>(&value)) {
    out.write("[");
    out.join(*texts, ", ", [&](const std::string& text) { out.write(json_string(text)); });
    return out.write("]");
  }
  out.write("{");
  out.join(std::get<Parameters>(value), ", ", [&](const auto& parameter) {
    out.write(json_string(parameter.first), ": ");
    write_json(out, parameter.second);
  });
  out.write("}");
}

/// The value of `option` that `write_json` wrote. Its range is left to whoever uses it.
template <class Record>
void read_json(const JsonValue& json, const Option<Record>& option, Record& record) {
  assert(option.effect >= Effect::kResult);
  Value value = option.member.type;
  if (auto* truth = std::get_if<bool>(&value)) *truth = json.boolean();
  if (auto* count = std::get_if<std::uint64_t>(&value)) *count = json.position();
  if (auto* text = std::get_if<std::string>(&value)) *text = json.name();
  if (auto* real = std::get_if<double>(&value)) *real = json.number();
  if (auto* changes = std::get_if<CapacityChanges>(&value)) {
    for (const JsonValue& change : json.elements())
      changes->push_back({change.at("edge").name(), change.at("capacity").number()});
  }
  if (auto* parameters = std::get_if<Parameters>(&value)) {
    for (const JsonValue& member : json.members()) (*parameters)[member.key] = member.number();
  }
  if (auto* texts = std::get_if<Texts>(&value)) {
    for (const JsonValue& text : json.elements()) texts->push_back(text.name());
  }
  option.member.set(record, value);
}

/// Whether the option is set, and may have changed the result.
template <class Record>
[[nodiscard]] bool is_recorded(const Option<Record>& option, const Record& record) {
  return option.effect >= Effect::kResult && option.is_set(record);
}

/// The recorded options as one JSON object.
template <class Record>
[[nodiscard]] std::string as_json(const Record& record) {
  std::ostringstream text;
  TextWriter out(text);
  std::string_view separator;
  for (const Option<Record>& option : option_table<Record>()) {
    if (!is_recorded(option, record)) continue;
    out.write(std::exchange(separator, ", "), json_string(option.name), ": ");
    write_json(out, option.member.get(record));
  }
  out.flush();
  return fmt::format("{{{}}}", text.str());
}

/// The options that are set and change the problem, as flags, each after a space.
template <class Record>
[[nodiscard]] std::string as_flags(const Record& record) {
  std::string flags;
  for (const Option<Record>& option : option_table<Record>()) {
    if (option.effect != Effect::kProblem || !option.is_set(record)) continue;
    const auto add = [&](const auto& argument) {
      flags += fmt::format(" {} {}", option.flag(), argument);
    };
    const Value value = option.member.get(record);
    if (std::holds_alternative<bool>(value)) flags.append(" ").append(option.flag());
    if (const auto* count = std::get_if<std::uint64_t>(&value)) add(*count);
    if (const auto* text = std::get_if<std::string>(&value))
      add(option.member.words.empty() ? quote(*text) : *text);
    if (const auto* real = std::get_if<double>(&value)) add(*real);
    if (const auto* changes = std::get_if<CapacityChanges>(&value)) {
      for (const auto& [edge, capacity] : *changes)
        add(fmt::format("{}={}", quote(edge), capacity));
    }
    if (const auto* texts = std::get_if<Texts>(&value)) {
      for (const std::string& text : *texts) add(quote(text));
    }
  }
  return flags;
}

}  // namespace ordflow
