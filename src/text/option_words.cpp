#include "text/option_words.hpp"

#include <fmt/format.h>

#include <array>

#include "support/text.hpp"

namespace ordflow {
namespace {

constexpr std::array kLinkModels{"directed", "undirected", "bidirected"};
constexpr std::array kDecimalMarks{"point", "comma"};
constexpr std::array kCapacityPers{"link", "lane"};
constexpr std::array kNodeNames{"id", "label", "zone"};

template <class Choice, std::size_t Count>
Choice to_choice(std::string_view word, const std::array<const char*, Count>& words) {
  for (std::size_t i = 0; i < Count; ++i) {
    if (is_word(word, words[i])) return static_cast<Choice>(i);
  }
  throw InputError(fmt::format("{} is not {} or {}", quote(word),
                               fmt::join(words.begin(), words.end() - 1, ", "), words.back()));
}

}  // namespace

std::string_view to_string(LinkModel links) {
  return kLinkModels.at(static_cast<std::size_t>(links));
}

LinkModel to_link_model(std::string_view word) {
  return to_choice<LinkModel>(word, kLinkModels);
}

std::string_view to_string(DecimalMark mark) {
  return kDecimalMarks.at(static_cast<std::size_t>(mark));
}

DecimalMark to_decimal_mark(std::string_view word) {
  return to_choice<DecimalMark>(word, kDecimalMarks);
}

std::string_view to_string(CapacityPer per) {
  return kCapacityPers.at(static_cast<std::size_t>(per));
}

CapacityPer to_capacity_per(std::string_view word) {
  return to_choice<CapacityPer>(word, kCapacityPers);
}

std::string_view to_string(NodeNames names) {
  return kNodeNames.at(static_cast<std::size_t>(names));
}

NodeNames to_node_names(std::string_view word) {
  return to_choice<NodeNames>(word, kNodeNames);
}

}  // namespace ordflow
