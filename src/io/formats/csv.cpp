// CSV and TSV: an edge list, a demand list, or a labelled demand matrix.

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "io/formats/csv_layout.hpp"
#include "io/formats/reading.hpp"
#include "text/number_style.hpp"
#include "text/spelling.hpp"

namespace ordflow {
namespace {

using Column = std::optional<std::size_t>;

CsvLayout require_layout(const TextFile& file) {
  if (std::optional<CsvLayout> layout = find_csv_layout(file)) return std::move(*layout);
  throw InputError(file.name + ":1", "no header names the columns, as in 'source,target,capacity'");
}

class CsvReader {
 public:
  CsvReader(const TextFile& file, Reading& reading)
      : file_(file),
        reading_(reading),
        layout_(require_layout(file)),
        rows_(layout_.rows),
        style_(reading.options.decimal, rows_.delimiter() == ';') {}

  void run(void (CsvReader::*read)()) {
    with_place([&] { return fmt::format("{}:{}", file_.name, rows_.line()); },
               [&] { (this->*read)(); });
    if (style_.inferred_comma()) reading_.note(file_.name + ": reading commas as decimal marks");
  }

  void read_edges() {
    if (layout_.is_matrix) throw InputError("expected an edge list, but this is a matrix");
    const Column capacity = layout_.capacity(reading_.options.capacity_attribute);
    const Column background = layout_.find({"background"});
    const Column length = layout_.find({"length"});
    const Column directed = layout_.find({"directed"});
    const Column id = layout_.find({"id"});
    refuse_misspelling({"capacity", "background", "directed"});
    if (!capacity) reading_.miss_capacity_attribute(layout_.columns);
    if (!directed) reading_.assume_links("taking each row as a one-way edge");
    reading_.lacks_demands = true;
    const std::size_t source = layout_.source().value();
    const std::size_t target = layout_.target().value();
    for_each_row({capacity, background, length}, [&] {
      Edge edge{reading_.node(name(source, "source")), reading_.node(name(target, "target"))};
      edge.capacity = reading_.capacity(number(capacity, "capacity"));
      edge.background = number(background, "background").value_or(0);
      edge.length = number(length, "length").value_or(1);
      if (directed) edge.directed = to_boolean(rows_.cell(*directed), "value of 'directed'");
      if (id) edge.id = rows_.cell(*id);
      reading_.add_edge(std::move(edge));
    });
    remark_on_similar_names();
  }

  void read_demands() {
    if (layout_.is_matrix) return read_matrix();
    const Column demand =
        layout_.demand() ? layout_.demand() : layout_.find({"bw", "bandwidth", "value"});
    if (!demand) throw InputError("no column is called demand, flow, volume or trips");
    const std::size_t source = layout_.source().value();
    const std::size_t target = layout_.target().value();
    const Column id = layout_.row_name();
    for_each_row({demand}, [&] {
      const NodeIndex from = reading_.known_node(name(source, "source"));
      const NodeIndex to = reading_.known_node(name(target, "target"));
      reading_.add_commodity(from, to, style_.read(name(*demand, "demand"), "demand"),
                             id ? untyped_name(rows_.cell(*id)) : Name{});
    });
  }

 private:
  // An edge list declares no nodes, so a slip in a name silently makes a new one.
  void remark_on_similar_names() {
    std::unordered_map<std::string, std::string_view> first_like;
    for (const Node& node : reading_.builder.nodes()) {
      if (node.numeric) continue;
      std::string plain = lowercase(node.id);
      std::erase_if(plain, is_space);
      if (plain.ends_with('.')) plain.pop_back();
      const auto [first, is_new] = first_like.emplace(plain, node.id);
      if (is_new) continue;
      return reading_.note(fmt::format("{}: taking {} and {} as different nodes", file_.name,
                                       quote(first->second), quote(node.id)));
    }
  }

  void refuse_misspelling(std::initializer_list<std::string_view> known) const {
    for (const std::string& column : layout_.columns) {
      const std::optional<std::string_view> meant = misspelt_as(column, known);
      if (!meant || layout_.find({*meant}) || is_word(reading_.options.capacity_attribute, column))
        continue;
      throw InputError(
          fmt::format("the column {} looks like a misspelt '{}'", quote(column), *meant));
    }
  }

  [[nodiscard]] std::string_view name(std::size_t column, std::string_view what) const {
    if (rows_.cell(column).empty()) throw InputError(fmt::format("this row has no {}", what));
    return rows_.cell(column);
  }

  [[nodiscard]] std::optional<double> number(Column column, std::string_view what) const {
    if (!column || rows_.cell(*column).empty()) return std::nullopt;
    return style_.read(rows_.cell(*column), what);
  }

  // A first pass over `numeric` settles the decimal mark.
  template <class ReadRow>
  void for_each_row(const std::vector<Column>& numeric, ReadRow read_row, std::size_t extra = 0) {
    // A decimal comma in a comma-separated row adds a cell, and would shift the rest.
    const std::size_t width = layout_.rows.cells().size() + extra;
    while (rows_.next()) {
      if (rows_.cells().size() > std::max(width, layout_.rows.width())) {
        throw InputError(fmt::format("this row has {} cells, but the header has {}",
                                     rows_.cells().size(), width));
      }
      for (const Column column : numeric) {
        if (column && *column >= rows_.width()) break;
        if (column) style_.observe(rows_.cell(*column));
      }
    }
    for (rows_ = layout_.rows; rows_.next();) read_row();
  }

  void read_matrix() {
    const std::span<const std::string> header = layout_.rows.cells();
    CsvRows first_row = layout_.rows;
    first_row.next();
    // R leaves out the corner cell.
    const bool has_corner = first_row.width() <= layout_.rows.width();
    if (has_corner && reading_.builder.find_node(header[0])) {
      throw InputError("a header such as 'source,target,demand' is missing");
    }
    std::vector<NodeIndex> targets;
    std::vector<Column> numeric;
    for (const std::string& label : header.subspan(has_corner ? 1 : 0)) {
      targets.push_back(reading_.known_node(label));
      numeric.emplace_back(targets.size());
    }
    std::set<NodeIndex> missing(targets.begin(), targets.end());
    if (missing.size() < targets.size()) throw InputError("two columns have the same label");
    const auto read_row = [&] {
      const NodeIndex source = reading_.known_node(name(0, "label"));
      if (missing.erase(source) == 0) {
        throw InputError(
            fmt::format("the row {} is repeated, or has no column", quote(rows_.cell(0))));
      }
      if (rows_.width() <= targets.size()) throw InputError("this row of the matrix is cut short");
      for (std::size_t i = 0; i < targets.size(); ++i) {
        if (targets[i] == source || rows_.cell(i + 1) == "-") continue;
        reading_.add_commodity(source, targets[i], number(i + 1, "demand").value_or(0));
      }
    };
    for_each_row(numeric, read_row, has_corner ? 0 : 1);
    reading_.check_count(file_, "columns", std::ssize(targets),
                         std::ssize(targets) - std::ssize(missing));
    reading_.note(file_.name + ": taking the rows as sources and the columns as targets");
  }

  const TextFile& file_;
  Reading& reading_;
  CsvLayout layout_;
  CsvRows rows_;
  NumberStyle style_;
};

}  // namespace

void read_csv_edges(const TextFile& file, Reading& reading) {
  CsvReader(file, reading).run(&CsvReader::read_edges);
}

void read_csv_demands(const TextFile& file, Reading& reading) {
  CsvReader(file, reading).run(&CsvReader::read_demands);
}

}  // namespace ordflow
