#include "report/row_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>

#include "instance/checks.hpp"
#include "report/html.hpp"
#include "support/refusal.hpp"
#include "support/text.hpp"

namespace ordflow {
namespace {

// Rows are flat, so anything deep is dropped.
nlohmann::json parse_row(std::string_view line) {
  const auto is_flat = [](int depth, nlohmann::json::parse_event_t, nlohmann::json&) {
    return depth < 3;
  };
  return nlohmann::json::parse(line, is_flat, /*allow_exceptions=*/false);
}

std::string text_in(const nlohmann::json& row, const char* key) {
  if (!row.contains(key)) throw InputError(fmt::format("this is no row with a '{}'", key));
  return row[key].is_string() ? row[key].get<std::string>() : row[key].dump();
}

std::optional<double> amount_in(const nlohmann::json& row, const char* key) {
  if (!row.contains(key) || row[key].is_null()) return std::nullopt;
  const double amount = row[key].is_number() ? row[key].get<double>() : -1;
  if (!is_drawable(amount)) throw InputError(fmt::format("'{}' is no number from 0", key));
  return amount;
}

RowFile::Entry entry_in(const nlohmann::json& row, RowFile::Kind kind) {
  constexpr std::array kNameKeys{"period", "failure", "instance"};  // Per kind.
  RowFile::Entry entry{text_in(row, kNameKeys.at(static_cast<std::size_t>(kind))),
                       text_in(row, "status"),
                       amount_in(row, "objective"),
                       amount_in(row, "baseline"),
                       amount_in(row, "vs_intact"),
                       amount_in(row, "cut_off_demand").value_or(0),
                       amount_in(row, "offered"),
                       amount_in(row, "carried"),
                       amount_in(row, "expansion"),
                       row.contains("expansion")};
  if (entry.status == "infeasible" || entry.status == "over_limit") entry.expansion.reset();
  entry.lower_bound = amount_in(row, "lower_bound");
  entry.worst = std::max(entry.objective, amount_in(row, "max_congestion"));
  entry.baseline_worst = std::max(entry.baseline, amount_in(row, "baseline_max_congestion"));
  if (row.contains("error")) entry.error = text_in(row, "error");
  if (kind != RowFile::Kind::kBatch) return entry;
  if (row.contains("demands")) entry.name += ", " + text_in(row, "demands");
  entry.norm = text_in(row, "norm");
  entry.seconds = amount_in(row, "seconds");
  return entry;
}

}  // namespace

bool RowFile::has_any(Figure value) const {
  return std::ranges::any_of(entries, [&](const Entry& own) { return (own.*value).has_value(); });
}

std::size_t RowFile::overloads(Figure value) const {
  return static_cast<std::size_t>(std::ranges::count_if(
      entries, [&](const Entry& own) { return is_over_capacity((own.*value).value_or(0)); }));
}

const RowFile::Entry& RowFile::peak(Figure value) const {
  return *std::ranges::max_element(entries, {}, value);
}

std::optional<RowFile> read_row_file(LineStream& lines) {
  constexpr std::size_t kLongestRow = std::size_t{1} << 20U;
  const std::string_view opening = lines.head(kLongestRow);
  const nlohmann::json first = parse_row(opening.substr(0, opening.find('\n')));
  RowFile rows{lines.name(), RowFile::Kind::kFailures,
               first.contains("norm") ? text_in(first, "norm") : "objective"};
  if (first.contains("period")) {
    rows.kind = RowFile::Kind::kSeries;
  } else if (!first.contains("failure")) {
    if (!first.contains("instance") || first.contains("format")) return std::nullopt;
    rows.kind = RowFile::Kind::kBatch;
  }
  const auto place = [&] { return fmt::format("{}:{}", rows.file, lines.line()); };
  with_place(place, [&] {
    while (const std::optional<std::string_view> line = lines.next()) {
      if (trim(*line).empty()) continue;
      rows.entries.push_back(entry_in(parse_row(*line), rows.kind));
    }
  });
  return rows;
}

}  // namespace ordflow
