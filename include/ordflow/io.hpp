#pragma once

#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ordflow/errors.hpp"
#include "ordflow/instance.hpp"
#include "ordflow/solve.hpp"

namespace ordflow {

enum class LinkModel {
  kDirected,    ///< One way.
  kUndirected,  ///< Both directions share the capacity.
  kBidirected,  ///< Each direction has it all: every link becomes two consecutive edges.
};

enum class DecimalMark { kPoint, kComma };

/// What a table's capacity is that of, where it also gives a number of lanes.
enum class CapacityPer { kLink, kLane };

/// What a demand file calls the nodes by.
enum class NodeNames { kId, kLabel, kZone };

[[nodiscard]] std::string_view to_string(CapacityPer per);
[[nodiscard]] std::string_view to_string(NodeNames names);
[[nodiscard]] std::string_view to_string(LinkModel links);
[[nodiscard]] std::string_view to_string(DecimalMark mark);

/// Which nodes the rows of a matrix without labels stand for.
enum class MatrixOrder { kListed, kSorted };

/// Another capacity for the edges that `edge` names: by id, by 0-based index, or as SOURCE:TARGET.
struct CapacityChange {
  std::string edge;
  double capacity = 0;

  bool operator==(const CapacityChange&) const = default;
};

/// A member that is also a flag has its line in src/options/table.cpp.
struct ReadOptions {
  std::string format{};  ///< The network's format; empty to recognize it by content.
  std::optional<double> demand_scale{};
  std::optional<LinkModel> links{};  ///< Overrides the file, and `model`.
  std::string model{};               ///< The path of an SNDlib model file.
  std::string capacity_attribute{};  ///< The key or column that holds the capacities.
  std::optional<double> default_capacity{};
  std::optional<DecimalMark> decimal{};       ///< For tables that could be read in two ways.
  std::optional<std::uint32_t> max_hops{};    ///< For every commodity.
  std::optional<std::uint32_t> extra_hops{};  ///< Likewise, beyond its fewest possible.
  bool hop_limits = false;                    ///< Apply those of an SNDlib file.
  bool admissible_paths = false;              ///< Likewise.
  bool drop_unreachable = false;  ///< Leave out commodities and nets that have no route.
  bool needs_demands = true;      ///< Refuse a network that comes without any.
  /// The key or column that holds the lengths, or "none" for 1 everywhere. Reading sets it to the
  /// one that it has taken in want of a `length`.
  std::string length_attribute{};
  std::optional<CapacityPer> capacity_per{};
  std::optional<NodeNames> node_names{};
  /// Take a weight, metric or cost where there is no length, and record it as `length_attribute`.
  bool guesses_lengths = true;
  std::vector<CapacityChange> set_capacity{};
  std::string demand_attribute{};  ///< The key or column that holds the demands.
  std::string period_attribute{};  ///< The column that names the periods of a series.
  /// Conditions COLUMN=VALUE or COLUMN!=VALUE. Edges that fail one are closed, and demands skipped.
  std::vector<std::string> where{};
  /// Who travels, or "all". Reading sets it to "car" where it has closed links for want of one.
  std::string mode{};
  bool guesses_mode = true;      ///< Otherwise no `mode` means "all".
  bool block_centroids = false;  ///< No path passes through one.
  std::optional<MatrixOrder> matrix_order{};
  /// Lengths will decide the routes: say what they are, and refuse a column that cannot serve.
  bool needs_lengths = false;
  /// Count a layered grid's length as the contest does. Otherwise it is times the wire's pitch, and
  /// a net within one tile has no via, as in results that lack `wire_length`.
  bool counts_wire_length = true;
  /// For `Options::shed`: refuse a priority that is no number from 0. If not, its column is unused.
  bool needs_priorities = false;
  /// Likewise for `Options::expand`. `drop_unreachable` and `extra_hops` then heed candidates.
  bool needs_expansion_costs = false;
};

/// What a route file needs to know of a global-routing input.
struct RoutingGrid {
  struct NetName {
    std::string name;
    std::string id;
    bool needs_route = false;  ///< Its pins lie in more than one tile or layer.
    bool is_commodity = false;
  };

  // Tile (x, y) of layer l, all from 0, is node (l * height + y) * width + x.
  std::size_t width = 0;
  std::size_t height = 0;
  Point origin{};  ///< In the layout's units, as is the next.
  Point tile_size{1, 1};
  std::vector<NetName> nets{};
  bool counts_wire_length = false;  ///< It has layers, and was read with that option.
};

/// What became of a column, key or attribute of the input.
struct ColumnUse {
  std::string file;
  std::string rows;  ///< What it describes, such as "edges".
  std::string heading;
  /// Such as "capacity"; or else "harmless", "empty", "overridden" by an option, or "unused".
  std::string use;
};

/// An instance, and how it was read.
struct Input {
  Instance instance;
  std::string format{};
  ReadOptions options{};
  std::vector<Commodity> dropped{};
  std::vector<Net> dropped_nets{};
  std::optional<RoutingGrid> grid{};
  std::vector<ColumnUse> columns{};
  std::string lengths{};  ///< What was taken as the length, in words.
};

/// Reads a network file and perhaps a demand file, in either order. "-" is standard input.
/// Throws `InputError` with the file, the line or JSON path, and the cause.
[[nodiscard]] Input read_instance(const std::vector<std::string>& paths,
                                  const ReadOptions& options = {}, const WarningHandler& warn = {});

struct WriteOptions {
  bool paths = true;
  double read_seconds = 0;
};

/// Streams the result JSON.
void write_result(std::ostream& out, const Input& input, const Result& result,
                  const WriteOptions& options = {});

/// Tidy tables: a row per edge, and a row per path, tree or chosen option.
void write_edges_csv(std::ostream& stream, const Instance& instance, const Result& result);
void write_paths_csv(std::ostream& stream, const Instance& instance, const Result& result);

/// The route file of the ISPD contests. Throws `InputError`, and writes nothing, unless the input
/// is a routing grid with its own nets, and the result has `max_paths` 1.
void write_ispd_routes(std::ostream& stream, const Input& input, const Result& result);

/// Reads a result file or a table of routes for a warm start of `instance`. Nodes, edges, nets and
/// customers are matched by name, so the instance may have changed.
[[nodiscard]] WarmStart read_warm_start(const std::string& path, const Instance& instance,
                                        const WarningHandler& warn = {});

struct Verdict {
  /// The first few things that are wrong. Empty if the result is valid.
  std::vector<std::string> faults;
  bool flow_checked = false;  ///< False for a result without paths.
  double objective = 0;       ///< As recomputed.
  double lower_bound = 0;     ///< What the prices prove, as recomputed.
  // For a result with a proof of its length.
  std::optional<double> total_length{};
  std::optional<double> length_bound{};
  /// The problem that was checked, as flags of `ordflow solve`: the norm, any limits, how the
  /// instance was read, and how many demands that dropped.
  std::string problem{};
  bool is_instance_altered = false;  ///< By the way in which it was read.
  // For a result that sheds, and for one that expands. The bounds are what the prices prove.
  std::optional<double> carried{};
  std::optional<double> carried_bound{};
  std::optional<double> expansion{};
  std::optional<double> expansion_bound{};
  /// For a route file alone. That has no bound, and `total_length` is its wire length.
  std::optional<double> overflow{};

  [[nodiscard]] bool valid() const { return faults.empty(); }
};

/// Rechecks a result or a route file from scratch, with none of the solver's code. The instance is
/// read as the result records, except where `options` say otherwise.
[[nodiscard]] Verdict verify_result(const std::vector<std::string>& instance_paths,
                                    const std::string& result_path, const ReadOptions& options = {},
                                    const WarningHandler& warn = {});
/// Likewise, and a result for another norm is invalid.
[[nodiscard]] Verdict verify_result_under(const Norm& norm,
                                          const std::vector<std::string>& instance_paths,
                                          const std::string& result_path,
                                          const ReadOptions& options = {},
                                          const WarningHandler& warn = {});

}  // namespace ordflow
