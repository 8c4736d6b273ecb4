#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <vector>

namespace ordflow {

using NodeIndex = std::uint32_t;
using EdgeIndex = std::uint32_t;
using EdgeList = std::vector<EdgeIndex>;

/// The capacity of an edge that is free to use.
inline constexpr double kUnlimited = std::numeric_limits<double>::infinity();
/// For the constraints of a `Commodity` that has none.
inline constexpr std::uint32_t kUnconstrained = std::numeric_limits<std::uint32_t>::max();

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
  // These set the `pitch` of a net's wire. A commodity's is 1.
  double min_width = 0;
  double spacing = 0;
  /// Of a unit of added capacity, for `Options::expand`. `kUnlimited` forbids adding any.
  std::optional<double> expansion_cost{};

  /// Only resources have a congestion.
  [[nodiscard]] bool is_resource() const { return capacity > 0 && capacity < kUnlimited; }
  /// The `expansion_cost`, or by default the length. A closed edge must state one to be opened.
  [[nodiscard]] double unit_cost() const {
    return expansion_cost.value_or(capacity > 0 ? length : kUnlimited);
  }
  /// What a unit of a net's demand takes of the capacity, with wires of `width`.
  [[nodiscard]] double pitch(double width) const { return std::max(width, min_width) + spacing; }
};

struct Commodity {
  NodeIndex source = 0;
  NodeIndex target = 0;
  double demand = 0;
  std::uint32_t max_hops = kUnconstrained;   ///< The most edges on a path.
  std::uint32_t path_list = kUnconstrained;  ///< The only paths allowed, as an index of such lists.
  double priority = 1;                       ///< What a unit of it counts, for `Options::shed`.

  [[nodiscard]] bool has_path_list() const { return path_list != kUnconstrained; }
  [[nodiscard]] bool is_constrained() const {
    return max_hops != kUnconstrained || has_path_list();
  }

  // A structured binding names the first five members, so programs that bind those keep compiling.
  template <std::size_t Index>
  [[nodiscard]] auto& get() {
    return std::get<Index>(std::tie(source, target, demand, max_hops, path_list));
  }
  template <std::size_t Index>
  [[nodiscard]] const auto& get() const {
    return std::get<Index>(std::tie(source, target, demand, max_hops, path_list));
  }
};

/// What the input calls a commodity.
struct Name {
  std::string id{};      ///< Empty if it has none.
  bool numeric = false;  ///< As for a node.
};

/// Terminals to be joined by trees of undirected edges.
struct Net {
  std::string id;
  std::vector<NodeIndex> terminals;
  double demand = 1;
  double width = 1;
  bool numeric = false;  ///< As for a node.
  /// An edge's length counts once per unit of demand, and not times the wire's `pitch`.
  bool wire_length = false;
};

struct Load {
  std::uint32_t resource = 0;
  double amount = 0;
};

/// A customer of an instance with no graph, such as a job. It mixes its options.
struct ListedCustomer {
  std::string id;
  std::vector<std::vector<Load>> options;
  bool numeric = false;  ///< As for a node.
};

/// Part of a single commodity: any source (`amount` > 0) may serve any sink (`amount` < 0).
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
  /// With positive demand, distinct in their ends or constraints, in order of first appearance.
  [[nodiscard]] std::span<const Commodity> commodities() const;
  /// That of `commodities()[k]`. Once any pair has been summed, only `unsummed()` has names.
  [[nodiscard]] Name commodity_name(std::size_t k) const;
  /// The same instance with one commodity per demand as it was added, repeated pairs included.
  [[nodiscard]] Instance unsummed() const;
  /// The same instance with a repeated pair summed only where the priorities are equal too. In
  /// `commodities()`, a sum of several priorities has the first.
  [[nodiscard]] Instance by_priority() const;
  /// Distinct nodes with nonzero amounts that sum to zero.
  [[nodiscard]] std::span<const Supply> supplies() const;
  [[nodiscard]] std::span<const std::vector<EdgeList>> path_lists() const;
  /// With positive demand and at least two terminals, all distinct.
  [[nodiscard]] std::span<const Net> nets() const;
  [[nodiscard]] std::span<const ListedCustomer> customers() const;
  /// Without a graph, resource i is edge i: a loop at node i, which bears the resource's id.
  [[nodiscard]] bool has_graph() const;
  /// The number of edges with finite, positive capacity: the dimension of the norm.
  [[nodiscard]] std::size_t resource_count() const;
  [[nodiscard]] std::optional<NodeIndex> find_node(std::string_view id) const;

 private:
  friend class InstanceBuilder;
  struct Data;
  enum class View : char { kSummed, kByPriority, kUnsummed };
  explicit Instance(std::shared_ptr<const Data> data);
  std::shared_ptr<const Data> data_;
  View view_ = View::kSummed;
};

/// The one way to make an `Instance`. Invalid values throw `InputError`.
class InstanceBuilder {
 public:
  InstanceBuilder();
  /// Starts from the name, nodes, edges and lists of paths of `network`, without its demands.
  /// Nodes and edges are shared with it until they change. `change` may alter each edge.
  explicit InstanceBuilder(const Instance& network,
                           const std::function<void(EdgeIndex, Edge&)>& change = {});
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
  void set_capacity(EdgeIndex edge, double capacity);
  [[nodiscard]] std::span<const Edge> edges() const;

  /// Returns a value for `Commodity::path_list`, the same for lists of the same paths.
  std::uint32_t add_path_list(std::vector<EdgeList> paths);
  /// Repeated pairs with equal constraints are summed; zero demands and self demands are ignored.
  void add_commodity(const Commodity& commodity);
  void add_commodity(const Commodity& commodity, const Name& name);
  void add_commodity(NodeIndex source, NodeIndex target, double demand);
  /// Repeated nodes are summed.
  void add_supply(NodeIndex node, double amount);
  /// A net that needs no wire is ignored.
  void add_net(Net net);

  /// For an instance with no graph: makes the new `node` a resource, and returns its index.
  EdgeIndex add_resource(NodeIndex node, double capacity = 1, double background = 0);
  void add_customer(ListedCustomer customer);
  [[nodiscard]] bool has_graph() const;

  /// Hands over the instance and leaves the builder empty.
  [[nodiscard]] Instance build();

 private:
  std::unique_ptr<Instance::Data> data_;
};

}  // namespace ordflow

template <>
struct std::tuple_size<ordflow::Commodity> : std::integral_constant<std::size_t, 5> {};
template <std::size_t Index>
struct std::tuple_element<Index, ordflow::Commodity>
    : std::conditional<Index == 2, double, std::uint32_t> {};
