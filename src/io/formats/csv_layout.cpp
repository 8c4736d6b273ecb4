#include "io/formats/csv_layout.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "support/text.hpp"
#include "text/limits.hpp"

namespace ordflow {
namespace {

// "Source_Node" and "Capacity (Mbit/s)" become "source" and "capacity".
std::string column_name(std::string_view heading) {
  std::string name = lowercase(heading.substr(0, heading.find_first_of("([")));
  std::erase_if(name, [](char c) { return is_space(c) || c == '_' || c == '-' || c == '#'; });
  for (const std::string_view suffix : {"id", "node", "zone"}) {
    if (name.size() > suffix.size() && name.ends_with(suffix))
      name.resize(name.size() - suffix.size());
  }
  return name;
}

bool has_any(const std::vector<std::string>& columns,
             std::initializer_list<std::string_view> names) {
  return std::find_first_of(columns.begin(), columns.end(), names.begin(), names.end()) !=
         columns.end();
}

const std::initializer_list<std::string_view> kSourceNames{"source", "from", "src", "origin",
                                                           "tail",   "init", "u",   "o"};
const std::initializer_list<std::string_view> kTargetNames{
    "target", "to", "dst", "destination", "dest", "sink", "head", "term", "v", "d"};

// A matrix's first row is labelled like one of its columns.
bool opens_matrix(CsvRows rows) {
  const std::vector<std::string> labels(rows.cells().begin(), rows.cells().end());
  return labels.size() >= 2 && rows.next() && rows.width() >= labels.size() &&
         !rows.cell(0).empty() &&
         std::find(labels.begin() + (rows.width() > labels.size() ? 0 : 1), labels.end(),
                   rows.cell(0)) != labels.end();
}

std::optional<CsvLayout> try_header(CsvRows rows, bool as_matrix) {
  try {
    if (!rows.next()) return std::nullopt;
    std::vector<std::string> columns;
    for (const std::string& heading : rows.cells()) columns.push_back(column_name(heading));
    const bool fits = as_matrix ? opens_matrix(rows)
                                : has_any(columns, kSourceNames) && has_any(columns, kTargetNames);
    if (fits) return CsvLayout{std::move(rows), std::move(columns), as_matrix};
  } catch (const InputError&) {  // A title may hold a stray quote.
  }
  return std::nullopt;
}

// Titles have spaces, so spaces delimit only when nothing else does.
std::optional<CsvLayout> search_header(std::string_view text, std::string_view delimiters,
                                       bool as_matrix) {
  for (std::size_t line = 1; line <= kMostTitleLines && !text.empty(); ++line) {
    const std::string_view own = text.substr(0, text.find('\n'));
    for (const char delimiter : delimiters) {
      if (own.find(delimiter) == std::string_view::npos) continue;
      if (auto layout = try_header({text, delimiter, line}, as_matrix)) return layout;
    }
    text.remove_prefix(std::min(own.size() + 1, text.size()));
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::size_t> CsvLayout::find(std::initializer_list<std::string_view> names) const {
  for (const std::string_view name : names) {
    const auto found = std::find(columns.begin(), columns.end(), name);
    if (found == columns.end()) continue;
    if (std::find(found + 1, columns.end(), name) != columns.end()) {
      throw InputError(fmt::format("two columns are called {}", quote(name)));
    }
    return static_cast<std::size_t>(found - columns.begin());
  }
  return std::nullopt;
}

std::optional<std::size_t> CsvLayout::source() const {
  return find(kSourceNames);
}

std::optional<std::size_t> CsvLayout::target() const {
  return find(kTargetNames);
}

std::optional<std::size_t> CsvLayout::capacity(const std::string& attribute) const {
  if (attribute.empty()) return find({"capacity", "cap", "bw", "bandwidth"});
  const auto exact = std::find(rows.cells().begin(), rows.cells().end(), attribute);
  if (exact != rows.cells().end()) return static_cast<std::size_t>(exact - rows.cells().begin());
  return find({column_name(attribute)});
}

std::optional<std::size_t> CsvLayout::demand() const {
  return find({"demand", "flow", "volume", "trips", "traffic", "amount"});
}

std::optional<std::size_t> CsvLayout::row_name() const {
  for (const std::string_view name : {"id", "demandid", "name", "label"}) {
    const auto found = std::find(columns.begin(), columns.end(), name);
    if (found != columns.end()) return static_cast<std::size_t>(found - columns.begin());
  }
  return std::nullopt;
}

std::optional<CsvLayout> find_csv_layout(const TextFile& file) {
  for (const std::string_view delimiters : {"\t;,|", " "}) {
    for (const bool as_matrix : {false, true}) {
      if (auto layout = search_header(file.text, delimiters, as_matrix)) return layout;
    }
  }
  return std::nullopt;
}

}  // namespace ordflow
