#include "result/saved_paths.hpp"

#include <memory>
#include <optional>
#include <utility>

#include "support/text.hpp"

namespace ordflow {
namespace {

bool accept(std::string_view& text, std::string_view start) {
  const bool found = text.starts_with(start);
  if (found) text.remove_prefix(start.size());
  return found;
}

// Up to the next `end`, or all that is left.
std::string_view take_until(std::string_view& text, char end) {
  const std::string_view taken = text.substr(0, text.find(end));
  text.remove_prefix(taken.size());
  return taken;
}

// A whole number, or a string without escapes.
std::optional<std::string_view> take_name(std::string_view& text) {
  if (accept(text, "\"")) {
    const std::string_view name = take_until(text, '"');
    if (name.find('\\') != std::string_view::npos || !accept(text, "\"")) return std::nullopt;
    return name;
  }
  const std::string_view digits = take_until(text, ',');
  return parse_integer(digits) ? std::optional(digits) : std::nullopt;
}

}  // namespace

Routing as_routing(SavedPaths saved) {
  return Routing([shared = std::make_shared<const SavedPaths>(std::move(saved))](
                     const Routing::Visitor& visit) {
    std::vector<Path> paths;
    std::size_t path = 0;
    std::size_t edge = 0;
    std::size_t letter = 0;
    for (const SavedPaths::Row& row : shared->rows) {
      for (paths.clear(); path < row.end_path; ++path) {
        const auto [flow, end_edge] = shared->paths[path];
        paths.push_back({flow, std::span(shared->edges).subspan(edge, end_edge - edge)});
        edge = end_edge;
      }
      const auto name = std::string_view(shared->names).substr(letter, row.end_name - letter);
      letter = row.end_name;
      visit({{row.source, row.target, row.demand}, row.from_supplies, paths, name});
    }
  });
}

void PathSkimmer::skim(std::string_view piece, std::string& rest) {
  constexpr std::size_t kLongestLine = std::size_t{1} << 28U;
  constexpr std::size_t kLongestHeading = 32;
  if (piece.empty()) rest += std::exchange(unfinished_, {});
  while (!piece.empty()) {
    const std::string_view line = take_until(piece, '\n');
    const bool is_whole = accept(piece, "\n");
    if (is_in_other_line_) {
      rest += line;
    } else if (is_whole && unfinished_.empty()) {
      take_line(line, rest);
    } else if (unfinished_ += line; is_whole) {
      take_line(std::exchange(unfinished_, {}), rest);
    } else if (unfinished_.size() > (is_in_commodities_ ? kLongestLine : kLongestHeading)) {
      rest += std::exchange(unfinished_, {});
      is_in_other_line_ = true;
    }
    if (!is_whole) return;
    rest += '\n';
    is_in_other_line_ = false;
  }
}

void PathSkimmer::take_line(std::string_view line, std::string& rest) {
  const std::size_t paths = paths_.paths.size();
  const std::size_t edges = paths_.edges.size();
  if (std::string_view left = line; is_in_commodities_ && take_row(left)) {
    rest.append("null").append(left);
    return;
  }
  paths_.paths.resize(paths);
  paths_.edges.resize(edges);
  if (!line.starts_with("    ")) is_in_commodities_ = line == R"(  "commodities": [)";
  rest += line;
}

bool PathSkimmer::take_row(std::string_view& line) {
  if (!accept(line, R"(    {"source": )")) return false;
  const std::optional<std::string_view> source = take_name(line);
  if (!source || !accept(line, R"(, "target": )")) return false;
  const std::optional<std::string_view> target = take_name(line);
  if (!target || !accept(line, R"(, "demand": )")) return false;
  const std::optional<double> demand = parse_number(take_until(line, ','));
  if (accept(line, R"(, "max_hops": )")) take_until(line, ',');
  const std::optional<std::string_view> id = accept(line, R"(, "id": )") ? take_name(line) : "";
  if (!id) return false;
  const bool from_supplies = accept(line, R"(, "from_supplies": true)");
  if (!demand || !accept(line, R"(, "paths": [)")) return false;
  do {
    if (!take_path(line)) return false;
  } while (accept(line, ", "));
  if (!accept(line, "]}")) return false;
  paths_.close_row({name_of_(*source), name_of_(*target), *demand}, from_supplies, *id);
  return true;
}

// Its nodes are skipped. A name with a bracket in it makes the row fail, unless it also spells what
// follows the nodes, which a JSON string cannot do without escapes.
bool PathSkimmer::take_path(std::string_view& line) {
  constexpr std::size_t kMostDigits = 9;
  if (!accept(line, R"({"flow": )")) return false;
  const std::optional<double> flow = parse_number(take_until(line, ','));
  if (!flow || !accept(line, R"(, "nodes": [)")) return false;
  take_until(line, ']');
  if (!accept(line, R"(], "edges": [)")) return false;
  do {
    EdgeIndex edge = 0;
    std::size_t digits = 0;
    for (; digits < line.size() && is_digit(line[digits]); ++digits) {
      edge = 10 * edge + static_cast<EdgeIndex>(line[digits] - '0');
    }
    if (digits == 0 || digits > kMostDigits) return false;
    line.remove_prefix(digits);
    paths_.edges.push_back(edge);
  } while (accept(line, ","));
  paths_.paths.push_back({*flow, paths_.edges.size()});
  return accept(line, "]}");
}

}  // namespace ordflow
