#include "text/option_words.hpp"

#include <array>

#include "support/text.hpp"

namespace ordflow {

std::string_view to_string(LinkModel links) {
  constexpr std::array kWords{"directed", "undirected", "bidirected"};
  return kWords.at(static_cast<std::size_t>(links));
}

std::string_view to_string(DecimalMark mark) {
  return mark == DecimalMark::kPoint ? "point" : "comma";
}

LinkModel to_link_model(std::string_view word) {
  for (const LinkModel links :
       {LinkModel::kDirected, LinkModel::kUndirected, LinkModel::kBidirected}) {
    if (is_word(word, to_string(links))) return links;
  }
  throw InputError(quote(word) + " is not directed, undirected or bidirected");
}

DecimalMark to_decimal_mark(std::string_view word) {
  for (const DecimalMark mark : {DecimalMark::kPoint, DecimalMark::kComma}) {
    if (is_word(word, to_string(mark))) return mark;
  }
  throw InputError(quote(word) + " is not point or comma");
}

}  // namespace ordflow
