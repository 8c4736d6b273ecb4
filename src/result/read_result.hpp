#pragma once

#include "ordflow/evaluate.hpp"
#include "result/claim.hpp"
#include "result/saved_paths.hpp"
#include "text/line_stream.hpp"

namespace ordflow {

enum class Routes { kKeep, kSkip };

/// Streams a result file. Throws `InputError` if it is malformed.
[[nodiscard]] Claim read_claim(ByteStream bytes, Routes routes = Routes::kKeep);
[[nodiscard]] Claim read_claim(LineStream& stream, Routes routes);

/// A result file with its paths in little memory. Reading it takes no instance yet.
struct SavedResult {
  /// A commodity that is not carried in full.
  struct Shortfall {
    std::size_t position;  ///< Among the file's commodities.
    Claim::CommodityRow row;
  };

  std::string file;
  Claim claim;  ///< Without commodities.
  SavedPaths paths;
  std::vector<std::size_t> listed{};  ///< Per commodity of the file, its row in `paths`.
  std::vector<Shortfall> shortfalls{};
};
[[nodiscard]] SavedResult read_saved_result(LineStream& stream);

[[nodiscard]] WarmStart match_warm_start(SavedResult saved, const Instance& instance,
                                         const WarningHandler& warn = {});
/// The same routes, to be evaluated with any demands on this network. Throws `InputError` if the
/// result has none.
[[nodiscard]] Baseline match_baseline(SavedResult saved, const Instance& instance,
                                      const WarningHandler& warn = {});

}  // namespace ordflow
