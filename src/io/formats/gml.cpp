// GML, as NetworkX and the Internet Topology Zoo write it: nested pairs of a key and a value.

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <map>
#include <pugixml.hpp>

#include "io/formats/readers.hpp"
#include "io/rules/edge_table.hpp"
#include "io/rules/node_attributes.hpp"
#include "support/refusal.hpp"
#include "support/text.hpp"
#include "text/limits.hpp"

namespace ordflow {
namespace {

// `text` with entities such as &amp;, &#228; and &auml; resolved. Others stay as they are.
std::string decode_entities(std::string_view text) {
  constexpr std::ptrdiff_t kFirstNamed = 160;
  // GML has the names of ISO 8859-1, here in the order of their codes.
  static const std::vector<std::string_view> names = split(
      "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg "
      "plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 "
      "iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml "
      "Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave "
      "Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil "
      "egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde "
      "ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml",
      ' ');
  std::string escaped;
  for (std::size_t at = 0; at < text.size(); ++at) {
    constexpr std::size_t kLongest = 8;
    const std::string_view rest = text.substr(at + 1, text[at] == '&' ? kLongest : 0);
    const std::size_t end = rest.find(';');
    const auto name =
        end == std::string_view::npos ? names.end() : std::ranges::find(names, rest.substr(0, end));
    if (name == names.end()) {
      escaped += text[at] == '<' ? "&lt;" : text.substr(at, 1);
    } else {
      escaped += fmt::format("&#{};", kFirstNamed + (name - names.begin()));
      at += end + 1;
    }
  }
  pugi::xml_document document;
  document.load_string(escaped.c_str(), pugi::parse_fragment | pugi::parse_escapes);
  return document.text().get();
}

struct GmlEntry {
  std::string_view key;
  std::string_view value;
  std::size_t line;
  bool is_list = false;
  std::vector<GmlEntry> entries{};
};

class GmlParser {
 public:
  explicit GmlParser(const TextFile& file) : file_(file), unread_(file.text) {}

  // The entries last as long as the parser.
  std::vector<GmlEntry> run() {
    return with_place(file_.name, line_, [&] { return read_list(0); });
  }

 private:
  // Returns whether anything is left.
  bool skip_space() {
    while (!unread_.empty() && (is_space(unread_[0]) || unread_[0] == '#'))
      take(unread_[0] == '#' ? unread_.find('\n') : 1);
    return !unread_.empty();
  }

  std::string_view take(std::size_t length) {
    const std::string_view taken = unread_.substr(0, length);
    line_ += static_cast<std::size_t>(std::ranges::count(taken, '\n'));
    unread_.remove_prefix(taken.size());
    return taken;
  }
  std::string_view take_word() { return take(unread_.find_first_of(" \t\n\v\f[]\"")); }

  // Strings hold no quotes. They spell those, and all that is not ASCII, as entities.
  std::string_view take_string() {
    const std::size_t end = unread_.find('"', 1);
    if (end == std::string_view::npos) refuse("a quote is never closed");
    const std::string_view text = trim(take(end + 1).substr(1, end - 1));
    return text.find('&') == std::string_view::npos ? text
                                                    : decoded_.emplace_back(decode_entities(text));
  }

  std::vector<GmlEntry> read_list(std::size_t depth) {
    if (depth > kMostNesting) refuse("nested deeper than the limit of {} levels", kMostNesting);
    std::vector<GmlEntry> entries;
    while (skip_space() && unread_[0] != ']') {
      GmlEntry& entry = entries.emplace_back(GmlEntry{take_word(), "", line_});
      if (entry.key.empty() || parse_integer(entry.key))
        refuse("expected a key, but found {}",
               quote(entry.key.empty() ? unread_.substr(0, 1) : entry.key));
      if (!skip_space()) refuse("the file is cut short after {}", quote(entry.key));
      if (unread_[0] == ']') refuse("{} has no value", quote(entry.key));
      entry.is_list = unread_[0] == '[';
      if (entry.is_list) {
        take(1);
        entry.entries = read_list(depth + 1);
      } else {
        entry.value = unread_[0] == '"' ? take_string() : take_word();
      }
    }
    if (depth == 0 && !unread_.empty()) refuse("this ']' closes nothing");
    if (depth > 0 && unread_.empty()) refuse("the file is cut short before a ']'");
    take(1);
    return entries;
  }

  const TextFile& file_;
  std::string_view unread_;
  std::size_t line_ = 1;
  std::deque<std::string> decoded_;
};

// The nodes or the edges of a graph, as a table with a column for each key that any of them has.
class GmlTable {
 public:
  GmlTable(const TextFile& file, const GmlEntry& graph, std::string_view kind) : file_(file) {
    std::vector<std::string_view> keys;
    for (const GmlEntry& entry : graph.entries) {
      if (!entry.is_list || !is_word(entry.key, kind)) continue;
      rows_.push_back(&entry);
      for_each_value(entry, [&](const GmlEntry& own) {
        if (columns_.emplace(lowercase(own.key), keys.size()).second) keys.push_back(own.key);
      });
    }
    if (keys.size() > kMostGmlKeys)
      throw InputError(file.name, fmt::format("the {}s have more than the limit of {} keys", kind,
                                              kMostGmlKeys));
    headings = Headings(keys);
  }

  Headings headings;

  template <class Read>
  void for_each_row(Read read) {
    for (const GmlEntry* row : rows_) {
      with_place(file_.name, row->line, [&] { read(fill(*row)); });
    }
  }

  [[nodiscard]] std::string_view required(const std::string& key) const {
    const auto column = columns_.find(key);
    if (column == columns_.end() || record_.cell(column->second).empty())
      refuse("'{}' is missing", key);
    return record_.cell(column->second);
  }

 private:
  // Editors keep the coordinates in a list of their own.
  template <class Visit>
  static void for_each_value(const GmlEntry& row, Visit visit) {
    for (const GmlEntry& own : row.entries) {
      visit(own);
      for (const GmlEntry& inner : own.entries) {
        if (is_word(own.key, "graphics") && (is_word(inner.key, "x") || is_word(inner.key, "y")))
          visit(inner);
      }
    }
  }

  // A repeated key is how NetworkX writes a list, which is no number.
  const Record& fill(const GmlEntry& row) {
    constexpr std::size_t kLongestList = 1000;  // A geometry would take quadratic time.
    record_.cells.assign(columns_.size(), "");
    lists_.clear();
    for_each_value(row, [&](const GmlEntry& own) {
      std::string_view& cell = record_.cells[columns_.at(lowercase(own.key))];
      if (own.is_list) {
        cell = "{...}";
      } else if (cell.empty() || cell == own.value) {
        cell = own.value;
      } else {
        cell =
            lists_.emplace_back(fmt::format("[{}, {}]", cell.substr(0, kLongestList), own.value));
      }
    });
    return record_;
  }

  const TextFile& file_;
  std::vector<const GmlEntry*> rows_;
  std::map<std::string, std::size_t> columns_;
  TextRecord record_;
  std::deque<std::string> lists_;  // For the record's cells.
};

void read_gml_graph(const TextFile& file, const GmlEntry& graph, Reading& reading) {
  GmlTable nodes(file, graph, "node");
  NodeAttributes attributes(file.name, reading);
  attributes.set_headings(nodes.headings);
  attributes.columns.use(nodes.headings.any_of({"id"}), "id");
  nodes.for_each_row([&](const Record& record) {
    attributes.apply(reading.nodes.new_node(nodes.required("id")), record);
  });
  attributes.columns.close();

  GmlTable rows(file, graph, "edge");
  EdgeTable edges(file.name, reading, EdgeTable::Dialect::kGraph);
  edges.set_headings(rows.headings, "source", "target");
  edges.require_capacity();
  rows.for_each_row([&](const Record& record) {
    edges.add({reading.nodes.declared_node(rows.required("source")),
               reading.nodes.declared_node(rows.required("target"))},
              record);
  });
  bool is_directed = false;
  for (const GmlEntry& entry : graph.entries) {
    if (is_word(entry.key, "directed"))
      is_directed = to_boolean(entry.value, "value of 'directed'");
  }
  edges.finish(is_directed);
}

}  // namespace

void read_gml(const TextFile& file, Reading& reading) {
  GmlParser parser(file);
  int graphs = 0;
  for (const GmlEntry& entry : parser.run()) {
    if (!entry.is_list || !is_word(entry.key, "graph")) continue;
    with_place(file.name, entry.line, [&] {
      if (++graphs > 1) refuse("this is a second graph");
      read_gml_graph(file, entry, reading);
    });
  }
  if (graphs == 0) throw InputError(file.name, 1, "there is no 'graph [ ... ]'");
}

}  // namespace ordflow
