// Every option is declared once, here, as in CaDiCaL's options.hpp. The command line, Python's
// keywords, the range checks, a result's record and a rerun's fingerprint all walk these tables.

#include "options/table.hpp"

#include <vector>

namespace ordflow {

template <>
std::span<const Option<Options>> option_table() {
  using enum Effect;
  using enum Group;
  // clang-format off
  static const std::vector<Option<Options>> table{
      {"eps", &Options::eps, {1e-6, 1}, kResult, kSolving, "E",
       "The relative gap to prove, from 1e-6 to 1"},
      {"method", &Options::method, {}, kResult, kSolving, "NAME",
       "Column generation, or one of the paper's algorithms"},
      {"shorten", &Options::shorten, {}, kResult, kSolving, "",
       "Then minimize the total length, with the gap kept within eps"},
      {"raw", &Options::raw, {}, kResult, kSolving, "",
       "Keep the first routing within eps, and do not tidy it"},
      {"time_limit", &Options::time_limit, {}, kNone, kSolving, "S",
       "Stop a solve after S seconds"},
      {"threads", &Options::threads, {1, 1024}, kNone, kSolving, "N",
       "Never changes the result (default: all cores)"},
      {"seed", &Options::seed, {}, kResult, kSolving, "N",
       "Seeds the solver's random choices"},
      {"shortest_paths", &Options::shortest_paths, {}, kResult, kSolving, "NAME",
       "The shortest-path algorithm; auto estimates the cheapest"},
      {"norm_limit", &Options::norm_limit, {1e-100, 1e100, true}, kProblem, kRoutes, "X",
       "Minimize the total length, with the norm at most X"},
      {"shed", &Options::shed, {}, kProblem, kRoutes, "",
       "Carry the most demand, with the norm at most --norm-limit or 1"},
      {"expand", &Options::expand, {}, kProblem, kRoutes, "",
       "Add the cheapest capacity that keeps all congestions at most --norm-limit or 1"},
      {"max_paths", &Options::max_paths, {1}, kProblem, kRoutes, "K",
       "Split no demand or net over more than K routes"},
      {"param", &Options::parameters, {}, kResult, kHidden, "NAME=VALUE",
       "Set a tuning value; may repeat"},
  };
  // clang-format on
  return table;
}

template <>
std::span<const Option<ReadOptions>> option_table() {
  using enum Effect;
  using enum Group;
  // clang-format off
  static const std::vector<Option<ReadOptions>> table{
      {"format", &ReadOptions::format, {}, kResult, kNetwork, "NAME",
       "The network's format (default: recognized by content)"},
      {"demand_scale", &ReadOptions::demand_scale, {1e-100, 1e100}, kProblem, kDemands, "X",
       "Multiply every demand by X"},
      {"links", &ReadOptions::links, {}, kProblem, kNetwork, "NAME",
       "One way, shared capacity, or full capacity each way"},
      {"model", &ReadOptions::model, {}, kFile, kNetwork, "FILE",
       "An SNDlib model file, for links and constraints"},
      {"capacity_attribute", &ReadOptions::capacity_attribute, {}, kProblem, kNetwork, "NAME",
       "The key or column that holds the capacities"},
      {"default_capacity", &ReadOptions::default_capacity, {}, kProblem, kNetwork, "X",
       "The capacity of edges that have none; may be inf"},
      {"length_attribute", &ReadOptions::length_attribute, {}, kProblem, kNetwork, "NAME",
       "The key or column that holds the lengths, or none"},
      {"demand_attribute", &ReadOptions::demand_attribute, {}, kProblem, kDemands, "NAME",
       "The key or column that holds the demands"},
      {"period_attribute", &ReadOptions::period_attribute, {}, kResult, kDemands, "NAME",
       "The column that names the periods of a series"},
      {"where", &ReadOptions::where, {}, kProblem, kNetwork, "COLUMN=VALUE",
       "Keep only the edges or demands with this value; also != and A,B; may repeat"},
      {"capacity_per", &ReadOptions::capacity_per, {}, kProblem, kNetwork, "NAME",
       "Whether to multiply the capacities by a column of lanes"},
      {"mode", &ReadOptions::mode, {}, kProblem, kNetwork, "NAME",
       "Who travels, among the links' allowed_uses or modes: car (default), A,B or all"},
      {"block_centroids", &ReadOptions::block_centroids, {}, kProblem, kNetwork, "",
       "Let no path pass through a zone's centroid"},
      {"node_names", &ReadOptions::node_names, {}, kProblem, kDemands, "NAME",
       "The node attribute by which the demands name their nodes"},
      {"matrix_order", &ReadOptions::matrix_order, {}, kProblem, kDemands, "NAME",
       "The order of the nodes in a matrix without labels"},
      {"decimal", &ReadOptions::decimal, {}, kProblem, kNetwork, "NAME",
       "The decimal mark, for tables where 1,234 is ambiguous"},
      {"max_hops", &ReadOptions::max_hops, {}, kProblem, kConstraints, "N",
       "Allow only paths of at most N edges"},
      {"extra_hops", &ReadOptions::extra_hops, {}, kProblem, kConstraints, "N",
       "Allow only paths of at most N edges more than the fewest possible"},
      {"hop_limits", &ReadOptions::hop_limits, {}, kProblem, kConstraints, "",
       "Apply an SNDlib file's hop limits"},
      {"admissible_paths", &ReadOptions::admissible_paths, {}, kProblem, kConstraints, "",
       "Allow only the paths that an SNDlib file lists"},
      {"drop_unreachable", &ReadOptions::drop_unreachable, {}, kProblem, kDemands, "",
       "Leave out commodities and nets that have no route"},
      {"set_capacity", &ReadOptions::set_capacity, {}, kProblem, kNetwork, "EDGE=X",
       "Set the capacity of an edge, given by id, index or SOURCE:TARGET; may repeat"},
  };
  // clang-format on
  return table;
}

}  // namespace ordflow
