#include "report/html.hpp"

#include <fmt/core.h>

#include <cmath>

#include "instance/checks.hpp"
#include "support/text.hpp"

namespace ordflow {

std::string html(std::string_view text) {
  std::string escaped;
  for (const char c : printable(text)) {
    const bool is_markup = std::string_view("<>&\"'").find(c) != std::string_view::npos;
    escaped += is_markup ? fmt::format("&#{};", static_cast<int>(c)) : std::string(1, c);
  }
  return escaped;
}

std::string figure(double value) {
  if (value == 0) return "0";  // Without a sign.
  return std::abs(value) >= 9999.5 && std::abs(value) < 1e9 ? fmt::format("{:.0f}", value)
                                                            : fmt::format("{:.4g}", value);
}

std::string congestion_figure(double congestion) {
  const std::string text = figure(congestion);
  return text == "1" && is_over_capacity(congestion) ? fmt::format("{:.7g}", congestion) : text;
}

std::string congestion_cell(double congestion) {
  return (is_over_capacity(congestion) ? R"(<td class="overload">)" : "<td>") +
         congestion_figure(congestion);
}

std::string change_in_percent(double ratio) {
  const std::string text = fmt::format("{:+.1f}%", 100 * (ratio - 1));
  return text.substr(1) == "0.0%" ? "0%" : text;
}

std::string overload_count(std::size_t count) {
  return count == 0 ? "<b>none</b>" : fmt::format(R"(<b class="overload">{}</b>)", count);
}

std::string selecting_link(std::string_view kind, std::size_t index, std::string_view text,
                           std::size_t map, std::size_t result) {
  return fmt::format(R"(<a href="#{}={}{}{}">{}</a>)", kind, index,
                     result > 0 ? fmt::format("&amp;result={}", result) : "",
                     map > 0 ? fmt::format("&amp;map={}", map) : "", text);
}

std::string section(std::string_view id, std::string_view heading, std::string_view explanation,
                    const std::string& body) {
  if (body.empty()) return "";
  return fmt::format("\n<section id=\"{}\"><h2>{}</h2><p class=\"note\">{}</p>{}</section>", id,
                     heading, explanation, body);
}

std::string badge(std::string_view colour, std::string_view title) {
  return fmt::format(R"(<span class="badge"><i style="background:{}"></i>{}</span>)", colour,
                     title);
}

std::string card(std::string_view colour, std::string_view title, std::string_view aside,
                 std::string_view body) {
  return fmt::format(
      R"(<div class="card" style="border-color:{}"><h3>{} <small>{}</small></h3>{}</div>)", colour,
      title, aside, body);
}

std::string sheet(std::string_view caption, std::string_view headings, std::string_view rows,
                  bool is_long) {
  return fmt::format(
      R"(<div class="sheet{}"><table><caption>{}</caption><thead><tr><th>{}<tbody>{}</table></div>)",
      is_long ? " long" : "", caption, headings, rows);
}

}  // namespace ordflow
