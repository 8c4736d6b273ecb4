#pragma once

#include <functional>

#include "json/json_value.hpp"
#include "text/text_stream.hpp"

namespace ordflow {

/// Receives a document that is one object, without its tree ever being built. An `InputError`
/// that either function throws without a place gets the place of the value in hand.
struct JsonVisitor {
  /// Each element of each top-level array, with the array's key in lower case.
  std::function<void(const std::string& key, const JsonValue& element)> element;
  /// Each top-level member, once it ends. An array has lost its elements by then.
  std::function<void(const std::string& key, const JsonValue& member)> member;
  /// Where an element has an array called one of `inner_keys`, that is streamed too, before the
  /// element.
  std::vector<std::string_view> inner_keys{};
  std::function<void(const JsonValue& element)> inner_element{};
};

/// Also takes the bare NaN and Infinity that Python writes, as strings.
void stream_json(const TextFile& file, const JsonVisitor& visitor);
/// Appends the next piece of a text, and returns false at its end.
using TextSource = std::function<bool(std::string&)>;
void stream_json(const std::string& name, const TextSource& source, const JsonVisitor& visitor);

}  // namespace ordflow
