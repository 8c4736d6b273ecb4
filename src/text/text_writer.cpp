#include "text/text_writer.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <ostream>

#include "ordflow/errors.hpp"

namespace ordflow {
namespace {

template <class Number>
void append_number(Number number, std::string& text) {
  std::array<char, 32> digits;
  const char* const end = std::to_chars(digits.begin(), digits.end(), number).ptr;
  text.append(digits.data(), static_cast<std::size_t>(end - digits.data()));
}

}  // namespace

void TextWriter::put(double number) {
  if (!std::isfinite(number)) throw Error("internal error: a number to write is not finite");
  if (number >= 0 && number < 1e15 && number == std::floor(number)) {
    put_natural(static_cast<std::uint64_t>(number));  // 100000, not 1e+05.
  } else {
    append_number(number, buffer_);
  }
}

void TextWriter::put_natural(std::uint64_t number) {
  append_number(number, buffer_);
}

void TextWriter::flush() {
  out_.write(buffer_.data(), static_cast<std::streamsize>(buffer_.size()));
  buffer_.clear();
  if (!out_) throw IoError("cannot write the output");
}

}  // namespace ordflow
