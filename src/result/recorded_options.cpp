#include "result/recorded_options.hpp"

#include <fmt/core.h>

#include <utility>

#include "support/text.hpp"
#include "text/option_words.hpp"

namespace ordflow {

void write_recorded_options(TextWriter& out, const ReadOptions& options) {
  std::string_view separator;
  const auto member = [&](std::string_view key, const auto& value) {
    out.write(std::exchange(separator, ", "), "\"", key, "\": ", value);
  };
  out.write("{");
  if (!options.format.empty()) member("format", json_string(options.format));
  if (options.demand_scale) member("demand_scale", *options.demand_scale);
  if (options.links) member("links", json_string(to_string(*options.links)));
  if (!options.capacity_attribute.empty()) {
    member("capacity_attribute", json_string(options.capacity_attribute));
  }
  if (options.default_capacity == kUnlimited) {
    member("default_capacity", R"("inf")");
  } else if (options.default_capacity) {
    member("default_capacity", *options.default_capacity);
  }
  if (options.decimal) member("decimal", json_string(to_string(*options.decimal)));
  if (options.max_hops) member("max_hops", *options.max_hops);
  if (options.extra_hops) member("extra_hops", *options.extra_hops);
  if (options.hop_limits) member("hop_limits", "true");
  if (options.admissible_paths) member("admissible_paths", "true");
  if (options.drop_unreachable) member("drop_unreachable", "true");
  out.write("}");
}

ReadOptions read_recorded_options(const JsonValue& object) {
  ReadOptions options;
  if (const auto* value = object.find("format")) options.format = value->name();
  if (const auto* value = object.find("demand_scale")) options.demand_scale = value->number();
  if (const auto* value = object.find("links")) options.links = to_link_model(value->name());
  if (const auto* value = object.find("capacity_attribute"))
    options.capacity_attribute = value->name();
  if (const auto* value = object.find("default_capacity"))
    options.default_capacity = value->number();
  if (const auto* value = object.find("decimal")) options.decimal = to_decimal_mark(value->name());
  if (const auto* value = object.find("max_hops")) options.max_hops = value->position();
  if (const auto* value = object.find("extra_hops")) options.extra_hops = value->position();
  if (const auto* value = object.find("hop_limits")) options.hop_limits = value->boolean();
  if (const auto* value = object.find("admissible_paths"))
    options.admissible_paths = value->boolean();
  if (const auto* value = object.find("drop_unreachable"))
    options.drop_unreachable = value->boolean();
  return options;
}

ReadOptions with_recorded_options(ReadOptions given, const ReadOptions& recorded,
                                  const WarningHandler& warn) {
  std::string taken;
  if (given.format.empty()) given.format = recorded.format;
  if (!given.demand_scale && recorded.demand_scale) {
    given.demand_scale = recorded.demand_scale;
    taken += fmt::format(" --demand-scale {}", *recorded.demand_scale);
  }
  if (!given.links && given.model.empty() && recorded.links) {
    given.links = recorded.links;
    taken += fmt::format(" --links {}", to_string(*recorded.links));
  }
  if (given.capacity_attribute.empty() && !recorded.capacity_attribute.empty()) {
    given.capacity_attribute = recorded.capacity_attribute;
    taken += " --capacity-attribute " + quote(recorded.capacity_attribute);
  }
  if (!given.decimal && recorded.decimal) {
    given.decimal = recorded.decimal;
    taken += fmt::format(" --decimal {}", to_string(*recorded.decimal));
  }
  if (!given.max_hops && recorded.max_hops) {
    given.max_hops = recorded.max_hops;
    taken += fmt::format(" --max-hops {}", *recorded.max_hops);
  }
  if (!given.extra_hops && recorded.extra_hops) {
    given.extra_hops = recorded.extra_hops;
    taken += fmt::format(" --extra-hops {}", *recorded.extra_hops);
  }
  if (recorded.hop_limits && !std::exchange(given.hop_limits, true)) taken += " --hop-limits";
  if (recorded.admissible_paths && !std::exchange(given.admissible_paths, true))
    taken += " --admissible-paths";
  // Reading reports these two by itself, where they apply.
  if (!given.default_capacity) given.default_capacity = recorded.default_capacity;
  given.drop_unreachable |= recorded.drop_unreachable;
  if (warn && !taken.empty()) warn("reading the instance as the result records:" + taken);
  return given;
}

}  // namespace ordflow
