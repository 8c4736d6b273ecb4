#pragma once

#include <string>
#include <string_view>

#include "io/formats/readers.hpp"

namespace ordflow {

/// A kind of file, and its readers for either role.
struct FileKind {
  using Reader = void (*)(const TextFile&, Reading&);

  std::string_view format;
  Reader as_network = nullptr;
  Reader as_demands = nullptr;
};

/// Tells a file's kind by its content, since extensions say little. `options.format` overrides
/// that for anything that cannot hold demands. Throws `InputError` if nothing fits.
[[nodiscard]] FileKind recognize(const TextFile& file, const ReadOptions& options);

/// The kind that `--format` names. Throws `InputError` for an unknown name.
[[nodiscard]] FileKind network_kind(std::string_view format);
[[nodiscard]] std::string format_names();

}  // namespace ordflow
