// REPETITA: a .graph file and a .demands file. Nodes are named by their 0-based position.

#include <fmt/core.h>

#include "io/formats/reading.hpp"

namespace ordflow {
namespace {

// Reads "KEYWORD count", a heading, and the rows.
template <class ReadRow>
void read_section(Scanner& in, std::string_view keyword, ReadRow read_row) {
  in.expect(keyword);
  const std::string what = lowercase(keyword);
  const std::int64_t count = in.count("number of " + what);
  if (count > 0) in.require_line(what, 0, count);
  if (count == 0) in.next_line();
  if (is_word(in.peek(), "label")) in.next_line();
  for (std::int64_t row = 0; row < count; ++row) {
    if (in.at_line_end()) in.require_line(what, row, count);
    read_row(row, std::string(in.word("label")));
    in.next_line();
  }
}

void expect_file_end(const Scanner& in) {
  if (!in.at_line_end()) throw InputError("the file has more rows than it declares");
}

}  // namespace

void read_repetita_graph(const TextFile& file, Reading& reading) {
  reading.lacks_demands = true;
  Scanner in(file);
  in.located([&] {
    InstanceBuilder& builder = reading.builder;
    in.require_line("NODES");
    read_section(in, "NODES", [&](std::int64_t row, std::string label) {
      const NodeIndex node = builder.node(row);
      builder.set_label(node, std::move(label));
      builder.set_position(node, {in.number("x"), in.number("y")});
    });
    if (in.at_line_end()) in.require_line("EDGES");
    const auto read_node = [&](std::string_view what) {
      const std::int64_t id = in.integer(what);
      if (const std::optional<NodeIndex> node = builder.find_node(id)) return *node;
      throw InputError(fmt::format("the {} {} is not among the {} nodes, which count from 0", what,
                                   id, builder.nodes().size()));
    };
    read_section(in, "EDGES", [&](std::int64_t, std::string label) {
      Edge edge{.source = read_node("source"), .target = read_node("destination")};
      edge.id = std::move(label);
      edge.length = in.number("weight");
      edge.capacity = in.number("bandwidth");
      reading.add_edge(std::move(edge));
    });
    expect_file_end(in);
  });
}

void read_repetita_demands(const TextFile& file, Reading& reading) {
  Scanner in(file);
  in.located([&] {
    in.require_line("DEMANDS");
    read_section(in, "DEMANDS", [&](std::int64_t, const std::string& label) {
      const NodeIndex source = reading.known_node(in.integer("source"));
      const NodeIndex target = reading.known_node(in.integer("destination"));
      reading.add_commodity(source, target, in.number("demand"), {label});
    });
    expect_file_end(in);
  });
}

}  // namespace ordflow
