#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "io/rules/edge_names.hpp"

namespace ordflow {

/// Without the apostrophe that keeps a spreadsheet from taking the cell for a formula.
[[nodiscard]] std::string_view unguarded(std::string_view cell);
/// The edge indices in a cell. Throws `InputError` if it holds anything else.
[[nodiscard]] EdgeList indices_in(std::string_view cell);

/// A route that is well-formed, but that the network does not have.
class Misfit : public Error {
 public:
  using Error::Error;
};

/// Finds the paths that the cells of a table name.
class PathFinder {
 public:
  /// Why an edge was chosen other than by its index.
  enum class Guess { kNone, kByNodes, kAmongParallel };
  struct Found {
    EdgeList edges{};
    Guess guess = Guess::kNone;
  };

  explicit PathFinder(const Instance& instance);

  /// By its id, or else by its label. Throws `Misfit` if there is no such node, and `InputError` if
  /// there are several.
  [[nodiscard]] NodeIndex node(std::string_view name) const;
  /// The path through the `nodes`, over the `indices` where those agree. Without nodes it goes by
  /// the indices alone. Throws as `node` does, and `InputError` for what is no path of these ends.
  [[nodiscard]] Found path(NodeIndex source, NodeIndex target, std::string_view nodes,
                           const EdgeList& indices) const;

 private:
  [[nodiscard]] std::string name_of(NodeIndex node) const;
  [[nodiscard]] std::optional<NodeIndex> beyond(NodeIndex node, EdgeIndex e) const;
  [[nodiscard]] std::vector<NodeIndex> nodes_in(std::string_view cell) const;
  [[nodiscard]] std::vector<NodeIndex> nodes_along(NodeIndex source, const EdgeList& indices) const;
  [[nodiscard]] EdgeIndex hop(NodeIndex from, NodeIndex to, Guess& guess) const;

  Instance instance_;
  EdgeNames names_;
  std::unordered_map<std::string, NodeIndex>
      respelled_;  // Ids that a cell cannot hold as they are.
};

}  // namespace ordflow
