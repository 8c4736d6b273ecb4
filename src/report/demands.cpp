#include "report/demands.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "report/html.hpp"
#include "support/refusal.hpp"
#include "support/text.hpp"

namespace ordflow {

Demands::Demands(SavedResult& result)
    : saved_(std::move(result.paths)),
      listed_(std::move(result.listed)),
      commodities_(listed_.size()) {
  const auto close = [&](double amount, const std::string& id) {
    listed_.push_back(saved_.rows.size());
    saved_.close_row({0, 0, amount}, false, id);
  };
  for (const Claim::NetRow& net : std::exchange(result.claim.nets, {})) {
    double amount = 0;
    for (const Tree& tree : net.trees) {
      saved_.add_path(tree.flow, tree.edges);
      amount += tree.flow;
    }
    close(amount, net.id);
  }
  for (const Claim::CustomerRow& customer : std::exchange(result.claim.customers, {})) {
    for (const double share : customer.shares) saved_.add_path(share, {});
    close(1, customer.id);
  }

  const std::string file = printable(result.file);
  const std::size_t edges = result.claim.edges.size();
  if (const auto stray =
          std::ranges::find_if(saved_.edges, [&](EdgeIndex e) { return e >= edges; });
      stray != saved_.edges.end())
    throw InputError(file, fmt::format("a route has edge {}, but the result has {}", *stray,
                                       counted(edges, "edge")));
  for (const SavedPaths::Span& path : saved_.paths) {
    if (!is_drawable(path.flow))
      throw InputError(file, fmt::format("a route's flow cannot be {}", path.flow));
  }
  for (const SavedPaths::Row& row : saved_.rows) {
    if (!is_drawable(row.demand))
      throw InputError(file, fmt::format("a demand cannot be {}", row.demand));
  }
}

double Demands::total() const {
  double sum = 0;
  for (const std::size_t row : listed_) sum += saved_.rows[row].demand;
  return sum;
}

Demands::Demand Demands::operator[](std::size_t position) const {
  const std::size_t index = listed_[position];
  const SavedPaths::Row& row = saved_.rows[index];
  const SavedPaths::Row before = index > 0 ? saved_.rows[index - 1] : SavedPaths::Row{};
  const auto id =
      std::string_view(saved_.names).substr(before.end_name, row.end_name - before.end_name);
  if (position >= commodities_) return {{}, {}, row.demand, id, before.end_path, row.end_path};
  return {row.source, row.target, row.demand, id, before.end_path, row.end_path};
}

Demands::Route Demands::route(std::size_t index) const {
  const std::size_t first = index > 0 ? saved_.paths[index - 1].end_edge : 0;
  return {saved_.paths[index].flow,
          std::span(saved_.edges).subspan(first, saved_.paths[index].end_edge - first)};
}

}  // namespace ordflow
