#include "report/row_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <nlohmann/json.hpp>

#include "instance/checks.hpp"
#include "report/html.hpp"
#include "support/refusal.hpp"
#include "support/text.hpp"

namespace ordflow {
namespace {

// Rows hold at most lists of flat objects, so anything deeper is dropped.
nlohmann::json parse_row(std::string_view line) {
  const auto is_flat = [](int depth, nlohmann::json::parse_event_t, nlohmann::json&) {
    return depth < 4;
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

const nlohmann::json& list_in(const nlohmann::json& row, const char* key) {
  static const nlohmann::json none = nlohmann::json::array();
  if (!row.contains(key)) return none;
  if (!row[key].is_array()) throw InputError(fmt::format("'{}' is no list", key));
  return row[key];
}

std::uint32_t edge_in(const nlohmann::json& value, const char* key) {
  if (!value.is_number_unsigned() || value.get<std::uint64_t>() > UINT32_MAX)
    throw InputError(fmt::format("'{}' holds something other than an edge's index", key));
  return value.get<std::uint32_t>();
}

// Gathers the network from the `ends` and `nodes` of all rows.
class PlaceReader {
 public:
  void read(const nlohmann::json& row, const std::vector<std::uint32_t>& edges) {
    const nlohmann::json& ends = list_in(row, "ends");
    if (row.contains("ends") && ends.size() != edges.size())
      throw InputError("'ends' needs one entry per edge");
    for (std::size_t i = 0; i < ends.size(); ++i) {
      const bool is_directed = !ends[i].contains("directed") || ends[i]["directed"] != false;
      edges_.try_emplace(
          edges[i],
          Claim::EdgeRow{name(ends[i], "source"), name(ends[i], "target"), 1, 0, is_directed,
                         ends[i].contains("id") ? text_in(ends[i], "id") : ""});
    }
    for (const nlohmann::json& own : list_in(row, "nodes")) {
      Claim::NodeRow node{name(own, "id"), own.contains("label") ? text_in(own, "label") : "", {}};
      if (own.contains("x") && own.contains("y") && own["x"].is_number() && own["y"].is_number())
        node.position = {own["x"].get<double>(), own["y"].get<double>()};
      nodes_.try_emplace(node.node, node);
    }
  }

  void finish(RowFile& rows) && {
    rows.places.names = std::move(names_);
    for (auto& [index, node] : nodes_) rows.places.nodes.push_back(std::move(node));
    for (auto& [index, edge] : edges_) {
      rows.place_edges.push_back(index);
      rows.places.edges.push_back(std::move(edge));
    }
  }

 private:
  std::uint32_t name(const nlohmann::json& object, const char* key) {
    const auto [known, is_new] =
        indices_.try_emplace(text_in(object, key), static_cast<std::uint32_t>(names_.size()));
    if (is_new) names_.push_back(known->first);
    return known->second;
  }

  std::vector<std::string> names_;
  std::map<std::string, std::uint32_t> indices_;
  std::map<std::uint32_t, Claim::NodeRow> nodes_;
  std::map<std::uint32_t, Claim::EdgeRow> edges_;
};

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
  if (entry.misses_limit()) entry.expansion.reset();
  if (entry.offered && entry.carried) {
    const double shed = *entry.offered - *entry.carried;
    entry.shed = shed > 1e-12 * *entry.offered ? shed : 0;
  }
  entry.norm_limit = amount_in(row, "norm_limit");
  if (!entry.misses_limit()) entry.total_length = amount_in(row, "total_length");
  entry.lower_bound = amount_in(row, "lower_bound");
  entry.worst = std::max(entry.objective, amount_in(row, "max_congestion"));
  entry.baseline_worst = std::max(entry.baseline, amount_in(row, "baseline_max_congestion"));
  if (row.contains("error")) entry.error = text_in(row, "error");
  if (kind == RowFile::Kind::kFailures) {
    for (const nlohmann::json& edge : list_in(row, "edges"))
      entry.edges.push_back(edge_in(edge, "edges"));
    if (row.contains("baseline_worst_edge"))
      entry.baseline_worst_edge = edge_in(row["baseline_worst_edge"], "baseline_worst_edge");
    entry.is_of_node = row.contains("own_demand");
  }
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
               first.contains("norm") ? text_in(first, "norm") : "unknown"};
  if (first.contains("period")) {
    rows.kind = RowFile::Kind::kSeries;
  } else if (!first.contains("failure")) {
    if (!first.contains("instance") || first.contains("format")) return std::nullopt;
    rows.kind = RowFile::Kind::kBatch;
  }
  const auto place = [&] { return fmt::format("{}:{}", rows.file, lines.line()); };
  PlaceReader places;
  with_place(place, [&] {
    while (const std::optional<std::string_view> line = lines.next()) {
      if (trim(*line).empty()) continue;
      const nlohmann::json row = parse_row(*line);
      rows.entries.push_back(entry_in(row, rows.kind));
      rows.has_baseline_worst |= row.contains("baseline_max_congestion");
      if (!rows.baseline_intact)
        rows.baseline_intact = amount_in(row, "baseline_intact_congestion");
      if (!rows.failure_count) rows.failure_count = amount_in(row, "failure_count");
      if (rows.kind == RowFile::Kind::kFailures) places.read(row, rows.entries.back().edges);
    }
  });
  std::move(places).finish(rows);
  return rows;
}

}  // namespace ordflow
