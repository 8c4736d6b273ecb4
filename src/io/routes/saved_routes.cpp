#include "io/routes/saved_routes.hpp"

#include <utility>

#include "io/routes/route_file.hpp"
#include "io/routes/route_table.hpp"
#include "text/own_output.hpp"

namespace ordflow {
namespace {

WarmStart routes_in(const TextFile& file, const Input& input, const WarningHandler& warn) {
  if (own_output(file.text) != OwnOutput::kRouteFile) return read_route_table(file, input, warn);
  return as_warm_start(read_route_file(file, input, warn), warn);
}

}  // namespace

SavedRoutes::SavedRoutes(ByteStream bytes, const WarningHandler& warn) {
  LineStream stream(std::move(bytes), warn);
  const std::string_view head = stream.head(kOwnOutputHeadBytes);
  const OwnOutput kind = own_output(head);
  if (kind == OwnOutput::kResult || (kind == OwnOutput::kNone && may_be_json(head))) {
    content_ = read_saved_result(stream);
  } else if (kind == OwnOutput::kNone || kind == OwnOutput::kRouteTable ||
             kind == OwnOutput::kRouteFile) {
    content_ = TextFile{stream.name(), stream.rest()};
  } else {
    refuse_own_output(stream.name(), kind, "a routing");
  }
}

WarmStart SavedRoutes::as_start(const Input& input, const WarningHandler& warn) && {
  if (const auto* file = std::get_if<TextFile>(&content_)) return routes_in(*file, input, warn);
  return match_warm_start(std::get<SavedResult>(std::move(content_)), input.instance, warn);
}

Baseline SavedRoutes::as_baseline(const Input& input, const WarningHandler& warn) const {
  if (const auto* file = std::get_if<TextFile>(&content_))
    return {RoutingRule::kGiven, routes_in(*file, input, warn)};
  return match_baseline(std::get<SavedResult>(content_), input.instance, warn);
}

WarmStart read_warm_start(ByteStream bytes, const Instance& instance, const WarningHandler& warn) {
  return SavedRoutes(std::move(bytes), warn).as_start({instance}, warn);
}

WarmStart read_warm_start(const std::string& path, const Instance& instance,
                          const WarningHandler& warn) {
  return read_warm_start(ByteStream(path), instance, warn);
}

}  // namespace ordflow
