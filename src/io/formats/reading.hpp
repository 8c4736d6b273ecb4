#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>

#include "ordflow/io.hpp"
#include "text/scanner.hpp"

namespace ordflow {

/// What every reader feeds. Edges and demands pass through it, so that the reading options apply
/// to all formats alike.
class Reading {
 public:
  Reading(ReadOptions given, WarningHandler warn);

  ReadOptions options;
  InstanceBuilder builder;
  std::string format;
  std::optional<RoutingGrid> grid;

  bool has_demand_file = false;  ///< Its demands replace any in the network file.
  bool is_at_demand_file = false;
  bool lacks_demands = false;  ///< Set by the reader of a network that comes with none.

  void add_edge(Edge edge);
  void add_commodity(NodeIndex source, NodeIndex target, double demand, const Name& name = {});
  void add_supply(NodeIndex node, double amount);
  /// `paths` count edges as the file does, and those must have been added.
  void add_commodity(Commodity commodity, std::optional<std::vector<EdgeList>> paths,
                     const Name& name);
  void add_net(Net net);
  void add_customer(ListedCustomer customer);

  /// `given`, or else the default capacity, which must then exist.
  double capacity(std::optional<double> given);
  /// For a file that has only the edge attributes `found`: throws unless a default makes up for it.
  void miss_capacity_attribute(std::span<const std::string> found) const;

  /// Finds or adds a node of a format without types, where an integer's spelling is an integer.
  NodeIndex node(std::string_view id);
  /// Likewise, for a list that must not repeat a node.
  NodeIndex new_node(std::string_view id);
  /// The node that an edge names, which that list must have.
  [[nodiscard]] NodeIndex declared_node(std::string_view id) const;
  /// The node that a demand names, by id or else by a label that only one node has.
  [[nodiscard]] NodeIndex known_node(std::string_view id);
  [[nodiscard]] NodeIndex known_node(std::int64_t id) const;
  /// Coordinates change no answer, so missing or infinite ones are skipped.
  void place_node(NodeIndex node, std::optional<double> x, std::optional<double> y);

  /// Tells the user of an assumption, once.
  void note(const std::string& message);
  /// The same for an assumed direction, unless the options give one.
  void assume_links(const std::string& message);
  /// Refuses a file with fewer rows than it declares, and remarks on one with more.
  void check_count(const TextFile& file, std::string_view what, std::int64_t declared,
                   std::int64_t found);

 private:
  bool takes_demands();
  [[nodiscard]] double scale() const { return options.demand_scale.value_or(1); }
  void orient(EdgeList& path, NodeIndex source) const;

  WarningHandler warn_;
  std::set<std::string> said_;
  std::unordered_multimap<std::string, NodeIndex> labels_;
};

/// A name in a format without types, where an integer's spelling is an integer.
[[nodiscard]] Name untyped_name(std::string_view id);

// One reader per kind of file. A demand file is read after its network.

void read_json(const TextFile& file, Reading& reading);
void read_dimacs(const TextFile& file, Reading& reading);
void read_tntp_network(const TextFile& file, Reading& reading);
void read_tntp_trips(const TextFile& file, Reading& reading);
void read_tntp_nodes(const TextFile& file, Reading& reading);
void read_repetita_graph(const TextFile& file, Reading& reading);
void read_repetita_demands(const TextFile& file, Reading& reading);
void read_od_table(const TextFile& file, Reading& reading);
void read_routing_grid(const TextFile& file, Reading& reading);
void read_sndlib_native(const TextFile& file, Reading& reading);
void read_sndlib_xml(const TextFile& file, Reading& reading);
/// Sets those of the reading's options that are not given.
void read_sndlib_model(const TextFile& file, Reading& reading);
void read_graphml(const TextFile& file, Reading& reading);
void read_csv_edges(const TextFile& file, Reading& reading);
void read_csv_demands(const TextFile& file, Reading& reading);

}  // namespace ordflow
