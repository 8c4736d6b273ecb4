// REPETITA: a .graph file and a .demands file. Nodes are named by their 0-based position.

#include <algorithm>

#include "io/formats/readers.hpp"
#include "io/rules/column_ledger.hpp"
#include "io/rules/goal_columns.hpp"
#include "support/refusal.hpp"

namespace ordflow {
namespace {

// "KEYWORD count", a heading that may order the columns in any way, and the rows.
class Section {
 public:
  Section(const TextFile& file, Scanner& in, Reading& reading, std::string_view keyword,
          const std::vector<std::string_view>& usual)
      : headings(usual),
        columns(file.name, lowercase(keyword), reading),
        in_(in),
        what_(lowercase(keyword)) {
    in.expect(keyword);
    count_ = in.count("number of " + what_);
    if (count_ > 0) in.require_line(what_, 0, count_);
    if (count_ == 0) in.next_line();
    Scanner ahead = in;
    read_words(ahead);
    const Headings own(record_.cells);
    if (own.any_of({"label"}) &&
        std::none_of(record_.cells.begin(), record_.cells.end(), parse_number)) {
      if (own.all().size() > 1) headings = own;
      in.next_line();
    }
    columns.set_headings(headings);
  }

  Headings headings;
  ColumnLedger columns;

  Column use(Column column, std::string_view as) {
    columns.use(column, as);
    return column;
  }

  /// `read_row` learns whether --where keeps the row.
  template <class ReadRow>
  void for_each_row(ReadRow read_row) {
    for (std::int64_t row = 0; row < count_; ++row) {
      if (in_.at_line_end()) in_.require_line(what_, row, count_);
      read_words(in_);
      read_row(columns.admit(record_));
      in_.next_line();
    }
  }

  [[nodiscard]] const Record& row() const { return record_; }
  [[nodiscard]] std::string_view word(Column column, std::string_view what) const {
    if (!column) refuse("the heading has no column for the {}, only {}", what, headings.listed());
    return required(record_.cell(*column), what);
  }
  [[nodiscard]] std::int64_t integer(Column column, std::string_view what) const {
    return to_integer(word(column, what), what);
  }
  [[nodiscard]] double number(Column column, std::string_view what) const {
    return to_number(word(column, what), what);
  }

 private:
  void read_words(Scanner& in) {
    for (record_.cells.clear(); !in.at_line_end();) record_.cells.push_back(in.word("word"));
  }

  Scanner& in_;
  std::string what_;
  std::int64_t count_ = 0;
  TextRecord record_;
};

void expect_file_end(const Scanner& in) {
  if (!in.at_line_end()) refuse("the file has more rows than it declares");
}

void read_repetita_edges(const TextFile& file, Scanner& in, Reading& reading) {
  Section edges(file, in, reading, "EDGES", {"label", "src", "dest", "weight", "bw", "delay"});
  const Headings& headings = edges.headings;
  const auto read_node = [&](Column column, std::string_view what) {
    const std::int64_t id = edges.integer(column, what);
    if (const std::optional<NodeIndex> node = reading.builder.find_node(id)) return *node;
    refuse("the {} {} is not among the {} nodes, which count from 0", what, id,
           reading.builder.nodes().size());
  };
  const ReadOptions& options = reading.options;
  const Column source = edges.use(headings.first(Role::kSource), "source");
  const Column target = edges.use(headings.first(Role::kTarget), "target");
  const Column label = edges.use(headings.any_of({"label"}), "id");
  const Column named = headings.called(options.capacity_attribute);
  const Column capacity = edges.use(named ? named : headings.first(Role::kCapacity), "capacity");
  const Column length = options.length_attribute.empty()
                            ? headings.first(Role::kFallbackLength)
                            : headings.called(options.length_attribute);
  const bool has_lengths =
      options.length_attribute.empty() ? length.has_value() : options.length_attribute != "none";
  if (capacity) reading.capacity_unit = headings[*capacity].unit;
  if (has_lengths) edges.use(length, "length");
  ExpansionCosts costs(file.name, reading);
  costs.choose(headings);
  std::vector<Edge> listed;
  edges.for_each_row([&](bool is_kept) {
    Edge edge{.source = read_node(source, "source"), .target = read_node(target, "destination")};
    edge.id = edges.word(label, "label");
    if (has_lengths) edge.length = edges.number(length, "weight");
    edge.capacity = is_kept ? edges.number(capacity, "bandwidth") : 0;
    check_edge(edge);
    if (is_kept) costs.read(listed.size(), edges.row());
    listed.push_back(std::move(edge));
  });
  costs.settle([&](std::size_t e) -> Edge& { return listed[e]; }, edges.columns);
  edges.columns.close();
  for (Edge& edge : listed) reading.add_edge(std::move(edge));
  reading.take_lengths(file.name, has_lengths && length ? headings[*length].text : "", 0);
}

}  // namespace

void read_repetita_graph(const TextFile& file, Reading& reading) {
  Scanner in(file);
  in.located([&] {
    InstanceBuilder& builder = reading.builder;
    in.require_line("NODES");
    Section nodes(file, in, reading, "NODES", {"label", "x", "y"});
    nodes.for_each_row(
        [&, label = nodes.use(nodes.headings.any_of({"label"}), "label"),
         x = nodes.use(nodes.headings.any_of({"x", "longitude", "lon"}), "x"),
         y = nodes.use(nodes.headings.any_of({"y", "latitude", "lat"}), "y")](bool /*is_kept*/) {
          const NodeIndex node = builder.node(std::int64_t{std::ssize(builder.nodes())});
          builder.set_label(node, std::string(nodes.word(label, "label")));
          if (x && y) builder.set_position(node, {nodes.number(x, "x"), nodes.number(y, "y")});
        });
    nodes.columns.close();
    if (in.at_line_end()) in.require_line("EDGES");
    read_repetita_edges(file, in, reading);
    expect_file_end(in);
  });
}

void read_repetita_demands(const TextFile& file, Reading& reading) {
  Scanner in(file);
  in.located([&] {
    in.require_line("DEMANDS");
    Section demands(file, in, reading, "DEMANDS", {"label", "src", "dest", "bw"});
    const Headings& headings = demands.headings;
    const Column source = demands.use(headings.first(Role::kSource), "source");
    const Column target = demands.use(headings.first(Role::kTarget), "target");
    const Column label = demands.use(headings.any_of({"label"}), "id");
    const std::string& wanted = reading.options.demand_attribute;
    const Role role = headings.first(Role::kDemand) ? Role::kDemand : Role::kFallbackDemand;
    const Column amount =
        demands.use(wanted.empty() ? headings.first(role) : headings.called(wanted), "demand");
    if (const std::optional<Unit> unit = amount ? headings[*amount].unit : std::nullopt)
      reading.set_demand_unit(*unit);
    DemandPriorities priorities(file.name, reading);
    priorities.values.choose(headings, amount);
    demands.for_each_row([&](bool is_kept) {
      if (!is_kept) return;
      const NodeIndex from = reading.nodes.known_node(demands.integer(source, "source"));
      const NodeIndex to = reading.nodes.known_node(demands.integer(target, "destination"));
      priorities.add({from, to, demands.number(amount, "demand")},
                     {std::string(demands.word(label, "label"))}, demands.row());
    });
    priorities.finish(demands.columns);
    demands.columns.close();
    expect_file_end(in);
  });
}

}  // namespace ordflow
