#include <algorithm>
#include <functional>

#include "io/formats/csv_table.hpp"
#include "io/rules/periods.hpp"
#include "io/tables/demand_shape.hpp"
#include "support/text.hpp"
#include "text/limits.hpp"

namespace ordflow {
namespace {

using Fits = std::function<bool(const CsvRows&, const Headings&)>;

bool is_amount(std::string_view cell) {
  return is_missing_value(cell) || is_digit(cell[0]);
}

bool is_number(std::string_view cell) {
  return !cell.empty() && is_digit(cell[0]);
}

bool may_be_pair(std::string_view text) {
  const auto has = [&](std::string_view mark) { return text.find(mark) != std::string_view::npos; };
  return std::ranges::any_of(kPairMarks, has);
}

// The nodes of a matrix may be called u and v, or start and end, and a title may have such words.
bool opens_list(CsvRows rows, const Headings& headings) {
  if (!headings.hints_at_ends()) return false;
  const bool is_named = headings.names_ends();
  if (is_named && (headings[0].rank_as(Role::kSource) || headings[0].rank_as(Role::kTarget)))
    return true;
  try {
    if (!rows.next()) return is_named;
  } catch (const InputError&) {  // Reading the rows will say so.
    return is_named;
  }
  if (!is_named && !headings.ends() && !may_be_pair(rows.cell(headings.first(Role::kPair).value())))
    return false;
  const bool is_matrix =
      !rows.cell(0).empty() &&
      std::ranges::count(headings.all().subspan(1), rows.cell(0), &Heading::text) > 0 &&
      std::all_of(rows.cells().begin() + 1, rows.cells().end(), is_amount);
  return !is_matrix && (is_named || (rows.cells().size() <= headings.all().size() &&
                                     std::ranges::any_of(rows.cells(), is_number)));
}

// "a b 10" above "b c 10" has the shape of a matrix. `rows` is at the second line.
bool is_headless_list(CsvRows rows, std::span<const Heading> first) {
  if (first.size() < 3 || rows.width() != first.size() || first[0].text.empty() ||
      !is_number(first[2].text))
    return false;
  if (!is_number(first[1].text)) return !is_number(rows.cell(1)) && !is_missing_value(rows.cell(1));
  if (!is_number(first[0].text)) return false;
  if (rows.line() > 2) return true;
  // With a number in its corner, a matrix has exactly its columns for rows.
  std::size_t count = 0;
  do {
    if (std::ranges::count(first.subspan(1), rows.cell(0), &Heading::text) == 0) return true;
  } while (++count < first.size() && rows.next());
  return count + 1 != first.size();
}

// A matrix's first row is labelled like one of its columns. A pivot table's need not be, but its
// corner says what the rows are.
bool opens_matrix(CsvRows rows, const Headings& headings) {
  const std::span<const Heading> labels = headings.all();
  if (labels.size() < 2 || !rows.next() || rows.width() < labels.size() || rows.cell(0).empty())
    return false;
  if (is_headless_list(rows, labels)) return false;
  const std::size_t corner = rows.width() > labels.size() ? 0 : 1;
  if (std::ranges::count(labels.subspan(corner), rows.cell(0), &Heading::text) > 0) return true;
  const bool has_corner =
      labels[0].text.empty() || labels[0].whole == "rowlabels" ||
      (labels[0].whole.size() > 1 && !is_among(labels[0].whole, "start end") &&
       (labels[0].names_end(Role::kSource) || labels[0].names_end(Role::kTarget)));
  return has_corner && !headings.first(Role::kCapacity) && !headings.first(Role::kDemand) &&
         std::all_of(rows.cells().begin() + 1, rows.cells().end(), is_amount);
}

// A column per pair, or matrices one below another.
bool opens_series(CsvRows rows, const Headings& headings, bool is_expected) {
  const std::size_t width = headings.all().size();
  if (width < 2 || is_time_or_date(headings[0].text) || headings.first(Role::kCapacity) ||
      !rows.next() || rows.width() < width || rows.cells().size() > width ||
      std::ranges::none_of(rows.cells(), is_number))
    return false;
  bool has_time = false;
  bool has_marks = false;
  for (std::size_t column = 0; column < width; ++column) {
    const std::string& text = headings[column].text;
    const auto has = [&](std::string_view mark) { return text.find(mark) != std::string::npos; };
    if (headings[column].rank_as(Role::kPeriod) || is_time_or_date(rows.cell(column))) {
      has_time = true;
    } else if (is_amount(rows.cell(column))) {
      if (has(">") || has("\u2192")) return true;
      has_marks |= !parse_number(text) && may_be_pair(text);
    }
  }
  if (has_marks) return has_time || is_expected;
  return has_time && is_amount(rows.cell(width - 1)) &&
         (headings.first(Role::kSource) || headings.first(Role::kTarget));
}

bool is_end(std::string_view text, Role role) {
  return text.size() > 1 && Heading(text).names_end(role);
}

// pandas writes a line for each level of the columns.
bool opens_two_levels(CsvRows rows, const Headings& headings) {
  const std::string& first = headings[0].text;
  return rows.next() && rows.cells().size() == headings.all().size() && rows.cells().size() > 1 &&
         !is_word(first, "start") &&
         ((is_end(first, Role::kSource) && is_end(rows.cell(0), Role::kTarget)) ||
          (is_end(first, Role::kTarget) && is_end(rows.cell(0), Role::kSource)));
}

void join_two_levels(CsvLayout& layout) {
  std::vector<std::string> texts(layout.rows.cells().begin(), layout.rows.cells().end());
  const bool is_source_first = is_end(texts[0], Role::kSource);
  layout.rows.next();
  for (std::size_t column = 0; column < texts.size(); ++column) {
    const std::string second(layout.rows.cell(column));
    texts[column] = is_source_first ? texts[column] + "->" + second : second + "->" + texts[column];
  }
  texts[0].clear();
  layout.headings = Headings(texts);
}

std::optional<CsvLayout> search_header(std::string_view text, std::string_view delimiters,
                                       const Fits& fits, std::size_t line) {
  for (; line <= kMostTitleLines && !text.empty(); ++line) {
    const std::string_view own = text.substr(0, text.find('\n'));
    for (const char delimiter : delimiters) {
      if (own.find(delimiter) == std::string_view::npos) continue;
      try {
        CsvRows rows(text, delimiter, line);
        if (!rows.next()) continue;
        Headings headings(rows.cells());
        if (fits(rows, headings)) return CsvLayout{rows, std::move(headings), rows.line()};
      } catch (const InputError&) {  // A title may hold a stray quote.
      }
    }
    text.remove_prefix(std::min(own.size() + 1, text.size()));
  }
  return std::nullopt;
}

std::optional<CsvLayout> header_in(std::string_view text, std::string_view delimiters,
                                   const Fits& fits) {
  return search_header(text, delimiters, fits, 1);
}

// NumPy writes a header behind "# ". It is the last comment, and as wide as the row below.
std::optional<CsvLayout> commented_header(std::string_view text, std::string_view delimiters,
                                          const Fits& fits) {
  std::string_view last;
  std::size_t line = 0;
  for (; text.starts_with('#') && text.find('\n') != std::string_view::npos; ++line) {
    last = text.substr(1);
    text.remove_prefix(text.find('\n') + 1);
  }
  const auto fits_below = [&](const CsvRows& rows, const Headings& headings) {
    CsvRows below = rows;
    return rows.line() == line && below.next() && below.width() == rows.width() &&
           fits(rows, headings);
  };
  return line == 0 ? std::nullopt : search_header(last, delimiters, fits_below, line);
}

// A column may have values and no heading.
void add_blank_headings(CsvLayout& layout) {
  std::vector<std::string> texts(layout.rows.cells().begin(), layout.rows.cells().end());
  texts.resize(layout.rows.width());
  layout.headings = Headings(texts);
}

std::vector<std::string> texts_of(const Headings& headings) {
  std::vector<std::string> texts;
  for (const Heading& heading : headings.all()) texts.push_back(heading.text);
  return texts;
}

// A spreadsheet names the columns' axis in the line above them, which belongs in the corner.
void add_banner(CsvLayout& layout) {
  if (layout.title.empty() || !layout.headings[0].text.empty()) return;
  const std::string_view title = trim(layout.title);
  std::string banner(title.substr(title.rfind('\n') + 1));
  if (!banner.starts_with(layout.rows.delimiter())) return;
  std::erase(banner, layout.rows.delimiter());
  if (!is_end(banner, Role::kSource) && !is_end(banner, Role::kTarget)) return;
  std::vector<std::string> texts = texts_of(layout.headings);
  texts[0] = "\\" + banner;
  layout.headings = Headings(texts);
}

std::string_view lines_before(std::string_view text, std::size_t line) {
  std::size_t end = 0;
  for (; line > 1; --line) end = text.find('\n', end) + 1;
  return text.substr(0, end);
}

// R leaves out the corner cell, and pandas may write it on a line of its own.
void complete_corner(CsvLayout& layout) {
  CsvRows below = layout.rows;
  if (!below.next()) return;
  std::vector<std::string> texts = texts_of(layout.headings);
  const std::string_view first = below.cell(0);
  if (below.width() > layout.rows.width()) {
    texts.insert(texts.begin(), "");
  } else if (below.cells().size() == 1 &&
             (is_end(first, Role::kSource) || is_end(first, Role::kTarget) ||
              is_end(first, Role::kPeriod))) {
    texts[0] = first;
    layout.rows = below;
  } else {
    return;
  }
  layout.headings = Headings(texts);
}

constexpr std::string_view kDelimiters = "\t;,|";

}  // namespace

// Titles have spaces, so spaces delimit only when nothing else does.
std::optional<CsvLayout> find_csv_layout(const TextFile& file, bool expects_series) {
  const auto opens_wide = [&](const CsvRows& rows, const Headings& headings) {
    return opens_two_levels(rows, headings) || opens_matrix(rows, headings) ||
           opens_series(rows, headings, expects_series);
  };
  for (const std::string_view delimiters : {kDelimiters, std::string_view(" ")}) {
    for (const auto search : {header_in, commented_header}) {
      if (auto layout = search(file.text, delimiters, opens_list)) {
        layout->title = lines_before(file.text, layout->first_line);
        add_blank_headings(*layout);
        return layout;
      }
    }
    for (const auto search : {commented_header, header_in}) {
      std::optional<CsvLayout> layout = search(file.text, delimiters, opens_wide);
      if (!layout) continue;
      layout->is_list = false;
      if (opens_two_levels(layout->rows, layout->headings)) join_two_levels(*layout);
      layout->title = lines_before(file.text, layout->first_line);
      complete_corner(*layout);
      add_banner(*layout);
      return layout;
    }
  }
  return std::nullopt;
}

std::optional<CsvLayout> find_node_list(const TextFile& file) {
  const auto names_nodes = [](const CsvRows& /*rows*/, const Headings& headings) {
    return headings.any_of({"nodeid"}).has_value();
  };
  return header_in(file.text, kDelimiters, names_nodes);
}

}  // namespace ordflow
