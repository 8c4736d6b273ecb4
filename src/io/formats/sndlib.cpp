#include "io/formats/sndlib.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "network/quantity.hpp"

namespace ordflow {

void SndlibNetwork::add_node(std::string_view id, std::optional<double> x,
                             std::optional<double> y) {
  if (!reading_.is_at_demand_file) reading_.place_node(reading_.new_node(id), x, y);
}

void SndlibNetwork::add_link(std::string_view id, std::string_view source, std::string_view target,
                             double installed, std::optional<double> first_module) {
  Edge link{reading_.declared_node(source), reading_.declared_node(target), installed};
  link.id = id;
  if (installed == 0 && first_module) {
    link.capacity = *first_module;
    ++module_links_;
  } else if (installed == 0) {
    reading_.note("links with neither capacity nor modules are closed");
  }
  check_capacity(link.capacity);  // Now, while the place is known.
  links_.push_back(std::move(link));
}

void SndlibNetwork::add_demand(std::string_view source, std::string_view target, double value,
                               bool has_hop_limit) {
  const NodeIndex from = reading_.known_node(source);
  reading_.add_commodity(from, reading_.known_node(target), value);
  has_hop_limits_ |= has_hop_limit;
}

bool SndlibNetwork::links_have_twins() const {
  std::vector<std::pair<NodeIndex, NodeIndex>> forward;
  std::vector<std::pair<NodeIndex, NodeIndex>> backward;
  for (const Edge& link : links_) {
    forward.emplace_back(link.source, link.target);
    backward.emplace_back(link.target, link.source);
  }
  std::sort(forward.begin(), forward.end());
  std::sort(backward.begin(), backward.end());
  return forward == backward;
}

void SndlibNetwork::finish() {
  if (module_links_ > 0) {
    reading_.note(
        fmt::format("{} of {} links have no pre-installed capacity; taking their first module's",
                    module_links_, links_.size()));
  }
  const bool directed = links_have_twins();
  if (!links_.empty()) {
    reading_.assume_links(directed ? "every link has an opposite twin; taking them as directed"
                                   : "taking the links as undirected");
  }
  for (Edge& link : links_) {
    link.directed = directed;
    reading_.add_edge(std::move(link));
  }
  if (has_hop_limits_) reading_.note("the file's hop limits are not applied");
  if (has_paths_) reading_.note("the file's admissible paths are not applied");
}

}  // namespace ordflow
