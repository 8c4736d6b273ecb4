#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <unordered_map>

#include "io/formats/csv_table.hpp"
#include "io/formats/flat_matrix.hpp"
#include "io/formats/readers.hpp"
#include "io/read_instance.hpp"
#include "io/rules/periods.hpp"
#include "io/rules/row_filter.hpp"
#include "io/tables/tables.hpp"
#include "text/limits.hpp"
#include "text/line_stream.hpp"
#include "text/own_output.hpp"

namespace ordflow {
namespace {

using Visit = std::function<bool(const Period&)>;

constexpr std::size_t kHeadBytes = std::size_t{1} << 16U;
/// A table that is not sorted by period takes several passes, each of which buffers these bytes.
constexpr std::size_t kPassBytes = std::size_t{32} << 20U;
constexpr std::size_t kMostCellLines = 1000;

// Some lines of a file, with their numbers there.
struct Excerpt {
  std::string text{};
  std::vector<std::size_t> lines{};

  // `row` ends in line `last`, and may span several.
  void add(std::string_view row, std::size_t last) {
    text.append(row).append("\n");
    for (auto above = static_cast<std::size_t>(std::ranges::count(row, '\n')); above > 0; --above)
      lines.push_back(last - above);
    lines.push_back(last);
  }

  [[nodiscard]] Input read(const NetworkFile& network, const std::string& file) const {
    try {
      return network.with_demands(TextFile{file, text}, read_csv_demands);
    } catch (const InputError& error) {
      if (error.place() != file || error.line() == 0 || error.line() > lines.size()) throw;
      throw InputError(file, lines[error.line() - 1], std::string(error.cause()));
    }
  }
};

// Whether a line has n × n numbers, perhaps after a time, or more than a row of a labelled matrix
// can have. The latter is a flat matrix of the wrong size, which its reader will report.
bool has_flat_matrices(const TextFile& head, std::size_t nodes, bool has_layout) {
  return std::ranges::any_of(split(head.text, '\n'), [&](std::string_view line) {
    const FlatMatrix matrix(line);
    const bool fits = matrix.numbers() == nodes * nodes ||
                      (matrix.numbers() == nodes * nodes + 1 && !matrix.has_label());
    return fits ? nodes > 2 || !has_layout : matrix.numbers() > nodes + 2 && !has_layout;
  });
}

// The first matrix tells whether all start with a time.
void visit_matrices(const NetworkFile& network, std::size_t nodes, LineStream& lines,
                    const Visit& visit) {
  std::optional<bool> has_times;
  const auto note = [&](std::string_view message) {
    network.reading().note("{}: {}", lines.name(), message);
  };
  while (const std::optional<std::string_view> line = lines.next()) {
    if (trim(*line).empty() || trim(*line).starts_with('#')) continue;
    FlatMatrix matrix(*line);
    if (!has_times && (matrix.is_header() || (matrix.has_label() && matrix.numbers() <= nodes))) {
      note(
          fmt::format("skipping line {} as a header with no pairs such as a->b, and reading each "
                      "matrix row by row",
                      lines.line()));
      continue;
    }
    if (!has_times) {
      has_times = matrix.has_label() || matrix.numbers() == nodes * nodes + 1;
      if (*has_times && !matrix.has_label())
        note("taking the first number of each line as its time");
    }
    const auto feed = [&](Reading& reading) {
      with_place(lines.name(), lines.line(), [&] { matrix.read(reading); });
    };
    Period period{lines.line(), [&] { return network.with_demands(lines.name(), feed); }};
    if (*has_times) period.name = matrix.take_time();
    if (!visit(period)) return;
  }
}

// A table with columns of times, in memory that does not grow with it. Its periods come in the
// order of their first rows.
class PeriodTable {
 public:
  PeriodTable(const TextFile& head, const CsvLayout& layout, std::vector<std::size_t> columns,
              const ReadOptions& options)
      : delimiter_(layout.rows.delimiter()),
        header_line_(layout.rows.line()),
        columns_(std::move(columns)),
        filter_(layout.headings, options) {
    const std::vector<std::string_view> lines = split(head.text, '\n');
    header_ =
        fmt::format("{}", fmt::join(std::span(lines).subspan(layout.first_line - 1,
                                                             header_line_ + 1 - layout.first_line),
                                    "\n"));
  }

  void visit_all(const NetworkFile& network, const std::function<LineStream()>& open,
                 const std::string& file, const Visit& visit) {
    for_each_row(open(), [&](std::string name, std::string_view line, std::size_t number) {
      if (!extents_.empty() && !indices_.contains(name) &&
          skips_as_total(name, file, network.reading()))
        return true;
      const auto [entry, is_new] = indices_.emplace(std::move(name), extents_.size());
      if (is_new) extents_.push_back({&entry->first, number});
      extents_[entry->second].last_line = number;
      extents_[entry->second].bytes += line.size();
      return true;
    });
    if (extents_.empty()) throw InputError(file, "no row has a period, or --where keeps none");
    for (bool goes_on = true; goes_on && next_ < extents_.size();) {
      const std::size_t before = next_;
      goes_on = pass(network, open(), visit);
      if (next_ == before) throw InputError(file, "the file changed while it was read");
    }
  }

 private:
  struct Extent {
    const std::string* name;
    std::size_t last_line;
    std::size_t bytes = 0;
  };

  // Empty for a row that has none, and nothing for one to skip. Throws for an open quote.
  [[nodiscard]] std::optional<std::string> period_of(std::string_view text) const {
    CsvRows row(text, delimiter_);
    if (!row.next()) return std::nullopt;
    TextRecord record;
    record.cells.assign(row.cells().begin(), row.cells().end());
    return filter_.keeps(record) ? std::optional(period_name(record, columns_)) : std::nullopt;
  }

  template <class Take>
  void for_each_row(LineStream lines, Take take) const {
    std::string row;
    std::size_t first_line = 0;
    while (const std::optional<std::string_view> line = lines.next()) {
      if (lines.line() <= header_line_ || *line == header_) continue;
      if (row.empty()) first_line = lines.line();
      row.append(*line);
      std::optional<std::string> name;
      try {
        name = period_of(row);
      } catch (const InputError&) {  // A quoted cell goes on in the next line.
        if (lines.line() - first_line > kMostCellLines) break;
        row += '\n';
        continue;
      }
      if (name && !take(std::move(*name), row, lines.line())) return;
      row.clear();
    }
    // The rows after an unclosed quote cannot be assigned to periods.
    if (!row.empty()) throw InputError(lines.name(), first_line, "a quote is never closed");
  }

  [[nodiscard]] Input read_next(const Excerpt& rows, const NetworkFile& network,
                                const std::string& file) const {
    if (extents_[next_].name->empty())
      throw InputError(file, extents_[next_].last_line, "this row has no period");
    return rows.read(network, file);
  }

  // Buffers the next periods up to `kPassBytes`, and visits each, in order, once it is complete.
  bool pass(const NetworkFile& network, LineStream lines, const Visit& visit) {
    std::map<std::size_t, Excerpt> open;
    std::size_t end = next_;
    for (std::size_t bytes = 0; end < extents_.size() && bytes < kPassBytes; ++end)
      bytes += extents_[end].bytes;
    const std::string file = lines.name();
    std::size_t first_skipped = extents_.size();
    bool goes_on = true;
    for_each_row(std::move(lines), [&](const std::string& name, std::string_view line,
                                       std::size_t number) {
      const auto found = indices_.find(name);
      const std::size_t index = found == indices_.end() ? extents_.size() : found->second;
      if (index >= end) first_skipped = std::min(first_skipped, index);
      if (index < next_ || index >= end) return true;
      if (!open.contains(index)) open[index].add(header_, header_line_);
      open[index].add(line, number);
      while (goes_on && next_ < end && extents_[next_].last_line <= number) {
        goes_on =
            visit({*extents_[next_].name, [&] { return read_next(open[next_], network, file); }});
        open.erase(next_++);
        end += end < first_skipped ? 1 : 0;  // So that a sorted table takes one pass.
      }
      return goes_on && next_ < end;
    });
    return goes_on;
  }

  char delimiter_;
  std::string header_;
  std::size_t header_line_;
  std::vector<std::size_t> columns_;
  RowFilter filter_;
  std::unordered_map<std::string, std::size_t> indices_;
  std::vector<Extent> extents_;
  std::size_t next_ = 0;
};

// Nothing unless the start of the file is a table of demands.
std::optional<DemandShape> shape_of(const TextFile& head, const CsvLayout& layout,
                                    const Reading& reading) {
  try {
    CsvTable table(head, layout, reading.options);
    return DemandShape(table, reading.nodes, reading.options);
  } catch (const InputError&) {  // Reading the whole will say so.
    return std::nullopt;
  }
}

bool is_csv(const TextFile& head) {
  try {
    return recognize(head, {}).as_demands == read_csv_demands;
  } catch (const InputError&) {  // Headings such as a_b tell nothing without the network.
    return true;
  }
}

void visit_file(const NetworkFile& network, std::size_t nodes, const std::string& path,
                const WarningHandler& warn, const Visit& visit) {
  const ReadOptions& options = network.reading().options;
  LineStream lines(ByteStream(path), warn);
  const TextFile head{lines.name(), std::string(lines.peek(kMostTitleLines + 2, kHeadBytes))};
  if (const OwnOutput kind = own_output(head.text);
      kind != OwnOutput::kNone && kind != OwnOutput::kRouteTable)
    refuse_own_output(head.name, kind, "demands");
  const std::optional<CsvLayout> layout = find_csv_layout(head, /*expects_series=*/true);
  const std::optional<DemandShape> shape =
      layout ? shape_of(head, *layout, network.reading()) : std::nullopt;
  const bool has_names =
      layout && (layout->is_list || (shape && shape->kind == DemandShape::Kind::kPairs));
  if (!has_names && has_flat_matrices(head, nodes, layout.has_value()))
    return visit_matrices(network, nodes, lines, visit);
  if (!layout || !(is_csv(head) || (shape && !shape->periods.empty()))) {
    visit({path, [&] { return network.with_demands({head.name, lines.rest()}); }});
  } else if (shape && !shape->periods.empty() && shape->amounts.size() <= 1) {
    const std::function<ByteStream()> reopen = lines.reopener(path);
    PeriodTable(head, *layout, shape->periods, options)
        .visit_all(
            network, [&] { return LineStream(reopen()); }, head.name, visit);
  } else if (shape && shape->amounts.size() <= 1 && shape->doubt.empty() && shape->pairs.empty()) {
    visit({path, [&] {
             return network.with_demands({head.name, lines.rest()}, read_csv_demands);
           }});
  } else {
    const TextFile whole{head.name, lines.rest()};
    MemoryTable table =
        CsvTable(whole, find_csv_layout(whole, /*expects_series=*/true).value(), options)
            .in_memory();
    for_each_period(network, table, path, visit);
  }
}

}  // namespace

void for_each_period(const NetworkFile& network, std::size_t nodes, const std::string& path,
                     const WarningHandler& warn, const Visit& visit) {
  bool is_visiting = false;  // The visitor's own errors are not the file's.
  try {
    visit_file(network, nodes, path, warn, [&](const Period& period) {
      is_visiting = true;
      const bool goes_on = visit(period);
      is_visiting = false;
      return goes_on;
    });
  } catch (const Error&) {
    if (is_visiting) throw;
    visit({path, [error = std::current_exception()]() -> Input { std::rethrow_exception(error); }});
  }
}

}  // namespace ordflow
