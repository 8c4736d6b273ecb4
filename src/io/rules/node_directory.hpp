#pragma once

#include <map>
#include <string>
#include <unordered_map>
#include <vector>

#include "ordflow/io.hpp"
#include "support/copy_on_write.hpp"

namespace ordflow {

/// A name in a format without types, where an integer's spelling is an integer.
[[nodiscard]] Name untyped_name(std::string_view id);

/// Which node a name means. A name can be an id, a label or a zone, and a number has several
/// spellings, so this also watches for names that could mean two nodes.
class NodeDirectory {
 public:
  NodeDirectory(InstanceBuilder& builder, const ReadOptions& options, WarningHandler note)
      : builder_(builder), options_(options), note_(std::move(note)) {}

  /// Takes over what `network` knows of the nodes, and nothing of its demands.
  void share_names(const NodeDirectory& network) { names_ = network.names_.share(); }

  /// Finds or adds a node of a network that does not declare them. 2.0 is the same as 2.
  /// `may_be_numeric` is false where the format has types, and this id is text.
  NodeIndex node(std::string_view id, bool may_be_numeric = true);
  NodeIndex node(std::int64_t id);
  /// Adds a node of a list that must not repeat one.
  NodeIndex new_node(std::string_view id);
  /// The node that an edge names, which that list must have.
  [[nodiscard]] NodeIndex declared_node(std::string_view id) const;

  /// For a format that lists all nodes in another order than it has added them in.
  void set_listed(std::vector<NodeIndex> order);
  /// The nodes of the rows of a matrix without labels. Says which, where there is a choice.
  [[nodiscard]] std::vector<NodeIndex> matrix_order() const;

  /// For a network that does not declare its nodes, where a typo silently makes a new one.
  void remark_on_similar_names(const std::string& file) const;

  void add_to_zone(const std::string& zone, NodeIndex node, bool is_centroid);
  [[nodiscard]] bool has_zones() const { return !names_->zones.empty(); }
  /// After the network: blocks the centroids if the options say so, or else says that it could.
  void settle_centroids();
  /// After the network, so that demands can name labels.
  void index_labels();
  /// The demands' own headings say that they name zones.
  void expect_zones() { expects_zones_ = true; }

  /// The node that a demand names: by id, or else by a label that only one node has.
  [[nodiscard]] NodeIndex known_node(std::string_view name);
  /// For a format whose demands name nodes by number, and never by label.
  [[nodiscard]] NodeIndex known_node(std::int64_t id);
  [[nodiscard]] bool knows(std::string_view name) const;
  /// Whether the name is to be read as a zone, and no node serves that.
  [[nodiscard]] bool lacks_zone(std::string_view name) const;
  /// After the last demand. Throws if some were matched in one way and could be meant in another.
  void finish(const std::string& file) const;

 private:
  struct Zone {
    std::vector<NodeIndex> nodes;
    std::vector<NodeIndex> centroids;
  };
  struct Names {
    std::unordered_map<std::int64_t, NodeIndex> spelled_as_reals;
    std::unordered_multimap<std::string, NodeIndex> labels;
    std::map<std::string, Zone, std::less<>> zones;
    std::vector<NodeIndex> centroids;
    bool are_listed = false;
    std::vector<NodeIndex> listed;  // If empty, as they were added.
  };

  [[nodiscard]] std::optional<NodeIndex> by_id(std::string_view id) const;
  [[nodiscard]] std::optional<NodeIndex> by_label(std::string_view label) const;
  [[nodiscard]] bool takes_zones() const {
    return options_.node_names ? options_.node_names == NodeNames::kZone
                               : expects_zones_ && has_zones();
  }
  [[nodiscard]] std::optional<NodeIndex> namesake_centroid(std::string_view zone) const;
  [[nodiscard]] std::vector<NodeIndex> centroids() const;
  [[nodiscard]] NodeIndex by_zone(std::string_view name);
  [[nodiscard]] NodeIndex choose_for(const std::string& name);
  void check_other_meanings(std::string_view name, NodeIndex node);

  InstanceBuilder& builder_;
  const ReadOptions& options_;
  WarningHandler note_;
  CopyOnWrite<Names> names_;
  bool has_merged_ = false;
  // The rest is of the demands.
  bool expects_zones_ = false;
  std::map<std::string, NodeIndex> node_of_zone_;
  std::vector<bool> is_checked_;  // Per node, once a demand has named it by id.
  std::string ambiguous_;         // A name that is one node's id, and another's label or zone.
  const char* other_meaning_ = "label";
  std::string not_an_id_;
};

}  // namespace ordflow
