#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <pugixml.hpp>
#include <string>
#include <string_view>

#include "support/refusal.hpp"
#include "support/text.hpp"
#include "text/limits.hpp"
#include "text/text_stream.hpp"

namespace ordflow {

/// A parsed XML file. Entities are never expanded and nothing outside the file is loaded.
class XmlFile {
 public:
  explicit XmlFile(const TextFile& file) : file_(file) {
    if (const std::size_t at = too_deep_at(file.text); at != std::string_view::npos) {
      throw InputError(file.name, line_at(static_cast<std::ptrdiff_t>(at)),
                       fmt::format("nested deeper than the limit of {} levels", kMostXmlNesting));
    }
    const pugi::xml_parse_result parsed = document_.load_buffer(
        file.text.data(), file.text.size(), pugi::parse_default, pugi::encoding_utf8);
    if (parsed.status == pugi::status_out_of_memory) throw std::bad_alloc();
    if (parsed.status != pugi::status_ok) {
      const bool is_cut = parsed.offset + 2 >= std::ssize(trim(file.text));
      throw InputError(file.name, line_at(parsed.offset),
                       fmt::format("the XML is {}: {}", is_cut ? "cut short" : "malformed",
                                   lowercase(parsed.description())));
    }
  }

  [[nodiscard]] pugi::xml_node root() const { return document_.document_element(); }

  /// Calls `read` with each child of `parent` called `name`. An `InputError` without a place gets
  /// that child's line.
  template <class Read>
  void for_each(pugi::xml_node parent, std::string_view name, Read read) const {
    for (const pugi::xml_node element : parent.children()) {
      if (!is_called(element, name)) continue;
      const auto line = [&] { return line_at(element.offset_debug()); };
      with_place(file_.name, line, [&] { read(element); });
    }
  }

  /// Names are given in lower case, and match in any case and with any namespace prefix.
  [[nodiscard]] static bool is_called(pugi::xml_node element, std::string_view name) {
    const std::string_view full = element.name();
    return is_word(full.substr(full.find(':') + 1), name);
  }

  [[nodiscard]] static pugi::xml_node child(pugi::xml_node parent, std::string_view name) {
    return parent.find_child([&](pugi::xml_node element) { return is_called(element, name); });
  }
  [[nodiscard]] static std::string_view text(pugi::xml_node element) {
    return trim(element.text().get());
  }
  /// These throw if there is none.
  [[nodiscard]] static std::string_view child_text(pugi::xml_node parent, std::string_view name) {
    const std::string_view value = text(child(parent, name));
    if (value.empty()) refuse("<{}> has no <{}>", printable(parent.name()), name);
    return value;
  }

  [[nodiscard]] static std::string_view attribute(pugi::xml_node element, const char* name) {
    const std::string_view value = attribute_if_any(element, name);
    if (value.empty()) refuse("<{}> has no {}", printable(element.name()), name);
    return value;
  }

  [[nodiscard]] static std::string_view attribute_if_any(pugi::xml_node element, const char* name) {
    for (const pugi::xml_attribute own : element.attributes()) {
      if (is_word(own.name(), name)) return trim(own.value());
    }
    return "";
  }

 private:
  // The offset at which elements nest too deeply, found before any tree is built. Tags in comments
  // count too, which a limit this generous can bear.
  static std::size_t too_deep_at(std::string_view text) {
    std::size_t depth = 0;
    for (std::size_t at = 0; at + 1 < text.size(); ++at) {
      const char next = text[at + 1];
      if ((text[at] == '<' && next == '/') || (text[at] == '/' && next == '>')) {
        depth -= std::min<std::size_t>(depth, 1);
      } else if (text[at] == '<' && next != '?' && next != '!' && ++depth > kMostXmlNesting) {
        return at;
      }
    }
    return std::string_view::npos;
  }

  [[nodiscard]] std::size_t line_at(std::ptrdiff_t offset) const {
    const auto end =
        file_.text.begin() + std::clamp<std::ptrdiff_t>(offset, 0, std::ssize(file_.text));
    return 1 + static_cast<std::size_t>(std::count(file_.text.begin(), end, '\n'));
  }

  const TextFile& file_;
  pugi::xml_document document_;
};

}  // namespace ordflow
