// Origin-destination tables: three counts, the arcs, then the demands.

#include <fmt/core.h>

#include "io/formats/reading.hpp"

namespace ordflow {

void read_od_table(const TextFile& file, Reading& reading) {
  Scanner in(file);
  in.located([&] {
    const auto read_count = [&](const std::string& what) {
      if (in.at_line_end()) in.require_line("the " + what);
      return in.count(what);
    };
    const std::int64_t nodes = read_count("number of nodes");
    const std::int64_t arcs = read_count("number of arcs");
    const std::int64_t demands = read_count("number of demands");
    const auto read_node = [&](std::string_view what) {
      const std::int64_t id = in.integer(what);
      if (id < 1 || id > nodes) {
        throw InputError(fmt::format("the {} {} is not a node from 1 to {}", what, id, nodes));
      }
      return reading.builder.node(id);
    };

    for (std::int64_t row = 0; row < arcs; ++row) {
      in.require_line("arcs", row, arcs);
      Edge edge{.source = read_node("tail"), .target = read_node("head")};
      edge.length = in.number("cost");
      edge.capacity = in.number("capacity");
      if (edge.capacity == -1) edge.capacity = kUnlimited;
      reading.add_edge(edge);
    }
    for (std::int64_t row = 0; row < demands; ++row) {
      in.require_line("demands", row, demands);
      const NodeIndex origin = read_node("origin");
      const NodeIndex destination = read_node("destination");
      reading.add_commodity(origin, destination, in.number("demand"));
    }
    // Rows are told apart by position alone, so a wrong count would turn arcs into demands.
    if (in.next_line()) throw InputError("the file has more rows than it declares");
  });
}

}  // namespace ordflow
