#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/formats/reading.hpp"

namespace ordflow {

/// What SNDlib's native and XML forms mean. Both readers feed it.
class SndlibNetwork {
 public:
  explicit SndlibNetwork(Reading& reading) : reading_(reading) {}

  /// In a demand file, the nodes repeat those of the network.
  void add_node(std::string_view id, std::optional<double> x, std::optional<double> y);
  void add_link(std::string_view id, std::string_view source, std::string_view target,
                double installed, std::optional<double> first_module);
  void add_demand(std::string_view source, std::string_view target, double value,
                  bool has_hop_limit);
  void add_admissible_path() { has_paths_ = true; }
  /// Settles the direction, which depends on all links.
  void finish();

 private:
  [[nodiscard]] bool links_have_twins() const;

  Reading& reading_;
  std::vector<Edge> links_;
  std::size_t module_links_ = 0;
  bool has_hop_limits_ = false;
  bool has_paths_ = false;
};

}  // namespace ordflow
