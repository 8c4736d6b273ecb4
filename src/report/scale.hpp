#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "report/exhibit.hpp"

namespace ordflow {

/// An index into a scale's shades. They are drawn in order, so the worst shows.
using Shade = std::uint8_t;
/// The first shade of any scale, grey and dashed, for an edge that has no value.
inline constexpr Shade kBlank = 0;

/// A few classes of values. A reader can match a class to the key, but not a continuous colour.
class Scale {
 public:
  struct Style {
    std::string colour;
    double weight;  ///< Of the line, so that more also shows without colour.
    std::string label;
  };

  /// For congestions up to `worst`.
  [[nodiscard]] static Scale of_congestion(double worst);
  /// For the congestion of `second` less that of `first`, by at most `largest`. An edge has the
  /// colour of the result that loads it more.
  [[nodiscard]] static Scale of_difference(const Exhibit& first, const Exhibit& second,
                                           double largest);

  /// With a paler grey for nothing, since an area weighs more than a line.
  [[nodiscard]] Scale for_cells() const;
  /// For drawing only: each shade but the blank comes first with a thin line, then again with a
  /// thick.
  [[nodiscard]] Scale with_thin_shades() const;

  [[nodiscard]] Shade shade(double value) const;
  [[nodiscard]] const std::vector<Style>& styles() const { return styles_; }
  /// The entries of its key, as HTML.
  [[nodiscard]] const std::string& key() const { return key_; }

 private:
  void add(Style style);

  std::vector<Style> styles_;
  std::vector<double> bounds_;  // The most of each class but the last.
  bool is_signed_ = false;      // Then each class but the first has two shades.
  std::string key_;
};

/// An entry of a key. `shape` is a class of web/page.css, or empty.
[[nodiscard]] std::string key_entry(std::string_view style, std::string_view label,
                                    std::string_view shape = "");

}  // namespace ordflow
