#include "io/read_groups.hpp"

#include <fmt/core.h>

#include <map>

#include "text/scanner.hpp"

namespace ordflow {

std::vector<Failure> read_failure_groups(const TextFile& file, const Instance& instance) {
  const std::span<const Edge> edges = instance.edges();
  std::map<std::string_view, EdgeList> by_id;
  for (EdgeIndex e = 0; e < edges.size(); ++e) {
    by_id[instance.has_graph() ? edges[e].id : instance.nodes()[e].id].push_back(e);
  }
  const auto add_edges = [&](std::string_view word, EdgeList& group) {
    if (const auto named = by_id.find(word); named != by_id.end()) {
      group.insert(group.end(), named->second.begin(), named->second.end());
    } else if (const std::int64_t e = parse_integer(word).value_or(-1);
               e >= 0 && e < std::ssize(edges)) {
      group.push_back(static_cast<EdgeIndex>(e));
    } else {
      throw InputError(fmt::format("{} is neither an edge's id nor an index below {}", quote(word),
                                   edges.size()));
    }
  };
  std::vector<Failure> failures;
  Scanner in(file, '#', ",:");
  in.located([&] {
    while (in.next_line()) {
      const std::size_t colon = in.rest().find(':');
      Failure failure{std::string(trim(in.rest().substr(0, colon))), {}};
      while (colon != std::string_view::npos && !in.accept(":")) in.word("group's name");
      while (!in.at_line_end()) {
        if (!in.accept(",")) add_edges(in.word("edge"), failure.edges);
      }
      if (failure.edges.empty()) throw InputError("this group has no edges");
      failures.push_back(std::move(failure));
    }
  });
  if (failures.empty()) throw InputError(file.name, "the file lists no groups");
  return failures;
}

}  // namespace ordflow
