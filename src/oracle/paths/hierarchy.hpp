#pragma once

#include "oracle/paths/elimination.hpp"
#include "oracle/paths/shortcut_lengths.hpp"
#include "oracle/paths/sweeper.hpp"

namespace ordflow {

/// A customizable contraction hierarchy. Prices change but the graph does not, so the shortcuts
/// are found once, measured once per price vector, and then swept for many sources at a time.
class Hierarchy final : public Sweeper {
 public:
  Hierarchy(const Graph& graph, Elimination elimination);

  /// Gives each shortcut its length.
  void prepare(std::span<const double> lengths) override;
  [[nodiscard]] double preparation_work() const override;
  double sweep(std::span<const Fan> fans, std::vector<Lanes>& distances) const override;
  /// The same for all sources and lengths.
  [[nodiscard]] double sweep_work() const;

 private:
  Elimination order_;
  ShortcutLengths shortcuts_;
};

}  // namespace ordflow
