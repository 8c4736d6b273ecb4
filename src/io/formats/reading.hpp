#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <string_view>

#include "io/text/scanner.hpp"
#include "ordflow/io.hpp"

namespace ordflow {

/// What every reader feeds. Edges and demands pass through it, so that the reading options apply
/// to all formats alike.
class Reading {
 public:
  Reading(ReadOptions given, WarningHandler warn)
      : options(std::move(given)), warn_(std::move(warn)) {}

  const ReadOptions options;
  InstanceBuilder builder;
  /// Set while a network is read whose own demands give way to a demand file.
  bool skips_demands = false;

  void add_edge(Edge edge);
  void add_commodity(NodeIndex source, NodeIndex target, double demand);
  void add_supply(NodeIndex node, double amount);

  /// The node that a demand names, which the network must have.
  [[nodiscard]] NodeIndex known_node(std::int64_t id) const;
  /// Tells the user of an assumption, once.
  void note(const std::string& message);
  /// Refuses a file with fewer rows than it declares, and remarks on one with more.
  void check_count(const TextFile& file, std::string_view what, std::int64_t declared,
                   std::int64_t found);

 private:
  bool takes_demands();

  WarningHandler warn_;
  std::set<std::string> said_;
};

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

}  // namespace ordflow
