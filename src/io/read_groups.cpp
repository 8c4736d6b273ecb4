#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "io/read_instance.hpp"
#include "io/rules/edge_names.hpp"
#include "support/refusal.hpp"
#include "text/own_output.hpp"
#include "text/scanner.hpp"

namespace ordflow {
namespace {

constexpr std::string_view kGaps = " \t\v\f,";

// The first of `marks`, or else the end. Double quotes around a word hide the marks within.
std::size_t find_mark(std::string_view text, std::string_view marks) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (marks.find(text[at]) != std::string_view::npos) return at;
    const bool opens_word =
        at == 0 || is_space(text[at - 1]) || text[at - 1] == ',' || text[at - 1] == ':';
    const std::size_t close = opens_word && text[at] == '"' ? text.find('"', at + 1) : at;
    if (close != std::string_view::npos) at = close;
  }
  return text.size();
}

// The edges of a list of names. One that is none throws if `must_exist`, and else empties the list.
EdgeList listed_edges(std::string_view list, const EdgeNames& names, bool must_exist) {
  EdgeList edges;
  for (std::string_view rest = list; !rest.empty();) {
    std::string_view word = rest.substr(0, find_mark(rest, kGaps));
    rest.remove_prefix(std::min(word.size() + 1, rest.size()));
    if (word.empty()) continue;
    if (word.size() > 1 && word.front() == '"' && word.back() == '"')
      word = word.substr(1, word.size() - 2);
    EdgeList own = names.find(word);
    if (own.empty()) {
      own = names.find(trim(list));  // A name that stands alone needs no quotes.
      return own.empty() && must_exist ? names.at(word) : own;
    }
    edges.insert(edges.end(), own.begin(), own.end());
  }
  if (edges.empty() && must_exist) refuse("this group has no edges");
  return edges;
}

// A colon with a space after it ends the group's name. Any other joins SOURCE:TARGET if it can,
// as it does for --set-capacity.
Failure read_group(std::string_view line, const EdgeNames& names, const WarningHandler& warn) {
  const std::size_t colon = find_mark(line, ":");
  if (colon == line.size()) return {std::string(line), listed_edges(line, names, true)};
  const std::string name(trim(line.substr(0, colon)));
  const std::string_view rest = line.substr(colon + 1);
  if (rest.empty() || is_space(rest[0])) return {name, listed_edges(rest, names, true)};

  const EdgeList if_named = listed_edges(rest, names, false);
  const std::string source = name.substr(name.find_last_of(kGaps) + 1);
  const std::string_view target = rest.substr(0, find_mark(rest, kGaps));
  const bool joins_nodes = names.is_node(source) && names.is_node(target);
  const EdgeList if_unnamed = listed_edges(line, names, joins_nodes && if_named.empty());
  const std::string as_named = fmt::format("'{}: {}'", printable(name), printable(rest));
  if (if_unnamed.empty() && joins_nodes)
    warn(fmt::format("taking {} as the group's name; write {} to say so", quote(name), as_named));
  if (if_unnamed.empty() || if_unnamed == if_named) return {name, listed_edges(rest, names, true)};
  if (!if_named.empty())
    warn(fmt::format("taking {} as an edge's name; for a group's name, write {}", quote(line),
                     as_named));
  return {std::string(line), if_unnamed};
}

}  // namespace

std::vector<Failure> read_failure_groups(const TextFile& file, const Instance& instance,
                                         const WarningHandler& warn) {
  if (const OwnOutput kind = own_output(file.text); kind != OwnOutput::kNone)
    refuse_own_output(file.name, kind, "a list of groups");
  const EdgeNames names(instance.nodes(), instance.edges(), instance.has_graph());
  const auto remark = [&](const std::string& message) {
    if (warn) warn(file.name + ": " + message);
  };
  std::vector<Failure> failures;
  std::set<std::string> doubted;
  Scanner in(file);
  in.located([&] {
    while (in.next_line()) {
      const std::string_view line = trim(in.rest().substr(0, find_mark(in.rest(), "#")));
      if (line.empty()) continue;
      failures.push_back(read_group(line, names, remark));
      // A shared id may well name a group, but a number was likelier meant as an index.
      const std::vector<std::string_view> words = split(line, ' ');
      for (const EdgeIndex e : failures.back().edges) {
        const std::string& id = instance.edges()[e].id;
        if (!parse_integer(id) || std::ranges::count(words, id) == 0 || !doubted.insert(id).second)
          continue;
        if (const std::string doubt = names.doubt(id); !doubt.empty()) remark(doubt);
      }
    }
  });
  if (failures.empty()) throw InputError(file.name, "the file lists no groups");
  return failures;
}

}  // namespace ordflow
