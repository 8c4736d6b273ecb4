#pragma once

#include <string>
#include <string_view>

#include "ordflow/errors.hpp"
#include "text/byte_stream.hpp"

namespace ordflow {

/// The one decoding layer. However a file was saved, readers get UTF-8 with no byte-order mark and
/// with "\n" line ends.
class TextStream {
 public:
  explicit TextStream(ByteStream bytes, WarningHandler warn = {})
      : bytes_(std::move(bytes)), warn_(std::move(warn)) {}

  [[nodiscard]] const ByteStream& bytes() const { return bytes_; }
  /// Appends the next piece to `text`. Returns false at the end.
  bool append_to(std::string& text);

 private:
  enum class Encoding { kUnknown, kUtf8, kUtf16Little, kUtf16Big, kUtf32Little, kUtf32Big };

  void detect(std::string_view& start);
  // These consume what they can of `input`, and leave a character that the chunk's end split.
  void decode_bytes(std::string_view& input, bool is_last, std::string& text);
  void decode_units(std::string_view& input, bool is_last, std::string& text) const;
  void unify_line_ends(std::string& text, std::size_t from);

  ByteStream bytes_;
  WarningHandler warn_;
  Encoding encoding_ = Encoding::kUnknown;
  std::string pending_;
  bool after_carriage_return_ = false;
  bool said_code_page_ = false;
};

struct TextFile {
  std::string name;
  std::string text;
};

/// Reads a whole instance file, within the size limit.
[[nodiscard]] TextFile read_text(ByteStream bytes, const WarningHandler& warn = {});

}  // namespace ordflow
