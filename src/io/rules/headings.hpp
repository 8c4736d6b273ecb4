#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/rules/unit.hpp"
#include "ordflow/errors.hpp"

namespace ordflow {

/// What a column, key or attribute can mean. Each has several usual names.
enum class Role {
  kSource,
  kTarget,
  kCapacity,
  kBackCapacity,  ///< From the target to the source.
  kLanes,
  kBackLanes,
  kDirection,
  kBackground,
  kLength,
  kFallbackLength,  ///< Taken only where there is no length.
  kEdgeId,
  kDemand,
  kFallbackDemand,
  kDemandId,
  kPeriod,
  kUnit,
  kMaxHops,
  kModes,
  kPair,  ///< Both ends of a demand, as in "a->b".
  kPriority,
  kExpansionCost,
};

/// A heading taken apart: "Capacity (veh/h/lane)" and "capacity_vph_per_lane" say the same.
struct Heading {
  explicit Heading(std::string_view given);

  std::string text;
  std::string whole;  ///< In lower case, without qualifiers or punctuation: "fromnodeid".
  std::string name;   ///< The same without "id", "node", "zone" or "taz" at the end: "from".
  std::optional<Unit> unit;
  bool is_per_lane = false;
  bool is_per_direction = false;

  [[nodiscard]] bool names_zones() const {
    return whole.find("zone") != std::string::npos || whole.ends_with("taz");
  }
  /// The place of its name among the role's, the most usual first.
  [[nodiscard]] std::optional<std::size_t> rank_as(Role role) const;
  /// The other words, if its first or last one says that it is the `end`: "ip" of "src_ip".
  [[nodiscard]] std::optional<std::string> beside(Role end) const;
  [[nodiscard]] bool names_end(Role end) const { return rank_as(end) || beside(end); }
  /// As pandas and R call the labels of the rows.
  [[nodiscard]] bool is_index() const {
    return (whole.empty() && !unit) || whole.starts_with("unnamed:") ||
           is_among(whole, "index level0 level1 level2 level3");
  }
};

using Column = std::optional<std::size_t>;

/// The headings of a table, or the attributes of a graph's edges or nodes.
class Headings {
 public:
  Headings() = default;
  template <class Texts>
  explicit Headings(const Texts& texts) : all_(texts.begin(), texts.end()) {}

  [[nodiscard]] std::span<const Heading> all() const { return all_; }
  [[nodiscard]] const Heading& operator[](std::size_t column) const { return all_[column]; }

  /// The columns that could have the role, the likeliest first.
  [[nodiscard]] std::vector<std::size_t> candidates(Role role) const;
  [[nodiscard]] Column first(Role role) const {
    const std::vector<std::size_t> columns = candidates(role);
    return columns.empty() ? Column() : columns[0];
  }

  /// Like `first`, but throws `InputError` if two columns are called the same.
  [[nodiscard]] Column only(Role role) const;
  /// The column that a user names, exactly or else loosely.
  [[nodiscard]] Column called(std::string_view text) const;
  /// The first of `names`, as `Heading::whole` has them.
  [[nodiscard]] Column any_of(std::initializer_list<std::string_view> names) const;

  struct Ends {
    std::size_t source;
    std::size_t target;
    std::string doubt;       ///< Says which were taken, if others could have been.
    bool is_hinted = false;  ///< Only a word of each heading says so.
  };
  /// Prefers names that go together, such as from and to. Throws like `only`.
  [[nodiscard]] std::optional<Ends> ends() const;

  /// Whether `ends` finds any by their usual names, or throws because two columns have one name.
  [[nodiscard]] bool names_ends() const;
  /// The same, but a word of each heading will do, or a column of pairs.
  [[nodiscard]] bool hints_at_ends() const { return names_ends() || ends() || first(Role::kPair); }

  /// The first few, for a message.
  [[nodiscard]] std::string listed() const;

 private:
  [[nodiscard]] std::optional<Ends> ends_by_their_words() const;

  template <class Fits>
  [[nodiscard]] Column find(Fits fits) const {
    const auto found = std::ranges::find_if(all_, fits);
    return found == all_.end() ? Column() : static_cast<std::size_t>(found - all_.begin());
  }

  std::vector<Heading> all_;
};

}  // namespace ordflow
