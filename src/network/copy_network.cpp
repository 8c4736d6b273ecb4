#include "network/copy_network.hpp"

#include "support/text.hpp"

namespace ordflow {

InstanceBuilder copy_network(const Instance& instance) {
  InstanceBuilder builder;
  builder.set_name(instance.name());
  for (const Node& node : instance.nodes()) {
    const NodeIndex index =
        node.numeric ? builder.node(parse_integer(node.id).value()) : builder.node(node.id);
    builder.set_transit(index, node.transit);
    builder.set_label(index, node.label);
    if (node.position) builder.set_position(index, *node.position);
  }
  for (const Edge& edge : instance.edges()) builder.add_edge(edge);
  return builder;
}

}  // namespace ordflow
