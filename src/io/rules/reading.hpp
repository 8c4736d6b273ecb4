#pragma once

#include <fmt/core.h>

#include <cmath>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "instance/checks.hpp"
#include "io/rules/node_directory.hpp"
#include "io/rules/unit.hpp"
#include "ordflow/io.hpp"
#include "text/scanner.hpp"
#include "text/text_stream.hpp"

namespace ordflow {

class Reading;

/// What a format's network files can hold.
enum Trait : unsigned {
  kNoDemands = 1U << 0U,
  kNamedColumns = 1U << 1U,  ///< Or keys, among which the options choose.
  kOptionalCapacities = 1U << 2U,
  kCapacitiesPerLane = 1U << 3U,
  kRouteConstraints = 1U << 4U,  ///< Hop limits and admissible paths, which apply on request.
  kZonesAreNodes = 1U << 5U,
  kCapacitiesPerLink = 1U << 6U,
};

/// A kind of file: its format's traits, and its readers for either role.
struct FileKind {
  using Reader = void (*)(const TextFile&, Reading&);

  /// The files that are read along with a network. Each has its own word in place of one of
  /// `network_words` in the network's file name; a format without such a file has no word for it.
  struct Siblings {
    std::string_view network_words{};
    std::string_view demands{};
    std::string_view demands_noun{};
    std::string_view node_list{};  ///< GMNS's.
    std::string_view positions{};
  };

  std::string_view format;
  Reader as_network = nullptr;
  Reader as_demands = nullptr;
  unsigned traits = 0;
  Siblings siblings{};
  /// The columns that its specification defines, and that bear on no congestion.
  std::string_view harmless{};

  [[nodiscard]] bool has(Trait trait) const { return (traits & trait) != 0; }
};

/// What every reader feeds. Edges and demands pass through it, so that the reading options apply
/// to all formats alike.
class Reading {
 public:
  Reading(ReadOptions given, WarningHandler handler);
  /// For one of many demand files: goes on from where `network` stood when it built `instance`.
  Reading(const Reading& network, const Instance& instance);
  Reading(const Reading&) = delete;
  Reading& operator=(const Reading&) = delete;

  ReadOptions options;
  WarningHandler warn;
  InstanceBuilder builder;
  NodeDirectory nodes{builder, options, [this](const std::string& message) { note(message); }};
  FileKind kind;  ///< The network's.
  std::optional<RoutingGrid> grid;

  bool has_demand_file = false;  ///< Its demands replace any in the network file.
  bool is_at_demand_file = false;
  bool lacks_demands = false;  ///< The network comes with none.
  std::optional<Unit> capacity_unit;
  std::vector<ColumnUse> columns;
  std::string lengths;                ///< As in `Input`.
  std::set<std::string> filtered_by;  ///< The columns of --where that some table has.

  void add_edge(Edge edge);
  void add_commodity(NodeIndex source, NodeIndex target, double demand, const Name& name = {}) {
    add_commodity({source, target, demand}, std::nullopt, name);
  }
  void add_supply(NodeIndex node, double amount) {
    check_quantity(std::abs(amount), "supply");
    if (takes_demands()) builder.add_supply(node, amount * scale());
  }

  /// `paths` count edges as the file does, and those must have been added.
  void add_commodity(Commodity commodity, std::optional<std::vector<EdgeList>> paths,
                     const Name& name);
  void add_net(Net net);
  void add_customer(ListedCustomer customer);

  /// `given`, or else the default capacity, which must then exist.
  double capacity(std::optional<double> given);

  /// Records that the lengths are under `heading`, or are hops if that is empty, and that `lacking`
  /// edges have none. Says so where it matters.
  void take_lengths(const std::string& file, const std::string& heading, std::size_t lacking,
                    bool is_guess = false);
  /// After the network, for a format whose columns have no names.
  void settle_lengths(const std::string& file);

  /// What turns `what`, in `unit`, into the capacities' unit. Says so, or that it cannot tell.
  [[nodiscard]] double conversion(const Unit& unit, std::string_view what);
  /// For the demands that follow.
  void set_demand_unit(const Unit& unit);
  /// NetworkX's `demand` of a node, which is negative at a source.
  void add_node_demand(NodeIndex node, double demand) {
    if (demand != 0) node_demands_.push_back({node, -demand});
  }
  /// After the network: the nodes' demands become the supplies, if there are no other demands.
  void settle_node_demands(const std::string& file);

  /// Coordinates change no answer, so missing or infinite ones are skipped.
  void place_node(NodeIndex node, std::optional<double> x, std::optional<double> y) {
    if (x && y && std::isfinite(*x) && std::isfinite(*y)) builder.set_position(node, {*x, *y});
  }

  /// Records a value of the network's header, and warns if the demand file's header differs.
  void declare(const TextFile& file, const std::string& what, const std::string& value);
  /// Tells the user of an assumption, once.
  void note(const std::string& message) {
    if (warn && said_.insert(message).second) warn(message);
  }
  template <class First, class... More>
  void note(fmt::format_string<const First&, const More&...> message, const First& first,
            const More&... more) {
    note(fmt::format(message, first, more...));
  }
  /// The same for an assumed direction, unless the options give one.
  void assume_links(const std::string& message) {
    if (!options.links) note(message + " (see --links)");
  }
  /// Refuses a file with fewer rows than it declares, and remarks on one with more.
  void check_count(const TextFile& file, std::string_view what, std::int64_t declared,
                   std::int64_t found);

 private:
  bool takes_demands() {
    if (!has_demand_file || is_at_demand_file) return true;
    note("the demand file replaces the demands in the network file");
    return false;
  }

  [[nodiscard]] double scale() const { return options.demand_scale.value_or(1) * unit_factor_; }
  void orient(EdgeList& path, NodeIndex source) const;

  std::set<std::string> said_;
  double unit_factor_ = 1;
  std::vector<Supply> node_demands_;
  std::map<std::string, std::string> declared_;
};

}  // namespace ordflow
