#include "oracle/paths/path_oracle.hpp"

#include <algorithm>
#include <atomic>

#include "network/by_source.hpp"

namespace ordflow {
namespace {

// In units of one arc scanned by Dijkstra, measured on road and planar networks.
constexpr double kWorkPerTriangle = 0.3;
constexpr double kWorkPerSweptArc = 0.3;

}  // namespace

PathOracle::PathOracle(const Instance& instance, const Graph& graph, ShortestPaths search)
    : graph_(graph), search_(search) {
  const std::span<const Commodity> all = instance.commodities();
  commodities_ = group_by_source(all, instance.nodes().size(), [](const Commodity& commodity) {
    return !commodity.is_constrained();
  });
  sinks_.first = demands.first = commodities_.first;
  sinks_.values.reserve(all.size());
  demands.values.reserve(all.size());
  for (const std::uint32_t k : commodities_.values) {
    sinks_.values.push_back(graph.arrival(all[k].target));
    demands.values.push_back(all[k].demand);
  }
  for (Customer c = 0; c < customer_count(); ++c)
    sources_.push_back(all[commodities_[c][0]].source);
  item_count = graph.edge_of_link().size();

  if (search == ShortestPaths::kAuto && customer_count() < kLanes)
    search_ = ShortestPaths::kDijkstra;
  if (search_ == ShortestPaths::kDijkstra) return;
  sample_dijkstra_work(instance);
  consider_hierarchy();
}

Fan PathOracle::fan(Customer customer) const {
  return {sources_[customer], sinks_[customer], demands[customer]};
}

Fan PathOracle::ranked_fan(Customer customer) const {
  return {hierarchy_->rank(sources_[customer]), sink_ranks_[customer], demands[customer]};
}

void PathOracle::sample_dijkstra_work(const Instance& instance) {
  std::vector<double> lengths;
  for (const EdgeIndex edge : graph_.edge_of_link()) {
    lengths.push_back(1 / instance.edges()[edge].capacity);
  }
  const std::size_t samples = std::min(customer_count(), 4 + customer_count() / 128);
  DijkstraQuote& quote = dijkstra_quotes_.local(graph_);
  for (std::size_t i = 0; i < samples; ++i) {
    const auto customer = static_cast<Customer>((2 * i + 1) * customer_count() / (2 * samples));
    dijkstra_work_ += static_cast<double>(quote.search(fan(customer), lengths));
  }
  dijkstra_work_ /= static_cast<double>(std::max<std::size_t>(samples, 1));
}

// Searches reach further as prices grow uneven, so an ordering that did not pay may pay later.
void PathOracle::consider_hierarchy() {
  const double pass = dijkstra_work_ * static_cast<double>(customer_count());
  const double budget =
      search_ == ShortestPaths::kHierarchy ? kUnreached : 0.1 * pass / kWorkPerTriangle;
  if (hierarchy_ || budget <= 2 * failed_budget_) return;
  std::optional<Elimination> elimination = eliminate(graph_, budget);
  failed_budget_ = budget;
  if (!elimination) return;
  hierarchy_.emplace(graph_, std::move(*elimination));
  sink_ranks_ = sinks_;
  for (Vertex& sink : sink_ranks_.values) sink = hierarchy_->rank(sink);
}

bool PathOracle::sweeps(std::size_t customers) const {
  if (!hierarchy_) return false;
  const std::size_t swept = (customers + kLanes - 1) / kLanes * hierarchy_->sweep_size();
  const double work =
      kWorkPerTriangle * hierarchy_->triangles() + kWorkPerSweptArc * static_cast<double>(swept);
  return search_ == ShortestPaths::kHierarchy ||
         work < dijkstra_work_ * static_cast<double>(customers);
}

void PathOracle::price(std::span<const double> lengths, std::span<const Customer> customers,
                       const Visitor& visit) {
  if (!sweeps(customers.size())) {
    price_by_dijkstra(lengths, customers, visit);
  } else {
    price_by_sweeps(lengths, customers, visit);
  }
}

void PathOracle::price_by_dijkstra(std::span<const double> lengths,
                                   std::span<const Customer> customers, const Visitor& visit) {
  std::atomic<std::size_t> work = 0;
  parallel_for(customers.size(), [&](std::size_t position) {
    DijkstraQuote& quote = dijkstra_quotes_.local(graph_);
    work += quote.search(fan(customers[position]), lengths);
    visit(position, quote);
  });
  if (search_ != ShortestPaths::kAuto || customers.size() < kLanes) return;
  dijkstra_work_ = static_cast<double>(work) / static_cast<double>(customers.size());
  consider_hierarchy();
}

void PathOracle::price_by_sweeps(std::span<const double> lengths,
                                 std::span<const Customer> customers, const Visitor& visit) {
  hierarchy_->customize(lengths);
  parallel_for((customers.size() + kLanes - 1) / kLanes, [&](std::size_t group) {
    const std::size_t first = group * kLanes;
    const std::size_t lanes = std::min(kLanes, customers.size() - first);
    std::array<Vertex, kLanes> sources{};
    for (std::size_t i = 0; i < lanes; ++i) sources[i] = ranked_fan(customers[first + i]).source;
    SweepQuote& quote = sweep_quotes_.local(*hierarchy_);
    quote.sweep({sources.data(), lanes}, lengths);
    for (std::size_t i = 0; i < lanes; ++i) {
      quote.select(i, ranked_fan(customers[first + i]));
      visit(first + i, quote);
    }
  });
}

}  // namespace ordflow
