#pragma once

#include <string>
#include <string_view>

#include "io/formats/reading.hpp"

namespace ordflow {

/// A kind of file, and its reader.
struct FileKind {
  enum class Role { kInstance, kNetwork, kDemands };  ///< A network needs a demand file.

  std::string_view format;
  Role role;
  void (*read)(const TextFile&, Reading&);
};

/// Tells a file's kind by its content, since extensions say little.
[[nodiscard]] std::optional<FileKind> recognize(const TextFile& file);
/// The network kind that `--format` names. Throws `InputError` for an unknown name.
[[nodiscard]] FileKind network_kind(std::string_view format);
[[nodiscard]] std::string format_names();

}  // namespace ordflow
