#include "report/html.hpp"

#include <fmt/core.h>

#include <cmath>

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
  return std::abs(value) >= 9999.5 && std::abs(value) < 1e9 ? fmt::format("{:.0f}", value)
                                                            : fmt::format("{:.4g}", value);
}

std::string section(std::string_view id, std::string_view heading, std::string_view explanation,
                    const std::string& body) {
  if (body.empty()) return "";
  return fmt::format("\n<section id=\"{}\"><h2>{}</h2><p class=\"note\">{}</p>{}</section>", id,
                     heading, explanation, body);
}

std::string badge(const std::string& colour, const std::string& title) {
  return fmt::format(R"(<span class="badge"><i style="background:{}"></i>{}</span>)", colour,
                     title);
}

}  // namespace ordflow
