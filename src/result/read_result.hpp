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

/// A result file as far as a warm start needs it. Reading it takes no instance yet.
struct SavedResult {
  std::string file;
  Claim claim;  ///< Without commodities.
  SavedPaths paths;
};
[[nodiscard]] SavedResult read_saved_result(LineStream& stream);

[[nodiscard]] WarmStart match_warm_start(SavedResult saved, const Instance& instance,
                                         const WarningHandler& warn = {});
/// The same routes, to be evaluated with any demands on this network. Throws `InputError` if the
/// result has none.
[[nodiscard]] Baseline match_baseline(SavedResult saved, const Instance& instance,
                                      const WarningHandler& warn = {});

}  // namespace ordflow
