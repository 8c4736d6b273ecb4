#include "arcs/laplacian.hpp"

#include <Eigen/SparseCholesky>
#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>

#include "support/simd.hpp"

namespace ordflow {
namespace {

using Matrix = Eigen::SparseMatrix<double>;

Matrix assemble(std::size_t size, std::span<const Laplacian::Conductor> entries) {
  std::vector<Eigen::Triplet<double>> triplets;
  triplets.reserve(entries.size());
  for (const auto [row, column, value] : entries) {
    triplets.emplace_back(static_cast<int>(row), static_cast<int>(column), value);
  }
  Matrix matrix(static_cast<int>(size), static_cast<int>(size));
  matrix.setFromTriplets(triplets.begin(), triplets.end());
  return matrix;
}

// Doubling one diagonal entry of each connected part grounds it, which makes the matrix regular.
std::vector<double> grounded_diagonal(std::size_t vertices,
                                      std::span<const Laplacian::Conductor> conductors) {
  std::vector<double> diagonal(vertices);
  boost::disjoint_sets_with_storage<> parts(vertices);
  for (const auto [tail, head, conductance] : conductors) {
    diagonal[tail] += conductance;
    diagonal[head] += conductance;
    parts.union_set(std::size_t{tail}, std::size_t{head});
  }
  for (std::size_t vertex = 0; vertex < vertices; ++vertex) {
    if (parts.find_set(vertex) == vertex)
      diagonal[vertex] += diagonal[vertex] > 0 ? diagonal[vertex] : 1;
  }
  return diagonal;
}

// Eigen solves one column at a time, and several take hardly longer side by side.
template <class S, std::size_t Columns>
ORDFLOW_INLINE void substitute(const Groups<Vertex>& rows, const double* factors,
                               const double* inverse_pivots, double* values) {
  using Real = typename S::Real;
  const std::uint32_t* const first = rows.first.data();
  const Vertex* const row = rows.values.data();
  const std::size_t size = rows.size();
  for (double* lanes = values; lanes < values + Columns; lanes += S::kWidth) {
    const auto at = [lanes](std::size_t rank) { return lanes + rank * Columns; };
    for (std::size_t rank = 0; rank < size; ++rank) {
      const Real own = S::load(at(rank));
      for (std::size_t e = first[rank], end = first[rank + 1]; e < end; ++e) {
        S::store(S::load(at(row[e])) - factors[e] * own, at(row[e]));
      }
    }
    for (std::size_t rank = size; rank-- > 0;) {
      // Two sums, since each product would otherwise wait for the one before.
      Real even = S::load(at(rank)) * inverse_pivots[rank];
      Real odd{};
      std::size_t e = first[rank + 1];
      for (; e >= first[rank] + 2; e -= 2) {
        even -= factors[e - 1] * S::load(at(row[e - 1]));
        odd -= factors[e - 2] * S::load(at(row[e - 2]));
      }
      if (e > first[rank]) even -= factors[e - 1] * S::load(at(row[e - 1]));
      S::store(even + odd, at(rank));
    }
  }
}

}  // namespace

Laplacian::Laplacian(std::size_t vertices, std::span<const Conductor> conductors)
    : ranks_(vertices) {
  std::vector<Conductor>& entries = entries_by_rank_;
  const std::vector<double> diagonal = grounded_diagonal(vertices, conductors);
  for (Vertex vertex = 0; vertex < vertices; ++vertex)
    entries.push_back({vertex, vertex, diagonal[vertex]});
  for (const auto [tail, head, conductance] : conductors)
    entries.push_back({tail, head, -conductance});
  Eigen::PermutationMatrix<Eigen::Dynamic, Eigen::Dynamic, int> order;
  Eigen::AMDOrdering<int>()(assemble(vertices, entries), order);
  for (Vertex rank = 0; rank < vertices; ++rank)
    ranks_[static_cast<Vertex>(order.indices()[rank])] = rank;
  for (Conductor& entry : entries) {
    entry = {std::min(ranks_[entry.tail], ranks_[entry.head]),
             std::max(ranks_[entry.tail], ranks_[entry.head]), entry.conductance};
  }
  count_fill();
}

// Row r of L has an entry in each column on the way up the elimination tree from those of the
// matrix.
void Laplacian::count_fill() {
  constexpr double kMostEntries = 2e8;  // Beyond any use, and within Eigen's indices.
  const std::size_t size = ranks_.size();
  const Groups<Vertex> above = group_by(
      size, entries_by_rank_.size(), [&](std::uint32_t e) { return entries_by_rank_[e].head; },
      [&](std::uint32_t e) { return entries_by_rank_[e].tail; });
  std::vector<Vertex> parents(size);
  std::vector<Vertex> last_rows(size);
  std::vector<std::uint32_t> counts(size);
  for (Vertex rank = 0; rank < size && entries_ <= kMostEntries; ++rank) {
    last_rows[rank] = rank;
    for (Vertex column : above[rank]) {
      for (; last_rows[column] != rank; column = parents[column]) {
        if (counts[column] == 0) parents[column] = rank;
        last_rows[column] = rank;
        products_ += ++counts[column];
        ++entries_;
      }
    }
  }
  if (entries_ > kMostEntries) products_ = kUnlimited;
}

bool Laplacian::factor() {
  const Eigen::SimplicialLDLT<Matrix, Eigen::Upper, Eigen::NaturalOrdering<int>> ldlt(
      assemble(ranks_.size(), entries_by_rank_));
  if (ldlt.info() != Eigen::Success || !(ldlt.vectorD().minCoeff() > 0)) return false;
  const Matrix& lower = ldlt.matrixL().nestedExpression();
  for (int column = 0; column < lower.cols(); ++column) {
    for (Matrix::InnerIterator entry(lower, column); entry; ++entry) {
      rows_.values.push_back(static_cast<Vertex>(entry.row()));
      factors_.push_back(entry.value());
    }
    rows_.close_group();
  }
  for (const double pivot : ldlt.vectorD()) inverse_pivots_.push_back(1 / pivot);
  return true;
}

void Laplacian::solve(std::span<double> values, std::size_t columns) const {
  vectorized([&]<class S>(S /*simd*/) {
    if (columns == 1)
      return substitute<Scalar, 1>(rows_, factors_.data(), inverse_pivots_.data(), values.data());
    substitute<S, kWidest>(rows_, factors_.data(), inverse_pivots_.data(), values.data());
  });
}

}  // namespace ordflow
