// TNTP road networks: a net file, a trips file and perhaps a node file.

#include <fmt/core.h>

#include <cmath>

#include "io/formats/reading.hpp"

namespace ordflow {
namespace {

struct Metadata {
  std::optional<std::int64_t> links;
  std::optional<std::int64_t> zones;
  std::optional<std::int64_t> first_thru_node;
  std::optional<double> total_flow;
};

Metadata read_metadata(Scanner& in) {
  Metadata metadata;
  while (true) {
    in.require_line("<END OF METADATA>");
    in.expect("<");
    std::string key;
    while (!in.accept(">")) {
      if (!key.empty()) key += ' ';
      key += lowercase(in.word("key's '>'"));
    }
    if (key == "end of metadata") return metadata;
    if (key == "number of links") metadata.links = in.count("number of links");
    if (key == "number of zones") metadata.zones = in.count("number of zones");
    if (key == "first thru node") metadata.first_thru_node = in.count("first thru node");
    if (key == "total od flow") metadata.total_flow = in.number("total flow");
  }
}

// Trips files declare no row count, and their totals are rounded or stale. A total that is not
// reached while origins are missing as well is taken for a cut.
void check_total(const TextFile& file, Reading& reading, const Metadata& metadata, double total,
                 std::int64_t origins) {
  const double declared = metadata.total_flow.value_or(total);
  if (std::abs(total - declared) <= 1e-4 * declared + (declared >= 100 ? 0.5 : 0)) return;
  if (total < declared && origins < metadata.zones.value_or(0)) {
    throw InputError(fmt::format(
        "the file is cut short: it declares a total flow of {} and {} zones, but ends after {:.9g} "
        "and {} origins",
        declared, *metadata.zones, total, origins));
  }
  reading.note(fmt::format("{}: the trips add up to {:.9g}, not to the declared {}", file.name,
                           total, declared));
}

}  // namespace

void read_tntp_network(const TextFile& file, Reading& reading) {
  reading.lacks_demands = true;
  Scanner in(file, '~', "<>;");
  in.located([&] {
    const Metadata metadata = read_metadata(in);
    const auto read_node = [&](std::string_view what) {
      const std::int64_t id = in.count(what);
      const NodeIndex node = reading.builder.node(id);
      if (id < metadata.first_thru_node.value_or(0)) reading.builder.set_transit(node, false);
      return node;
    };
    std::int64_t links = 0;
    for (; in.next_line(); ++links) {
      Edge edge{.source = read_node("tail"), .target = read_node("head")};
      edge.capacity = in.number("capacity");
      const std::optional<double> length = parse_number(in.peek());
      if (length && std::isfinite(*length)) edge.length = *length;
      reading.add_edge(edge);
    }
    reading.check_count(file, "links", metadata.links.value_or(links), links);
  });
}

void read_tntp_trips(const TextFile& file, Reading& reading) {
  Scanner in(file, '~', "<>:;");
  in.located([&] {
    const Metadata metadata = read_metadata(in);
    std::int64_t origin = 0;
    std::int64_t origins = 0;
    double total = 0;
    while (in.next_line()) {
      while (!in.at_line_end()) {
        if (!is_digit(in.rest()[0])) {
          if (in.accept(";")) continue;
          in.expect("Origin");
          origin = in.count("origin");
          ++origins;
          continue;
        }
        if (origins == 0) throw InputError("trips come before the first 'Origin'");
        const std::int64_t destination = in.integer("destination");
        if (!in.accept(":")) in.expect(":");
        const double flow = in.number("flow");
        total += flow;
        // Full tables list zeros even for zones that no link touches.
        if (flow == 0 || (flow > 0 && origin == destination)) continue;
        reading.add_commodity(reading.known_node(origin), reading.known_node(destination), flow);
      }
    }
    check_total(file, reading, metadata, total, origins);
  });
}

void read_tntp_nodes(const TextFile& file, Reading& reading) {
  Scanner in(file, '~', ";");
  in.located([&] {
    while (in.next_line()) {
      if (!is_digit(in.rest()[0])) continue;  // The heading.
      const std::optional<NodeIndex> node = reading.builder.find_node(in.integer("node"));
      const Point position{in.number("x"), in.number("y")};
      if (node) reading.builder.set_position(*node, position);
    }
  });
}

}  // namespace ordflow
