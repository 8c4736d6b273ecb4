#pragma once

// Kernels are written once, for any register width, and one portable binary picks the widest at
// run time. Highway would do this too, but loading it doubles the time of a small solve.

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>

// Whatever works on registers must become part of the kernel that calls it. Clang, unlike GCC,
// flattens only one level of calls, and would compile the rest for two lanes.
#define ORDFLOW_INLINE inline __attribute__((always_inline))

namespace ordflow {

/// Doubles in the widest register.
inline constexpr std::size_t kWidest = 8;

// Spelled out, since GCC drops a vector_size that depends on a template parameter.
template <std::size_t Width>
struct Register;
template <>
struct Register<2> {
  using Real = double __attribute__((vector_size(16)));
  using Bits = std::uint64_t __attribute__((vector_size(16)));
};
template <>
struct Register<4> {
  using Real = double __attribute__((vector_size(32)));
  using Bits = std::uint64_t __attribute__((vector_size(32)));
};
template <>
struct Register<8> {
  using Real = double __attribute__((vector_size(64)));
  using Bits = std::uint64_t __attribute__((vector_size(64)));
};

/// Registers of `Width` doubles. Arithmetic, comparisons and ?: work on them lane by lane.
template <std::size_t Width>
struct Simd {
  static constexpr std::size_t kWidth = Width;
  using Real = typename Register<Width>::Real;
  using Bits = typename Register<Width>::Bits;

  ORDFLOW_INLINE static Real all(double value) { return value - Real{}; }
  ORDFLOW_INLINE static Real load(const double* from) {
    Real value;
    std::memcpy(&value, from, sizeof value);
    return value;
  }
  ORDFLOW_INLINE static void store(Real value, double* to) {
    std::memcpy(to, &value, sizeof value);
  }
  /// From `at` on, for loops over a range of any size. Lanes past its end get `filler`.
  ORDFLOW_INLINE static Real load_part(std::span<const double> range, std::size_t at,
                                       double filler = 0) {
    if (at + Width <= range.size()) [[likely]]
      return load(&range[at]);
    double lanes[Width];
    for (std::size_t i = 0; i < Width; ++i)
      lanes[i] = at + i < range.size() ? range[at + i] : filler;
    return load(lanes);
  }
  ORDFLOW_INLINE static void store_part(Real value, std::span<double> range, std::size_t at) {
    if (at + Width <= range.size()) [[likely]]
      return store(value, &range[at]);
    double lanes[Width];
    store(value, lanes);
    for (std::size_t i = 0; i < Width && at + i < range.size(); ++i) range[at + i] = lanes[i];
  }
  ORDFLOW_INLINE static Real min(Real a, Real b) { return a < b ? a : b; }
  ORDFLOW_INLINE static Real max(Real a, Real b) { return a > b ? a : b; }
  ORDFLOW_INLINE static double sum(Real value) {
    if constexpr (Width == 2) {
      return value[0] + value[1];
    } else {
      typename Simd<Width / 2>::Real halves[2];
      std::memcpy(halves, &value, sizeof value);
      return Simd<Width / 2>::sum(halves[0] + halves[1]);
    }
  }

  /// For x <= 700, to a relative 1e-13. Never below 1e-100, which keeps prices positive and their
  /// products clear of denormals.
  ORDFLOW_INLINE static Real exp(Real x) {
    constexpr double kRounder = 0x1.8p52;  // Adding it leaves the nearest integer in the low bits.
    x = max(x, all(-230));
    const Real shifted = x * 1.4426950408889634 + kRounder;
    const Real r = x - (shifted - kRounder) * 0.6931471805599453;
    const Real r2 = r * r;
    const Real r4 = r2 * r2;
    const Real low = (1 + r) + r2 * (1.0 / 2 + r * (1.0 / 6));
    const Real middle = (1.0 / 24 + r * (1.0 / 120)) + r2 * (1.0 / 720 + r * (1.0 / 5040));
    const Real high =
        (1.0 / 40320 + r * (1.0 / 362880)) + r2 * (1.0 / 3628800 + r * (1.0 / 39916800));
    const Real series = low + r4 * (middle + r4 * high);
    return reinterpret_cast<Real>(reinterpret_cast<Bits>(series) +
                                  (reinterpret_cast<Bits>(shifted) << 52U));
  }

  /// For a positive, normal x, to an absolute 1e-13.
  ORDFLOW_INLINE static Real log(Real x) {
    constexpr std::uint64_t kRootOfHalf = 0x3FE6A09E667F3BCD;
    constexpr std::uint64_t kOne = 0x3FF0000000000000;
    constexpr std::uint64_t kTwoTo52 = 0x4330000000000000;
    // x is 2^(biased - 1023) times a mantissa between the roots of 1/2 and of 2.
    const Bits biased = (reinterpret_cast<Bits>(x) + (kOne - kRootOfHalf)) >> 52U;
    const auto mantissa =
        reinterpret_cast<Real>(reinterpret_cast<Bits>(x) - (biased << 52U) + kOne);
    const Real s = (mantissa - 1) / (mantissa + 1);
    const Real s2 = s * s;
    const Real s4 = s2 * s2;
    const Real low = (2 + s2 * (2.0 / 3)) + s4 * (2.0 / 5 + s2 * (2.0 / 7));
    const Real high = (2.0 / 9 + s2 * (2.0 / 11)) + s4 * (2.0 / 13 + s2 * (2.0 / 15));
    const Real exponent = reinterpret_cast<Real>(biased | kTwoTo52) - (0x1p52 + 1023);
    return exponent * 0.6931471805599453 + s * (low + s4 * s4 * high);
  }
};

/// One lane, for kernels that also run on a single column of values.
struct Scalar {
  static constexpr std::size_t kWidth = 1;
  using Real = double;

  static double all(double value) { return value; }
  static double load(const double* from) { return *from; }
  static void store(double value, double* to) { *to = value; }
  static double min(double a, double b) {
    return Simd<2>::min(Simd<2>::all(a), Simd<2>::all(b))[0];
  }
  static double max(double a, double b) {
    return Simd<2>::max(Simd<2>::all(a), Simd<2>::all(b))[0];
  }
  static double sum(double value) { return value; }
};

/// The widest that this machine runs, at most the environment's ORDFLOW_VECTOR_WIDTH.
[[nodiscard]] std::size_t vector_width();

#if defined(__x86_64__)
template <class Kernel>
__attribute__((target("avx512f,fma"), flatten)) auto run_avx512(const Kernel& kernel) {
  return kernel(Simd<8>{});
}
template <class Kernel>
__attribute__((target("avx2,fma"), flatten)) auto run_avx2(const Kernel& kernel) {
  return kernel(Simd<4>{});
}
#endif

/// Calls `kernel` with the `Simd` that suits the machine.
template <class Kernel>
auto vectorized(const Kernel& kernel) {
#if defined(__x86_64__)
  static const std::size_t width = vector_width();
  if (width == 8) return run_avx512(kernel);
  if (width == 4) return run_avx2(kernel);
#endif
  return kernel(Simd<2>{});
}

}  // namespace ordflow
