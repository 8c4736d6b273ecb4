#pragma once

#include <cstdio>
#include <memory>
#include <string>
#include <string_view>

struct z_stream_s;

namespace ordflow {

/// The bytes of a file, in chunks, unpacked if they are gzipped.
class ByteStream {
 public:
  /// "-" is standard input.
  explicit ByteStream(const std::string& path);
  /// Reads from memory, under the given name.
  ByteStream(std::string name, std::string bytes);

  /// How messages call the file.
  [[nodiscard]] const std::string& name() const { return name_; }
  /// The size on disk; 0 for a pipe.
  [[nodiscard]] std::size_t stored_size() const { return stored_size_; }
  /// Empty at the end. Valid until the next call.
  std::string_view next();

 private:
  struct Release {
    void operator()(std::FILE* file) const;
    void operator()(z_stream_s* inflater) const;
  };

  std::string_view next_stored();
  std::string_view next_inflated();

  std::string name_;
  std::unique_ptr<std::FILE, Release> file_;
  std::size_t stored_size_ = 0;
  std::string stored_;
  std::size_t stored_total_ = 0;

  std::unique_ptr<z_stream_s, Release> inflater_;
  std::string inflated_;
  std::size_t inflated_total_ = 0;
  bool inside_member_ = true;
};

}  // namespace ordflow
