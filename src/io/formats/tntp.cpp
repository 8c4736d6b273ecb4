// TNTP road networks: a net file, a trips file and perhaps a node file.

#include <algorithm>
#include <cmath>

#include "io/formats/readers.hpp"
#include "io/rules/edge_table.hpp"
#include "support/refusal.hpp"

namespace ordflow {
namespace {

struct Metadata {
  std::optional<std::int64_t> links;
  std::optional<std::int64_t> zones;
  std::optional<std::int64_t> first_thru_node;
  std::optional<double> total_flow;
};

Metadata read_metadata(const TextFile& file, Scanner& in, Reading& reading) {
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
    if (key == "number of zones") {
      metadata.zones = in.count("number of zones");
      reading.declare(file, key, std::to_string(*metadata.zones));
    }
    if (key == "location" || key == "number of nodes")
      reading.declare(file, key, std::string(in.rest()));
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
    refuse(
        "the file is cut short: it declares a total flow of {} and {} zones, but ends after {:.9g} "
        "and {} origins",
        declared, *metadata.zones, total, origins);
  }
  reading.note("{}: the trips add up to {:.9g}, not to the declared {}", file.name, total,
               declared);
}

// "Init node" and "Capacity (veh/h)" are one heading each, also where only spaces part them.
std::vector<std::string> split_headings(std::string_view line) {
  const bool has_tabs = line.find('\t') != std::string_view::npos;
  std::vector<std::string> headings;
  bool is_in_brackets = false;
  for (const std::string_view piece :
       split(line.substr(0, line.find(';')), has_tabs ? '\t' : ' ')) {
    const std::string word = lowercase(trim(piece));
    if (word.empty()) continue;
    const bool continues = is_in_brackets || word[0] == '(' || word[0] == '[' ||
                           is_among(word, "node id flow time limit type per lane of") ||
                           (!headings.empty() && headings.back().ends_with(" of"));
    (!has_tabs && continues && !headings.empty() ? headings.back().append(" ")
                                                 : headings.emplace_back())
        .append(trim(piece));
    is_in_brackets = word.find_first_of(")]") == std::string::npos &&
                     (is_in_brackets || word.find_first_of("([") != std::string::npos);
  }
  return headings;
}

// The last comment between the metadata and the first link that names both ends.
Headings link_headings(const TextFile& file, const ReadOptions& options) {
  std::vector<std::string> chosen{"init_node", "term_node", "capacity", "length"};
  bool is_past_metadata = false;
  for (Scanner in(file); in.next_line() && !(is_past_metadata && is_digit(in.rest()[0]));) {
    is_past_metadata |= lowercase(in.rest()).find("end of metadata") != std::string::npos;
    const std::size_t mark = in.rest().find('~');
    if (!is_past_metadata || mark == std::string_view::npos) continue;
    std::vector<std::string> own = split_headings(in.rest().substr(mark + 1));
    const Headings headings(own);
    const Column source = headings.first(Role::kSource);
    const Column target = headings.first(Role::kTarget);
    if (!source || !target) continue;
    // A heading that we do not know keeps the meaning of its place, if the ends keep theirs.
    const bool has_capacity =
        headings.first(Role::kCapacity) ||
        (!options.capacity_attribute.empty() && headings.called(options.capacity_attribute));
    const bool is_usual = *source == 0 && *target == 1;
    if (!has_capacity && !is_usual) continue;
    own.resize(std::max(own.size(), chosen.size()));
    if (!has_capacity) own[2] = "capacity";
    const Heading fourth(own[3]);
    if (is_usual && !headings.first(Role::kLength) && !fourth.rank_as(Role::kCapacity) &&
        !fourth.rank_as(Role::kLanes))
      own[3] = "length";
    chosen = std::move(own);
  }
  return Headings(chosen);
}

// Real files mix tabs and spaces, and some leave cells empty, which only the tabs show.
void split_link(Scanner& in, std::size_t columns, TextRecord& record) {
  const std::string_view line = in.rest();
  for (record.cells.clear(); !in.at_line_end() && !in.accept(";");)
    record.cells.push_back(in.word("cell"));
  if (record.cells.size() >= columns) return;
  std::vector<std::string_view> cells = split(line.substr(0, line.find(';')), '\t');
  std::ranges::transform(cells, cells.begin(), trim);
  const auto filled = cells.size() - static_cast<std::size_t>(std::ranges::count(cells, ""));
  if (filled == record.cells.size() && (cells.size() == columns || cells.size() == columns + 1))
    record.cells = std::move(cells);
}

}  // namespace

void read_tntp_network(const TextFile& file, Reading& reading) {
  Scanner in(file, '~', "<>;");
  in.located([&] {
    const Metadata metadata = read_metadata(file, in, reading);
    const Headings headings = link_headings(file, reading.options);
    const Headings::Ends ends = headings.ends().value();
    if (!ends.doubt.empty()) reading.note(file.name + ": " + ends.doubt);
    EdgeTable edges(file.name, reading, EdgeTable::Dialect::kTable);
    edges.set_headings(headings);
    edges.columns.use(ends.source, "source");
    edges.columns.use(ends.target, "target");
    TextRecord record;
    const auto read_node = [&](std::size_t column, std::string_view what) {
      const std::int64_t id = to_integer(required(record.cell(column), what), what);
      if (id < 0) refuse("the {} {} is negative", what, id);
      const NodeIndex node = reading.builder.node(id);
      if (id >= 1 && id < metadata.first_thru_node.value_or(0))
        reading.builder.set_transit(node, false);
      return node;
    };
    const Column length = headings.first(Role::kLength);
    std::int64_t links = 0;
    for (; in.next_line(); ++links) {
      split_link(in, headings.all().size(), record);
      // Lengths change no congestion, and real files hold anything there.
      if (!reading.options.needs_lengths && length && *length < record.cells.size() &&
          !std::isfinite(parse_number(record.cells[*length]).value_or(kUnlimited)))
        record.cells[*length] = "";
      edges.add({read_node(ends.source, "tail"), read_node(ends.target, "head")}, record);
    }
    edges.finish();
    if (reading.builder.find_node(0) && metadata.first_thru_node > 1)
      reading.note(file.name +
                   ": zones count from 1, so node 0 is none, and paths may pass through it");
    reading.check_count(file, "links", metadata.links.value_or(links), links);
  });
}

void read_tntp_trips(const TextFile& file, Reading& reading) {
  Scanner in(file, '~', "<>:;");
  in.located([&] {
    const Metadata metadata = read_metadata(file, in, reading);
    reading.nodes.expect_zones();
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
        if (origins == 0) refuse("trips come before the first 'Origin'");
        const std::int64_t destination = in.integer("destination");
        if (!in.accept(":")) in.expect(":");  // The first is faster.
        const double flow = in.number("flow");
        total += flow;
        // Full tables list zeros even for zones that no link touches.
        if (flow == 0 || (flow > 0 && origin == destination)) continue;
        reading.add_commodity(reading.nodes.known_node(origin),
                              reading.nodes.known_node(destination), flow);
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
