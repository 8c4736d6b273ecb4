#include "io/formats/reading.hpp"

#include <fmt/core.h>

namespace ordflow {

void Reading::add_edge(Edge edge) {
  builder.add_edge(std::move(edge));
}

bool Reading::takes_demands() {
  if (skips_demands) note("the demand file replaces the demands in the network file");
  return !skips_demands;
}

void Reading::add_commodity(NodeIndex source, NodeIndex target, double demand) {
  if (takes_demands()) builder.add_commodity(source, target, demand);
}

void Reading::add_supply(NodeIndex node, double amount) {
  if (takes_demands()) builder.add_supply(node, amount);
}

NodeIndex Reading::known_node(std::int64_t id) const {
  if (const std::optional<NodeIndex> node = builder.find_node(id)) return *node;
  throw InputError(
      fmt::format("the network has no node {}; are these demands for another one?", id));
}

void Reading::note(const std::string& message) {
  if (warn_ && said_.insert(message).second) warn_(message);
}

void Reading::check_count(const TextFile& file, std::string_view what, std::int64_t declared,
                          std::int64_t found) {
  if (found < declared) {
    throw InputError(fmt::format("the file is cut short: it declares {} {}, but ends after {}",
                                 declared, what, found));
  }
  if (found > declared) {
    note(fmt::format("{}: declares {} {} but has {}; using all", file.name, declared, what, found));
  }
}

}  // namespace ordflow
