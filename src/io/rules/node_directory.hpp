#pragma once

#include <map>
#include <string>
#include <unordered_map>
#include <vector>

#include "ordflow/io.hpp"

namespace ordflow {

/// A name in a format without types, where an integer's spelling is an integer.
[[nodiscard]] Name untyped_name(std::string_view id);

/// Which node a name means. A name can be an id, a label or a zone, and a number has several
/// spellings, so this also watches for names that could mean two nodes.
class NodeDirectory {
 public:
  NodeDirectory(InstanceBuilder& builder, const ReadOptions& options, WarningHandler note)
      : builder_(builder), options_(options), note_(std::move(note)) {}

  /// Finds or adds a node of a network that does not declare them. 2.0 is the same as 2.
  NodeIndex node(std::string_view id) { return node(id, /*may_be_numeric=*/true); }
  /// The same where the format has types, and this id is text.
  NodeIndex text_node(std::string_view id) { return node(id, /*may_be_numeric=*/false); }
  NodeIndex node(std::int64_t id);
  /// Adds a node of a list that must not repeat one.
  NodeIndex new_node(std::string_view id);
  /// The node that an edge names, which that list must have.
  [[nodiscard]] NodeIndex declared_node(std::string_view id) const;

  /// For a network that does not declare its nodes, where a slip silently makes a new one.
  void remark_on_similar_names(const std::string& file) const;

  void add_to_zone(const std::string& zone, NodeIndex node, bool is_centroid);
  [[nodiscard]] bool has_zones() const { return !zones_.empty(); }
  /// The demands' own headings say that they name zones.
  void expect_zones() { expects_zones_ = true; }

  /// The node that a demand names: by id, or else by a label that only one node has.
  [[nodiscard]] NodeIndex known_node(std::string_view name);
  /// For a format whose demands name nodes by number, and never by label.
  [[nodiscard]] NodeIndex known_node(std::int64_t id);
  [[nodiscard]] bool knows(std::string_view name);
  /// After the last demand. Throws if some were matched in one way and could be meant in another.
  void finish(const std::string& file) const;

 private:
  struct Zone {
    std::vector<NodeIndex> nodes;
    std::vector<NodeIndex> centroids;
    std::optional<NodeIndex> chosen;
  };

  NodeIndex node(std::string_view id, bool may_be_numeric);
  [[nodiscard]] std::optional<NodeIndex> by_id(std::string_view id) const;
  [[nodiscard]] std::optional<NodeIndex> by_label(std::string_view label);
  [[nodiscard]] NodeIndex by_zone(std::string_view name);
  [[nodiscard]] NodeIndex choose_for(const std::string& name, const Zone& zone);
  void index_labels();
  void look_for_rival(std::string_view name, NodeIndex node);

  InstanceBuilder& builder_;
  const ReadOptions& options_;
  WarningHandler note_;
  std::unordered_map<std::int64_t, NodeIndex> spelled_as_reals_;
  bool has_merged_ = false;
  std::unordered_multimap<std::string, NodeIndex> labels_;
  std::size_t labelled_ = 0;  // The nodes that `labels_` has seen.
  std::map<std::string, Zone, std::less<>> zones_;
  std::vector<NodeIndex> centroids_;
  bool expects_zones_ = false;
  std::vector<bool> has_no_rival_;  // Per node, once a demand has named it by id.
  std::string two_faced_;           // A name that is one node's id, and another's label or zone.
  const char* other_face_ = "label";
  std::string not_an_id_;
};

}  // namespace ordflow
