#pragma once

#include <algorithm>
#include <filesystem>
#include <optional>
#include <string>
#include <utility>

#include "instance/all_demands.hpp"
#include "io/routes/saved_routes.hpp"
#include "support/text.hpp"

namespace ordflow {

/// Tells `reading` which columns will decide the answer. `routing` is as `GivenRouting` takes it.
inline void set_needs(ReadOptions& reading, const Options& options, std::string_view routing = "") {
  // Lengths are also the default costs of expansion.
  reading.needs_lengths = (options.norm_limit && !options.shed) || options.expand ||
                          options.shorten || is_among(routing, "shortest ecmp");
  reading.needs_priorities = options.shed;
  reading.needs_expansion_costs = options.expand;
}

/// The routing that is to be scored: a rule, or saved routes.
class GivenRouting {
 public:
  /// "shortest", "ecmp", or the path of a file, which it reads.
  explicit GivenRouting(const std::string& value, const WarningHandler& warn = {}) {
    if (is_word(value, "ecmp")) baseline_.rule = RoutingRule::kEcmp;
    if (value.empty() || is_word(value, "shortest") || is_word(value, "ecmp")) return;
    if (std::error_code ignored; value != "-" && !std::filesystem::exists(value, ignored))
      throw InputError("--routing", quote(value) + " is neither shortest, ecmp nor a file");
    saved_.emplace(ByteStream(value), warn);
  }
  explicit GivenRouting(ByteStream routes) : saved_(std::in_place, std::move(routes)) {}

  /// Routes are matched anew only if the names in `input` differ from those of the last call.
  const Baseline& baseline_for(const Input& input, const WarningHandler& warn) {
    const Instance& instance = input.instance;
    if (saved_ && !(matched_ && have_same_names(*matched_, instance))) {
      baseline_ = saved_->as_baseline(input, warn);
      matched_ = instance;
    }
    return baseline_;
  }

 private:
  static constexpr auto kHaveSameEnds = [](const auto& x, const auto& y) {
    return x.source == y.source && x.target == y.target;
  };

  // A table's ids are names only where the demands have them.
  static bool have_same_demand_names(const Instance& a, const Instance& b) {
    if (!has_named_commodities(a) && !has_named_commodities(b)) return true;
    if (!std::ranges::equal(a.commodities(), b.commodities(), kHaveSameEnds)) return false;
    for (std::size_t k = 0; k < a.commodities().size(); ++k) {
      if (a.commodity_name(k).id != b.commodity_name(k).id) return false;
    }
    return true;
  }

  // In all that routes are matched by.
  static bool have_same_names(const Instance& a, const Instance& b) {
    const auto same_id = [](const auto& x, const auto& y) { return x.id == y.id; };
    return std::ranges::equal(a.nodes(), b.nodes(), same_id) &&
           std::ranges::equal(a.edges(), b.edges(), kHaveSameEnds) &&
           have_same_demand_names(a.unsummed(), b.unsummed()) &&
           std::ranges::equal(a.supplies(), b.supplies(), {}, &Supply::node, &Supply::node) &&
           std::ranges::equal(a.nets(), b.nets(), same_id) &&
           std::ranges::equal(a.customers(), b.customers(), same_id);
  }

  std::optional<SavedRoutes> saved_;
  std::optional<Instance> matched_;
  Baseline baseline_;
};

}  // namespace ordflow
