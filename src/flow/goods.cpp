#include "flow/goods.hpp"

#include <algorithm>
#include <cmath>

#include "solver/path_adder.hpp"

namespace ordflow {

bool Goods::suffice_for(const FlowProblem& flow) {
  const std::size_t goods = flow.paths.customer_count() + (flow.supplies ? 1 : 0);
  return goods > 0 && goods + flow.background.customer_count() == flow.oracle.customer_count();
}

Goods::Goods(const FlowProblem& flow) : flow_(flow), decomposer_(flow.graph) {
  const std::span<const Commodity> commodities = flow.instance.commodities();
  for (Customer customer = 0; customer < flow.paths.customer_count(); ++customer) {
    Good& good = goods_.emplace_back();
    Supply source{commodities[flow.commodities[customer][0]].source, 0};
    for (const std::uint32_t k : flow.commodities[customer]) {
      good.push_back({commodities[k].target, -commodities[k].demand});
      source.amount += commodities[k].demand;
    }
    good.push_back(source);
  }
  if (flow.supplies)
    goods_.emplace_back(flow.instance.supplies().begin(), flow.instance.supplies().end());
}

Customer Goods::customer(std::size_t good) const {
  return is_the_supplies(good) ? flow_.supply_customer.value() : static_cast<Customer>(good);
}

Portfolio Goods::routes_of(std::size_t good, std::vector<double> arc_flow,
                           const StopRule& stop) const {
  Portfolio portfolio;
  if (!is_the_supplies(good)) {
    PathAdder adder(flow_.oracle.item_count);
    decomposer_.decompose(goods_[good], std::move(arc_flow), [&](const Delivery& path) {
      stop.throw_if_overdue();
      portfolio.routes.push_back({path.sink, adder.add(path.links, portfolio.forest), path.amount});
    });
    std::stable_sort(portfolio.routes.begin(), portfolio.routes.end(),
                     [](const Route& a, const Route& b) { return a.part < b.part; });
    portfolio.normalize();
    portfolio.declare_compact();
    return portfolio;
  }
  std::vector<Delivery> deliveries;
  std::vector<double> moved(goods_[good].size());
  decomposer_.decompose(goods_[good], std::move(arc_flow), [&](const Delivery& path) {
    stop.throw_if_overdue();
    deliveries.push_back(path);
    moved[path.source] += path.amount;
    moved[path.sink] -= path.amount;
  });
  // A supply too small to show in a sum of flows can go without a path.
  constexpr double kRounding = 1e-10;
  for (std::size_t i = 0; i < moved.size(); ++i) {
    if (!(std::abs(moved[i] / goods_[good][i].amount - 1) <= kRounding)) return portfolio;
  }
  portfolio.routes.push_back({0, flow_.supplies->encode(deliveries, portfolio.forest), 1});
  portfolio.declare_compact();
  return portfolio;
}

}  // namespace ordflow
