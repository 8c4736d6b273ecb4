#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "io/formats/readers.hpp"

namespace ordflow {

/// What SNDlib's native and XML forms mean. Both readers feed it.
class SndlibNetwork {
 public:
  explicit SndlibNetwork(Reading& reading) : reading_(reading) {}

  /// That of the capacities, or in a demand file of the demands.
  void set_unit(std::string_view unit);
  /// In a demand file, the nodes repeat those of the network.
  void add_node(std::string_view id, std::optional<double> x, std::optional<double> y);
  void add_link(std::string_view id, std::string_view source, std::string_view target,
                double installed, std::optional<double> first_module);
  /// Returns the demand's number.
  std::size_t add_demand(std::string_view id, std::string_view source, std::string_view target,
                         double value, std::optional<std::int64_t> hop_limit);
  void add_admissible_path(std::size_t demand, const std::vector<std::string_view>& links);
  /// Settles the direction, which depends on all links.
  void finish();

 private:
  struct Demand {
    Commodity commodity;
    Name name;
    std::optional<std::vector<EdgeList>> paths{};
  };

  [[nodiscard]] bool links_have_twins() const;
  void add_demands();

  Reading& reading_;
  std::vector<Edge> links_;
  std::multimap<std::string, EdgeIndex, std::less<>> link_numbers_;
  std::vector<Demand> demands_;
  std::size_t module_links_ = 0;
  bool has_hop_limits_ = false;
  bool has_strange_node_ = false;
  bool has_paths_ = false;
};

}  // namespace ordflow
