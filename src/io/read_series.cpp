#include <algorithm>
#include <map>
#include <unordered_map>

#include "io/formats/csv_table.hpp"
#include "io/formats/readers.hpp"
#include "io/read_instance.hpp"
#include "io/rules/periods.hpp"
#include "text/limits.hpp"
#include "text/line_stream.hpp"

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

  [[nodiscard]] Input read(const NetworkFile& network, const std::string& file,
                           FileKind::Reader reader = nullptr) const {
    try {
      return network.with_demands({file, text}, reader);
    } catch (const InputError& error) {
      if (error.place() != file || error.line() == 0 || error.line() > lines.size()) throw;
      throw InputError(file, lines[error.line() - 1], std::string(error.cause()));
    }
  }
};

// Whether a line has n × n numbers, or more than a row of a labelled matrix can have. The latter is
// a flat matrix of the wrong size, which its reader will report.
bool has_flat_matrices(const TextFile& head, std::size_t nodes) {
  std::size_t most = 0;
  for (const std::string_view line : split(head.text, '\n')) {
    if (line.find_first_not_of("0123456789.eE+- \t,;") != std::string_view::npos) continue;
    std::size_t numbers = 0;
    const auto is_gap = [](char c) { return is_space(c) || c == ',' || c == ';'; };
    for (std::size_t at = 0; at < line.size(); ++at)
      numbers += !is_gap(line[at]) && (at == 0 || is_gap(line[at - 1])) ? 1 : 0;
    if (numbers == nodes * nodes && (nodes > 2 || !find_csv_layout(head))) return true;
    most = std::max(most, numbers);
  }
  return most > nodes + 2 && !find_csv_layout(head);
}

void visit_matrices(const NetworkFile& network, LineStream& lines, const Visit& visit) {
  while (const std::optional<std::string_view> line = lines.next()) {
    if (trim(*line).empty() || trim(*line).starts_with('#')) continue;
    Excerpt own;
    own.add(*line, lines.line());
    const auto read = [&] { return own.read(network, lines.name(), read_flat_matrix); };
    if (!visit({lines.line(), read})) return;
  }
}

// A demand list with a column of times. Its periods come in the order of their first rows.
class PeriodTable {
 public:
  explicit PeriodTable(const TextFile& head) {
    const std::optional<CsvLayout> layout = find_csv_layout(head);
    if (!layout || !layout->is_list) return;
    CsvRows rows = layout->rows;
    delimiter_ = rows.delimiter();
    header_line_ = rows.line();
    header_ = split(head.text, '\n').at(header_line_ - 1);
    if (!rows.next()) return;
    TextRecord first;
    first.cells.assign(rows.cells().begin(), rows.cells().end());
    columns_ = period_columns(layout->headings, first);
  }

  [[nodiscard]] bool has_periods() const { return !columns_.empty(); }

  void visit_all(const NetworkFile& network, const std::function<LineStream()>& open,
                 const Visit& visit) {
    for_each_row(open(), [&](std::string name, std::string_view line, std::size_t number) {
      const auto [entry, is_new] = indices_.emplace(std::move(name), extents_.size());
      if (is_new) extents_.push_back({&entry->first, number});
      extents_[entry->second].last_line = number;
      extents_[entry->second].bytes += line.size();
      return true;
    });
    for (bool goes_on = true; goes_on && next_ < extents_.size();) {
      const std::size_t before = next_;
      goes_on = pass(network, open(), visit);
      if (next_ == before) throw InputError(open().name(), "the file changed while it was read");
    }
  }

 private:
  struct Extent {
    const std::string* name;
    std::size_t last_line;
    std::size_t bytes = 0;
  };

  // Empty for a row that has none, and nothing for a blank row. Throws for an open quote.
  [[nodiscard]] std::optional<std::string> period_of(std::string_view text) const {
    CsvRows row(text, delimiter_);
    if (!row.next()) return std::nullopt;
    std::string name;
    for (const std::size_t column : columns_)
      name.append(name.empty() ? "" : " ").append(row.cell(column));
    return name;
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

  char delimiter_ = ',';
  std::string header_;
  std::size_t header_line_ = 0;
  std::vector<std::size_t> columns_;
  std::unordered_map<std::string, std::size_t> indices_;
  std::vector<Extent> extents_;
  std::size_t next_ = 0;
};

void visit_file(const NetworkFile& network, std::size_t nodes, const std::string& path,
                const WarningHandler& warn, const Visit& visit) {
  LineStream lines(ByteStream(path), warn);
  const TextFile head{lines.name(), std::string(lines.peek(kMostTitleLines + 2, kHeadBytes))};
  PeriodTable table(head);
  if (table.has_periods()) {
    const std::function<ByteStream()> reopen = lines.reopener(path);
    table.visit_all(
        network, [&] { return LineStream(reopen()); }, visit);
  } else if (has_flat_matrices(head, nodes)) {
    visit_matrices(network, lines, visit);
  } else {
    visit({path, [&] { return network.with_demands({head.name, lines.rest()}); }});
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
