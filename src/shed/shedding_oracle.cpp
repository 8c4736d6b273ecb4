#include "shed/shedding_oracle.hpp"

#include <algorithm>
#include <map>

#include "support/parallel.hpp"

namespace ordflow {
namespace {

// Parts in a row mostly have the same way out, and then share its step.
StepId add_way_out(RouteForest& forest, Item item) {
  const auto last = static_cast<StepId>(forest.size() - 1);
  return forest[last].item == item && last != RouteForest::kRoot
             ? last
             : forest.extend(RouteForest::kRoot, item);
}

}  // namespace

class SheddingOracle::Priced final : public PricingResult {
 public:
  void take(PricingResult& carried, std::span<const Item> ways_out, std::span<const double> amounts,
            std::span<const double> lengths) {
    carried_ = &carried;
    ways_out_ = ways_out;
    least_.resize(amounts.size());
    cost = 0;
    for (Part part = 0; part < amounts.size(); ++part) {
      least_[part] = std::min(carried.part_costs[part], lengths[ways_out[part]]);
      cost += amounts[part] * least_[part];
    }
    part_costs = least_;
  }

  void trace(std::span<const Part> parts, RouteForest& forest, std::vector<StepId>& ends) override {
    parts_.clear();
    ends_.clear();
    std::ranges::copy_if(parts, std::back_inserter(parts_), [&](Part own) { return !sheds(own); });
    carried_->trace(parts_, forest, ends_);
    auto end = ends_.begin();
    for (const Part part : parts)
      ends.push_back(sheds(part) ? add_way_out(forest, ways_out_[part]) : *end++);
  }

  void trace_variants(const VariantRequest& request, RouteForest& forest,
                      std::vector<StepId>& ends) override {
    if (!sheds(request.part)) carried_->trace_variants(request, forest, ends);
  }

 private:
  [[nodiscard]] bool sheds(Part part) const { return least_[part] < carried_->part_costs[part]; }

  PricingResult* carried_ = nullptr;
  std::span<const Item> ways_out_;
  std::vector<double> least_;
  std::vector<Part> parts_;
  std::vector<StepId> ends_;
};

SheddingOracle::SheddingOracle(Oracle& carrier, const Groups<double>& priorities)
    : carrier_(carrier), ways_out_{priorities.first, {}}, costs_(carrier.item_count) {
  demands = carrier.demands;
  std::map<double, Item> items;
  for (const double priority : priorities.values) {
    const auto [entry, is_new] = items.try_emplace(priority, static_cast<Item>(costs_.size()));
    if (is_new) costs_.push_back(priority);
    ways_out_.values.push_back(entry->second);
  }
  item_count = costs_.size();
}

void SheddingOracle::price(const PricingQuery& query, std::span<const Customer> customers,
                           const Visitor& visit) {
  PricingQuery own = query;
  own.lengths = query.lengths.first(carrier_.item_count);
  if (item_count == carrier_.item_count || query.lengths.back() == 0)
    return carrier_.price(own, customers, visit);
  carrier_.price(own, customers, [&](std::size_t position, PricingResult& carried) {
    const Customer customer = customers[position];
    if (customer >= ways_out_.size()) return visit(position, carried);
    thread_local Priced priced;
    priced.take(carried, ways_out_[customer], demands[customer], query.lengths);
    visit(position, priced);
  });
}

void SheddingOracle::shed_rest(RoutePool& pool) const {
  parallel_for(ways_out_.size(), [&](std::size_t customer) {
    RouteSet& set = pool[customer];
    std::vector<double> rest(ways_out_[customer].size(), 1);
    for (Route& route : set.routes) {
      if (is_way_out(set.forest, route.end)) route.share = 0;
      rest[route.part] -= route.share;
    }
    constexpr double kRounding = 1e-13;
    std::vector<Part> parts;
    std::vector<StepId> ends;
    for (Part part = 0; part < rest.size(); ++part) {
      if (rest[part] < kRounding) continue;
      parts.push_back(part);
      ends.push_back(add_way_out(set.forest, ways_out_[customer][part]));
    }
    constexpr double kUnset = -1;
    set.add(parts, ends, kUnset);
    for (Route& route : set.routes) {
      if (route.share == kUnset) route.share = rest[route.part];
    }
  });
}

void SheddingOracle::remove_ways_out(RoutePool& pool) const {
  parallel_for(ways_out_.size(), [&](std::size_t customer) {
    RouteSet& set = pool[customer];
    for (Route& route : set.routes) {
      if (is_way_out(set.forest, route.end)) route.share = route.saved_share = 0;
    }
    set.compact();
  });
}

}  // namespace ordflow
