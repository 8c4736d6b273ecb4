#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "network/graph.hpp"

namespace ordflow {

/// An electrical network, factored once and then solved for many currents.
class Laplacian {
 public:
  struct Conductor {
    Vertex tail;
    Vertex head;
    double conductance;
  };

  /// Orders the vertices for little fill, and counts what factoring would take.
  Laplacian(std::size_t vertices, std::span<const Conductor> conductors);

  /// Vectors of the system are in this order.
  [[nodiscard]] Vertex rank(Vertex vertex) const { return ranks_[vertex]; }
  [[nodiscard]] double factor_entries() const { return entries_; }
  [[nodiscard]] double factor_products() const { return products_; }

  /// Returns false if rounding has defeated it.
  [[nodiscard]] bool factor();
  /// Turns the currents fed in at each rank into potentials. The currents into a connected part
  /// must sum to 0. Each rank has `columns` values side by side: 1, or `kWidest`.
  void solve(std::span<double> values, std::size_t columns) const;

 private:
  void count_fill();

  std::vector<Vertex> ranks_;
  std::vector<Conductor> entries_by_rank_;  // The upper triangle, as row, column and value.
  double entries_ = 0;
  double products_ = 0;
  // L, by columns and without its unit diagonal, and the inverse of D.
  Groups<Vertex> rows_;
  std::vector<double> factors_;
  std::vector<double> inverse_pivots_;
};

}  // namespace ordflow
