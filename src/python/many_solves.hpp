// `series` and `failures`. Rows reach Python as the command line's JSON lines.

#pragma once

#include <pybind11/pybind11.h>

#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "python/result_file.hpp"
#include "python/watcher.hpp"

namespace ordflow {

/// The rows go to the watcher, each as it is finished.
void solve_series(pybind11::handle network, const std::vector<pybind11::handle>& sources,
                  const std::string& norm, const std::optional<ResultFile>& routing,
                  pybind11::dict keywords, Watcher& watcher);

/// Each has a name, and the names of its edges.
using NamedGroups = std::vector<std::pair<std::string, std::vector<std::string>>>;
/// None for single links, a file, or the groups themselves.
using FailureGroups = std::variant<std::monostate, std::string, NamedGroups>;

/// Which failures, and in what order, as the keywords of `failures` say.
struct FailureChoice {
  std::string fail;
  FailureGroups groups;
  std::optional<std::string> rank_by;
  std::optional<std::size_t> worst;
  std::string shard;
};

/// Likewise, and it returns them ranked.
[[nodiscard]] std::vector<std::string> solve_failures(pybind11::handle network,
                                                      pybind11::handle demands,
                                                      const std::string& norm,
                                                      const std::optional<ResultFile>& routing,
                                                      const FailureChoice& choice,
                                                      pybind11::dict keywords, Watcher& watcher);

}  // namespace ordflow
