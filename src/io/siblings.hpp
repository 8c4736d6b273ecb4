#pragma once

#include <optional>
#include <string>
#include <vector>

namespace ordflow {

// Files that belong together by their names. Letter case does not count, and any may be gzipped.

/// The file beside X_net.tntp that has `role` in place of "net".
[[nodiscard]] std::optional<std::string> tntp_sibling(const std::string& path,
                                                      std::string_view role);
/// The file beside GMNS's link.csv that has `role` in place of "link".
[[nodiscard]] std::optional<std::string> gmns_sibling(const std::string& path,
                                                      std::string_view role);
/// `path` itself, or for a folder its link.csv. Throws `InputError` for a folder without one.
[[nodiscard]] std::string network_file(const std::string& path);

}  // namespace ordflow
