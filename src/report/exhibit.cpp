#include "report/exhibit.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <nlohmann/json.hpp>

#include "result/priced_goal.hpp"
#include "support/refusal.hpp"
#include "support/text.hpp"

namespace ordflow {
namespace {

bool is_drawable(double value) {
  return value >= 0 && value <= 1e250;
}

// Those of shedding and expansion. One that is missing cannot be drawn.
std::vector<double> goal_figures(const Claim& claim) {
  std::vector<double> figures;
  const auto add = [&](std::initializer_list<std::optional<double>> all,
                       std::optional<double> gap) {
    for (const std::optional<double>& own : all) figures.push_back(own.value_or(std::nan("")));
    figures.push_back(gap == kUnlimited ? 0 : gap.value_or(std::nan("")));
  };
  if (claim.options.shed)
    add({claim.norm_limit, claim.offered, claim.carried, claim.carried_bound}, claim.carried_gap);
  if (claim.options.expand)
    add({claim.norm_limit, claim.expansion, claim.expansion_bound}, claim.expansion_gap);
  for (const Claim::EdgeRow& row : claim.edges) {
    if (row.added.value_or(0) == 0) continue;
    const double cost = row.expansion_cost.value_or(std::nan(""));
    figures.insert(figures.end(), {row.added.value(), cost, row.added.value() * cost});
  }
  for (const Claim::CommodityRow& row : claim.shortfalls)
    figures.insert(figures.end(), {row.carried.value(), row.priority, row.demand * row.priority});
  return figures;
}

void check_drawable(const std::string& file, const Claim& claim) {
  std::vector<double> figures{claim.objective, claim.lower_bound,
                              claim.gap == kUnlimited ? 0 : claim.gap, claim.eps};
  for (const Bounds& bounds : claim.history)
    figures.insert(figures.end(), {bounds.objective, bounds.lower_bound});
  for (const auto& [what, values] :
       {std::pair{"congestion", claim.congestion}, std::pair{"prices", claim.proof.prices},
        std::pair{"the bounds", figures}, std::pair{"the goal's figures", goal_figures(claim)},
        std::pair{"length_prices", claim.length_proof.prices},
        std::pair{"shed_prices", claim.shed_proof.prices},
        std::pair{"norm_weights", claim.norm_weights.value_or(std::vector<double>{})}}) {
    for (const double value : values) {
      if (!is_drawable(value))
        throw InputError(printable(file), fmt::format("{} cannot hold {}", what, value));
    }
  }
  const std::size_t edges = claim.edges.size();
  if (claim.congestion.size() != edges || claim.proof.prices.size() != edges ||
      PricedGoal::of(claim).prices.size() != edges) {
    throw InputError(printable(file), "congestion and prices need one entry per edge");
  }
}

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
  if (kind != RowFile::Kind::kBatch) return entry;
  if (row.contains("demands")) entry.name += ", " + text_in(row, "demands");
  entry.norm = text_in(row, "norm");
  entry.lower_bound = amount_in(row, "lower_bound");
  entry.seconds = amount_in(row, "seconds");
  if (row.contains("error")) entry.error = text_in(row, "error");
  return entry;
}

}  // namespace

Exhibit::Exhibit(std::string path, Claim result)
    : file(std::move(path)), claim(std::move(result)), names_(claim.names) {
  check_drawable(file, claim);
  for (const Claim::NodeRow& node : claim.nodes) {
    if (!node.label.empty()) names_[node.node] = node.label;
  }
  for (std::uint32_t e = 0; e < claim.edges.size(); ++e) {
    Claim::EdgeRow& row = claim.edges[e];
    if (row.added > 0)
      purchases.push_back({e, row.capacity, row.added.value(), row.expansion_cost.value()});
    row.capacity = row.expanded_capacity();
    row.added.reset();
    if (row.capacity > 0 && row.capacity < kUnlimited) by_congestion.push_back(e);
  }
  std::ranges::stable_sort(by_congestion, {}, [&](auto e) { return -claim.congestion[e]; });
  for (const std::uint32_t e : by_congestion) sorted_congestion.push_back(claim.congestion[e]);
  if (claim.norm_weights) {
    weights = *claim.norm_weights;
  } else if (!claim.names_weight_files()) {
    weights = Norm(claim.norm).weights(by_congestion.size());
  }
  weights.resize(std::min(weights.size(), by_congestion.size()));
}

std::string Exhibit::edge_name(std::size_t edge) const {
  const Claim::EdgeRow& row = claim.edges[edge];
  if (!claim.has_graph) return node_name(row.source);
  return fmt::format("{} {} {}{}", node_name(row.source), row.directed ? "→" : "–",
                     node_name(row.target), row.id.empty() ? "" : " (" + html(row.id) + ")");
}

std::string html(std::string_view text) {
  std::string escaped;
  for (const char c : printable(text)) {
    const bool is_markup = std::string_view("<>&\"'").find(c) != std::string_view::npos;
    escaped += is_markup ? fmt::format("&#{};", static_cast<int>(c)) : std::string(1, c);
  }
  return escaped;
}

std::string figure(double value) {
  return std::abs(value) >= 9999.5 && std::abs(value) < 1e9 ? fmt::format("{:.0f}", value)
                                                            : fmt::format("{:.4g}", value);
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
