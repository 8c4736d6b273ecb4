#pragma once

#include <optional>
#include <string>
#include <vector>

#include "report/demands.hpp"
#include "report/html.hpp"
#include "result/claim.hpp"

namespace ordflow {

/// One result, ready to be drawn. Its texts are HTML.
struct Exhibit {
  struct Purchase {
    std::uint32_t edge;
    double capacity;  ///< Before.
    double added;
    double unit_cost;
  };

  /// Throws `InputError` for a result whose numbers cannot be drawn.
  explicit Exhibit(SavedResult result);

  [[nodiscard]] std::string edge_name(std::size_t edge) const;
  /// How many of `by_congestion` are as bad as the first, as far as the solve can tell.
  [[nodiscard]] std::size_t tied_for_worst() const;
  /// The relative difference that counts as none there.
  [[nodiscard]] double tie_margin() const;
  [[nodiscard]] std::string node_name(std::uint32_t name) const { return html(names_[name]); }
  /// Its name, as a link that selects it.
  [[nodiscard]] std::string edge_link(std::size_t edge) const {
    return selecting_link("edge", map_edge[edge], edge_name(edge), map);
  }
  /// "edge" or "resource".
  [[nodiscard]] const char* noun() const { return claim.has_graph ? "edge" : "resource"; }
  [[nodiscard]] const char* heading() const { return claim.has_graph ? "Edge" : "Resource"; }
  /// Whether the solve was for the norm, so that its history is that of the result.
  [[nodiscard]] bool has_course() const {
    return claim.routing.empty() && !sheds_or_expands() &&
           (!claim.options.norm_limit || claim.misses_limit());
  }
  [[nodiscard]] bool sheds_or_expands() const { return claim.options.shed || claim.options.expand; }

  std::string file;
  Demands demands;
  Claim claim;  ///< Its capacities include what was added.
  std::vector<SavedResult::Shortfall> shortfalls;
  std::vector<Purchase> purchases;
  std::vector<double> weights;
  std::vector<std::uint32_t> by_congestion;  ///< The resources, worst first.
  std::vector<double> sorted_congestion;     ///< Theirs.
  std::string title;                         ///< Tells it from the others on the page.
  std::string colour;
  // Its place on a map, which it may share.
  std::size_t map = 0;
  std::size_t place = 0;                ///< Among the results on that map.
  std::vector<std::uint32_t> map_edge;  ///< Per edge.
  std::vector<std::uint32_t> map_node;  ///< Per name.

 private:
  std::vector<std::string> names_;
};

}  // namespace ordflow
