#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace ordflow {

using NodeIndex = std::uint32_t;
using EdgeIndex = std::uint32_t;

/// The capacity of an edge that is free to use.
inline constexpr double kUnlimited = std::numeric_limits<double>::infinity();

struct Point {
  double x = 0;
  double y = 0;
};

struct Node {
  std::string id;
  bool numeric = false;  ///< The input gave `id` as an integer, and results do the same.
  bool transit = true;   ///< A path may pass through, and not only start or end here.
  std::string label{};
  std::optional<Point> position{};
};

struct Edge {
  NodeIndex source = 0;
  NodeIndex target = 0;
  double capacity = 1;    ///< 0 closes the edge; `kUnlimited` makes it free.
  bool directed = true;   ///< Otherwise both directions share the capacity.
  double background = 0;  ///< Flow that is already there.
  double length = 1;
  std::string id{};

  /// Only resources have a congestion.
  [[nodiscard]] bool is_resource() const { return capacity > 0 && capacity < kUnlimited; }
};

struct Commodity {
  NodeIndex source = 0;
  NodeIndex target = 0;
  double demand = 0;
};

/// One good that any source (`amount` > 0) may deliver to any sink (`amount` < 0).
struct Supply {
  NodeIndex node = 0;
  double amount = 0;
};

/// A valid, immutable network with its demands. Copies share their data.
class Instance {
 public:
  [[nodiscard]] const std::string& name() const;
  [[nodiscard]] std::span<const Node> nodes() const;
  [[nodiscard]] std::span<const Edge> edges() const;
  /// Distinct pairs with positive demand, in order of first appearance.
  [[nodiscard]] std::span<const Commodity> commodities() const;
  /// Distinct nodes with nonzero amounts that sum to zero.
  [[nodiscard]] std::span<const Supply> supplies() const;
  /// The number of edges with finite, positive capacity: the dimension of the norm.
  [[nodiscard]] std::size_t resource_count() const;
  [[nodiscard]] std::optional<NodeIndex> find_node(std::string_view id) const;

 private:
  friend class InstanceBuilder;
  struct Data;
  explicit Instance(std::shared_ptr<const Data> data);
  std::shared_ptr<const Data> data_;
};

/// The one way to make an `Instance`. Invalid values throw `InputError`.
class InstanceBuilder {
 public:
  InstanceBuilder();
  InstanceBuilder(InstanceBuilder&& other) noexcept;
  InstanceBuilder& operator=(InstanceBuilder&& other) noexcept;
  ~InstanceBuilder();

  void set_name(std::string name);

  /// Finds or adds a node. 1 and "1" are the same node.
  NodeIndex node(std::string_view id);
  NodeIndex node(std::int64_t id);
  [[nodiscard]] std::optional<NodeIndex> find_node(std::string_view id) const;
  [[nodiscard]] std::optional<NodeIndex> find_node(std::int64_t id) const;
  [[nodiscard]] std::span<const Node> nodes() const;
  void set_transit(NodeIndex node, bool transit);
  void set_label(NodeIndex node, std::string label);
  void set_position(NodeIndex node, Point position);

  EdgeIndex add_edge(Edge edge);
  /// Repeated pairs are summed; zero demands and self demands are ignored.
  void add_commodity(NodeIndex source, NodeIndex target, double demand);
  /// Repeated nodes are summed.
  void add_supply(NodeIndex node, double amount);

  /// Hands over the instance and leaves the builder empty.
  [[nodiscard]] Instance build();

 private:
  std::unique_ptr<Instance::Data> data_;
};

}  // namespace ordflow
