#include "report/network_map.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "report/arrange.hpp"

namespace ordflow {
namespace {

constexpr std::uint32_t kUnmatched = UINT32_MAX;

// Joins networks by the ids of their nodes. Parallel edges go by their ids, then by their
// capacities, and then by their order.
class NetworkUnion {
 public:
  explicit NetworkUnion(Claim& whole) : whole_(whole) {
    for (std::uint32_t v = 0; v < whole.names.size(); ++v) nodes_.emplace(whole.names[v], v);
    for (std::uint32_t e = 0; e < whole.edges.size(); ++e) {
      const Claim::EdgeRow& edge = whole.edges[e];
      edges_.emplace(ends_of(edge.source, edge.target, edge.directed), e);
    }
  }

  /// Per edge of `part`, that of the whole, or `kUnmatched`.
  [[nodiscard]] std::vector<std::uint32_t> match(const Claim& part) const {
    std::vector<std::uint32_t> matches(part.edges.size(), kUnmatched);
    std::vector<bool> is_taken(whole_.edges.size());
    for (const Likeness wanted : {kSame, kSameId, kAlike}) {
      for (std::size_t e = 0; e < matches.size(); ++e) {
        if (matches[e] != kUnmatched) continue;
        const Claim::EdgeRow& edge = part.edges[e];
        const auto [first, end] = edges_.equal_range(
            ends_of(find(part.names[edge.source]), find(part.names[edge.target]), edge.directed));
        const bool is_alone = first != end && std::next(first) == end;
        const auto found = std::find_if(first, end, [&](const auto& own) {
          return !is_taken[own.second] &&
                 likeness(whole_.edges[own.second], edge, is_alone) <= wanted;
        });
        if (found != end) is_taken[matches[e] = found->second] = true;
      }
    }
    return matches;
  }

  /// Adds the unmatched edges, and returns the nodes of the whole per name of `part`. They are
  /// numbered by the edges, so that the order of a file's members does not change the layout.
  std::vector<std::uint32_t> add(const Claim& part, std::vector<std::uint32_t>& matches) {
    const std::size_t known = whole_.names.size();
    for (std::size_t e = 0; e < part.edges.size(); ++e) {
      if (matches[e] != kUnmatched) continue;
      matches[e] = static_cast<std::uint32_t>(whole_.edges.size());
      const Claim::EdgeRow& edge = part.edges[e];
      whole_.edges.push_back({insert(part.names[edge.source]), insert(part.names[edge.target]),
                              edge.capacity, 0, edge.directed, edge.id});
    }
    std::vector<std::string> lonely;
    std::ranges::copy_if(part.names, std::back_inserter(lonely),
                         [&](const std::string& id) { return find(id) == kUnmatched; });
    std::ranges::sort(lonely);
    for (const std::string& id : lonely) insert(id);
    std::vector<std::uint32_t> nodes;
    for (const std::string& id : part.names) nodes.push_back(find(id));
    for (Claim::NodeRow node : part.nodes) {
      node.node = nodes[node.node];
      if (node.node >= known) whole_.nodes.push_back(std::move(node));
    }
    return nodes;
  }

 private:
  using Ends = std::tuple<std::uint32_t, std::uint32_t, bool>;

  enum Likeness { kSame, kSameId, kAlike, kOther };

  static Ends ends_of(std::uint32_t source, std::uint32_t target, bool is_directed) {
    if (!is_directed && source > target) std::swap(source, target);
    return {source, target, is_directed};
  }
  // An edge that has no parallel may have been renumbered.
  static Likeness likeness(const Claim::EdgeRow& known, const Claim::EdgeRow& edge, bool is_alone) {
    if (known.id == edge.id) return known.capacity == edge.capacity ? kSame : kSameId;
    return is_alone || known.id.empty() || edge.id.empty() ? kAlike : kOther;
  }

  [[nodiscard]] std::uint32_t find(const std::string& id) const {
    const auto found = nodes_.find(id);
    return found == nodes_.end() ? kUnmatched : found->second;
  }
  std::uint32_t insert(const std::string& id) {
    const auto [found, is_new] =
        nodes_.try_emplace(id, static_cast<std::uint32_t>(whole_.names.size()));
    if (is_new) whole_.names.push_back(id);
    return found->second;
  }

  Claim& whole_;
  std::unordered_map<std::string, std::uint32_t> nodes_;
  std::multimap<Ends, std::uint32_t> edges_;
};

bool join(NetworkMap& map, Exhibit& exhibit) {
  const Claim& claim = exhibit.claim;
  if (map.exhibits.empty()) map.network.has_graph = claim.has_graph;
  if (map.network.has_graph != claim.has_graph) return false;
  NetworkUnion both(map.network);
  std::vector<std::uint32_t> matches = both.match(claim);
  const auto shared =
      matches.size() - static_cast<std::size_t>(std::ranges::count(matches, kUnmatched));
  const bool is_alike = 3 * shared >= 2 * std::max(matches.size(), map.network.edges.size());
  if (!map.exhibits.empty() && !is_alike) return false;
  exhibit.map_node = both.add(claim, matches);
  exhibit.map_edge = std::move(matches);
  exhibit.place = map.exhibits.size();
  map.exhibits.push_back(&exhibit);
  return true;
}

// Whether the rows' indices are those of the exhibit's edges. Rows that give no ends are judged by
// their names, of which those of groups say nothing.
bool is_about(const RowFile& rows, const Exhibit& exhibit) {
  const Claim& claim = exhibit.claim;
  std::size_t named = 0;
  for (const RowFile::Entry& own : rows.entries) {
    if (std::ranges::any_of(own.edges, [&](std::uint32_t e) { return e >= claim.edges.size(); }))
      return false;
    if (own.edges.empty()) continue;
    const Claim::EdgeRow& edge = claim.edges[own.edges[0]];
    const auto is_named = [&](std::uint32_t node) {
      return html(own.name).find(exhibit.node_name(node)) != std::string::npos;
    };
    named += (own.is_of_node ? is_named(edge.source) || is_named(edge.target)
                             : is_named(edge.source) && is_named(edge.target))
                 ? 1U
                 : 0U;
  }
  for (std::size_t i = 0; i < rows.place_edges.size(); ++i) {
    const Claim::EdgeRow& said = rows.places.edges[i];
    const Claim::EdgeRow& edge = claim.edges[rows.place_edges[i]];
    if (said.id != edge.id || rows.places.names[said.source] != claim.names[edge.source] ||
        rows.places.names[said.target] != claim.names[edge.target])
      return false;
  }
  return claim.has_graph && (!rows.place_edges.empty() || 10 * named >= 9 * rows.entries.size());
}

// `on_map` gives the map's edge for one of the instance, if it has it.
template <class OnMap>
void attach(std::vector<NetworkMap>& maps, std::size_t index, RowFile& rows, OnMap on_map) {
  for (RowFile::Entry& own : rows.entries) {
    for (const std::uint32_t e : std::exchange(own.edges, {})) {
      if (const std::optional<std::uint32_t> edge = on_map(e)) own.edges.push_back(*edge);
    }
    if (own.baseline_worst_edge) own.baseline_worst_edge = on_map(*own.baseline_worst_edge);
  }
  rows.map = index;
  for (const RowFile* earlier : maps[index].failures) rows.first_on_map += earlier->entries.size();
  maps[index].failures.push_back(&rows);
}

void place_failures(std::vector<NetworkMap>& maps, std::span<const Exhibit> exhibits,
                    RowFile& rows) {
  for (const Exhibit& exhibit : exhibits) {
    if (!is_about(rows, exhibit)) continue;
    return attach(maps, exhibit.map, rows, [&](std::uint32_t e) {
      return e < exhibit.map_edge.size() ? std::optional(exhibit.map_edge[e]) : std::nullopt;
    });
  }
  if (rows.place_edges.empty()) return;
  std::vector<std::uint32_t> matches(rows.place_edges.size(), kUnmatched);
  NetworkUnion(maps.emplace_back().network).add(rows.places, matches);
  attach(maps, maps.size() - 1, rows, [&](std::uint32_t e) {
    const std::vector<std::uint32_t>& known = rows.place_edges;
    const auto at = static_cast<std::uint32_t>(std::ranges::lower_bound(known, e) - known.begin());
    return at < known.size() && known[at] == e ? std::optional(at) : std::nullopt;
  });
}

}  // namespace

std::string NetworkMap::Panel::title() const {
  if (layer == 0) return is_vertical ? "Vertical wires" : "Horizontal wires";
  return fmt::format("Layer {}, {}", layer, is_vertical ? "vertical" : "horizontal");
}

bool NetworkMap::shows(const Panel& panel, std::size_t edge) const {
  const Claim::EdgeRow& row = network.edges[edge];
  const Point from = positions[row.source];
  const Point to = positions[row.target];
  return (panel.is_vertical ? from.y != to.y : from.x != to.x) &&
         (panel.layer == 0 || panel.layer == layers[row.source]);
}

std::vector<NetworkMap> share_maps(std::span<Exhibit> exhibits, std::span<RowFile> row_files) {
  std::vector<NetworkMap> maps;
  for (Exhibit& exhibit : exhibits) {
    for (exhibit.map = 0; exhibit.map < maps.size() && !join(maps[exhibit.map], exhibit);)
      ++exhibit.map;
    if (exhibit.map == maps.size()) join(maps.emplace_back(), exhibit);
  }
  for (RowFile& rows : row_files) {
    if (rows.kind == RowFile::Kind::kFailures) place_failures(maps, exhibits, rows);
  }
  for (NetworkMap& map : maps) {
    map.labels = map.network.names;
    for (const Claim::NodeRow& node : map.network.nodes) {
      if (!node.label.empty()) map.labels[node.node] = node.label;
    }
    if (map.is_drawn()) arrange(map);
  }
  return maps;
}

}  // namespace ordflow
