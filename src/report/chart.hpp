#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "ordflow/instance.hpp"

namespace ordflow {

struct Axis {
  std::string label;
  double low = 0;
  double high = 1;
  bool is_logarithmic = false;  ///< Then `low` must be positive.
  std::string unit{};
  std::function<std::string(double)> name_of{};  ///< For the x axis: HTML in place of a number.
};

/// About `wanted` round whole numbers from `low` to `high`.
[[nodiscard]] std::vector<double> whole_ticks(double low, double high, double wanted);

inline constexpr double kFullWidth = 1280;
inline constexpr double kHalfWidth = 628;

/// A plot in SVG. Values beyond an axis are drawn at its end.
class Chart {
 public:
  Chart(double width, double height, Axis x, Axis y);

  /// Points closer than half a pixel to the one before are left out.
  void line(std::span<const Point> points, const std::string& colour, bool is_dashed = false);
  /// Shades what lies below `points`.
  void area(std::span<const Point> points, const std::string& colour);
  void dots(std::span<const Point> points, const std::string& colour);
  /// The line at a congestion of 1, and a tint above it.
  void mark_capacity();
  /// What pointing near `x` shows, a text to a line. They must come by rising `x`.
  void readout(double x, std::span<const std::string> lines);
  /// A level line with a caption.
  void mark(double y, const std::string& caption);
  [[nodiscard]] std::string svg(const std::string& description) const;

 private:
  [[nodiscard]] Point place(Point value) const;
  [[nodiscard]] std::string trace(std::span<const Point> points) const;

  double width_;
  double height_;
  Axis x_;
  Axis y_;
  std::string marks_;
  std::string readouts_;
};

}  // namespace ordflow
