#pragma once

#include <fmt/core.h>

#include <array>
#include <cstdint>
#include <fstream>
#include <string>
#include <string_view>

namespace ordflow {

/// FNV-1a, which is the same on every machine. It notices changes, and is no defence against
/// forgery.
class Fingerprint {
 public:
  Fingerprint& add(std::string_view text) {
    mix(text);
    return end_field();
  }

  /// A missing file counts as an empty one.
  Fingerprint& add_file(const std::string& path) {
    std::ifstream file(path, std::ios::binary);
    std::array<char, 1U << 16U> chunk{};
    while (file.read(chunk.data(), chunk.size()).gcount() > 0) {
      mix({chunk.data(), static_cast<std::size_t>(file.gcount())});
    }
    return end_field();
  }

  [[nodiscard]] std::string hex() const { return fmt::format("{:016x}", state_); }

 private:
  void mix(std::string_view bytes) {
    for (const char byte : bytes)
      state_ = (state_ ^ static_cast<unsigned char>(byte)) * 0x100000001b3U;
  }
  Fingerprint& end_field() {
    mix("\xFF\xFE");
    return *this;
  }

  std::uint64_t state_ = 0xcbf29ce484222325U;
};

}  // namespace ordflow
