#include "demands/demand_match.hpp"

#include <algorithm>
#include <string_view>
#include <tuple>
#include <utility>

#include "support/grouping.hpp"

namespace ordflow {
namespace {

using Indices = std::span<std::uint32_t>;

// Takes from the sorted `left` all whose key is at most `wanted`, and returns those that have it.
template <class Key, class KeyOf>
Indices take_run(Indices& left, const Key& wanted, KeyOf key_of) {
  while (!left.empty() && key_of(left[0]) < wanted) left = left.subspan(1);
  std::size_t count = 0;
  while (count < left.size() && key_of(left[count]) == wanted) ++count;
  return std::exchange(left, left.subspan(count)).first(count);
}

}  // namespace

// The rows of a routing, or the commodities of an instance.
class DemandMatch::DemandList {
 public:
  void add(const Commodity& commodity, std::string_view name) {
    ends_.emplace_back(commodity.source, commodity.target);
    names_.values.insert(names_.values.end(), name.begin(), name.end());
    names_.close_group();
  }

  [[nodiscard]] std::size_t size() const { return ends_.size(); }
  [[nodiscard]] std::pair<NodeIndex, NodeIndex> ends(std::uint32_t i) const { return ends_[i]; }
  [[nodiscard]] std::string_view name(std::uint32_t i) const {
    return {names_[i].data(), names_[i].size()};
  }

  // By ends, then by name, then as listed. Sources that are not among the `nodes` are left out.
  [[nodiscard]] std::vector<std::uint32_t> sorted(std::size_t nodes) const {
    Groups<std::uint32_t> groups = group_by(nodes + 1, size(), [&](std::uint32_t i) {
      return std::min<std::size_t>(ends_[i].first, nodes);
    });
    groups.values.resize(groups.first[nodes]);
    for (std::size_t node = 0; node < nodes; ++node) {
      std::ranges::sort(std::span(groups.values).subspan(groups.first[node], groups[node].size()),
                        {},
                        [&](std::uint32_t i) { return std::tuple(ends_[i].second, name(i), i); });
    }
    return std::move(groups.values);
  }

 private:
  std::vector<std::pair<NodeIndex, NodeIndex>> ends_;
  Groups<char> names_;
};

class DemandMatch::Matcher {
 public:
  Matcher(const Instance& instance, const Routing& earlier, Purpose purpose, DemandMatch& match)
      : instance_(instance), purpose_(purpose), match_(match) {
    const std::span<const Commodity> all = instance.commodities();
    for (std::size_t k = 0; k < all.size(); ++k) wanted_.add(all[k], instance.commodity_name(k).id);
    // A summed demand stands for named ones too.
    const bool is_summed = all.size() < instance.unsummed().commodities().size();
    const bool takes_names = purpose == Purpose::kEvaluation || !is_summed;
    const Commodity nowhere{.source = static_cast<NodeIndex>(instance.nodes().size())};
    earlier.for_each([&](const RoutedCommodity& routed) {
      given_.add(routed.from_supplies ? nowhere : routed.commodity, takes_names ? routed.name : "");
      is_split_.push_back(routed.paths.size() > 1);
    });
  }

  void run() {
    match_.takers_.resize(given_.size());
    std::vector<std::uint32_t> all_rows = given_.sorted(instance_.nodes().size());
    std::vector<std::uint32_t> all_demands = wanted_.sorted(instance_.nodes().size());
    Indices rows = all_rows;
    for (Indices demands = all_demands; !demands.empty();) {
      const auto ends = wanted_.ends(demands[0]);
      match_pair(take_run(demands, ends, [&](std::uint32_t k) { return wanted_.ends(k); }),
                 take_run(rows, ends, [&](std::uint32_t row) { return given_.ends(row); }));
    }
    std::ranges::sort(match_.doubtful_);
  }

 private:
  Range add_takers(Indices demands) {
    std::vector<std::uint32_t>& all = match_.commodities_;
    const auto begin = static_cast<std::uint32_t>(all.size());
    all.insert(all.end(), demands.begin(), demands.end());
    return {begin, static_cast<std::uint32_t>(all.size())};
  }

  // Demands that differ in their constraints are never summed, so every result has them in order.
  [[nodiscard]] bool may_go_in_order(Indices demands) const {
    const Commodity& first = instance_.commodities()[demands[0]];
    return purpose_ == Purpose::kWarmStart || std::ranges::any_of(demands, [&](std::uint32_t k) {
             const Commodity& other = instance_.commodities()[k];
             return other.max_hops != first.max_hops || other.path_list != first.path_list;
           });
  }

  void assign(Indices demands, Indices rows, bool in_order, Range Takers::*role) {
    const Range all = add_takers(demands);
    const bool is_one_each = in_order && demands.size() == rows.size();
    for (std::uint32_t i = 0; i < rows.size(); ++i)
      match_.takers_[rows[i]].*role = is_one_each ? Range{all.begin + i, all.begin + i + 1} : all;
  }

  void match_pair(Indices demands, Indices rows) {
    if (rows.empty()) return;
    const auto name_of_demand = [&](std::uint32_t k) { return wanted_.name(k); };
    const auto name_of_row = [&](std::uint32_t row) { return given_.name(row); };
    others_.clear();
    Indices rows_left = rows;
    for (Indices left = demands; !left.empty();) {
      const std::string_view name = wanted_.name(left[0]);
      const Indices alike = take_run(left, name, name_of_demand);
      const Indices own = take_run(rows_left, name, name_of_row);
      if (own.empty()) {
        others_.insert(others_.end(), alike.begin(), alike.end());
        continue;
      }
      match_.is_by_name_ |= !name.empty();
      assign(alike, own, !name.empty() || may_go_in_order(alike), &Takers::own);
    }
    if (!others_.empty()) fall_back(demands.size(), rows);
  }

  // For the `others_` among a pair's `demands`.
  void fall_back(std::size_t demands, Indices rows) {
    const bool has_named_row = !given_.name(rows.back()).empty();
    const bool has_choice = rows.size() > 1 || is_split_[rows[0]];
    for (const std::uint32_t k : others_) {
      const bool is_named = !wanted_.name(k).empty();
      if (is_named ? has_named_row || (demands > 1 && has_choice) : rows.size() > 1)
        match_.doubtful_.push_back(k);
    }
    Indices left = rows;
    const Indices unnamed =
        take_run(left, std::string_view(), [&](std::uint32_t row) { return given_.name(row); });
    const Indices taken = unnamed.empty() ? rows : unnamed;
    std::ranges::sort(others_);
    std::ranges::sort(taken);
    assign(others_, taken, others_.size() == demands && may_go_in_order(others_), &Takers::others);
  }

  const Instance& instance_;
  Purpose purpose_;
  DemandMatch& match_;
  DemandList wanted_;
  DemandList given_;
  std::vector<bool> is_split_;  // Per row.
  std::vector<std::uint32_t> others_;
};

DemandMatch::DemandMatch(const Instance& instance, const Routing& earlier, Purpose purpose) {
  Matcher(instance, earlier, purpose, *this).run();
}

}  // namespace ordflow
