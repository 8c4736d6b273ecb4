// ordflow's own instance JSON.

#include <fmt/core.h>

#include <map>
#include <unordered_set>

#include "io/formats/reading.hpp"
#include "io/json/json_stream.hpp"

namespace ordflow {
namespace {

class JsonInstanceReader {
 public:
  JsonInstanceReader(const TextFile& file, Reading& reading) : file_(file), reading_(reading) {}

  void run() {
    stream_json(file_, {[&](const std::string& key, const JsonValue& v) { read_element(key, v); },
                        [&](const std::string& key, const JsonValue& v) { read_member(key, v); }});
    finish();
  }

 private:
  // Keys come in any order, so edges wait for `directed`, and demands for the nodes they name.
  struct PendingEdge {
    Edge edge;
    std::optional<bool> directed;
  };

  void read_element(const std::string& key, const JsonValue& row) {
    if (key == "edges") {
      read_edge(row);
    } else if (key == "commodities") {
      read_commodity(row);
    } else if (key == "nodes") {
      read_node(row);
    } else if (key == "supplies") {
      const NodeIndex node = mention(row.at("node"));
      reading_.add_supply(node, row.at("amount").number());
    } else if (key == "nets" || key == "customers") {
      row.fail(fmt::format("{} are not supported", key));
    }
  }

  void read_member(const std::string& key, const JsonValue& value) {
    if (value.type == JsonValue::Type::kNull) return;
    if (key == "name") reading_.builder.set_name(value.name());
    if (key == "directed") directed_ = value.boolean();
    if (key == "format" && value.text == "ordflow-result") {
      value.fail("this is a result, not an instance");
    }
    if (key == "edges" || key == "commodities" || key == "supplies" || key == "nodes") {
      if (value.type != JsonValue::Type::kArray) value.fail_expecting("an array");
      has_edges_ |= key == "edges";
      has_demands_ |= key == "commodities" || key == "supplies";
    }
  }

  NodeIndex intern(const JsonValue& id) {
    if (id.type == JsonValue::Type::kInteger) return reading_.builder.node(id.integer);
    if (id.type == JsonValue::Type::kString) return reading_.builder.node(id.text);
    return reading_.builder.node(id.name());
  }

  NodeIndex declare(const JsonValue& id) {
    const NodeIndex node = intern(id);
    undeclared_.erase(node);
    return node;
  }

  NodeIndex mention(const JsonValue& id) {
    const std::size_t known = reading_.builder.nodes().size();
    const NodeIndex node = intern(id);
    if (node == known) undeclared_.emplace(node, id.place());
    return node;
  }

  void read_node(const JsonValue& row) {
    if (row.type != JsonValue::Type::kObject) {
      declare(row);
      return;
    }
    InstanceBuilder& builder = reading_.builder;
    const NodeIndex node = declare(row.at("id"));
    if (!listed_.insert(node).second) {
      row.fail(fmt::format("the node {} is listed twice", quote(builder.nodes()[node].id)));
    }
    if (const JsonValue* transit = row.find("transit"))
      builder.set_transit(node, transit->boolean());
    if (const JsonValue* label = row.find("label")) builder.set_label(node, label->name());
    const JsonValue* const x = row.find("x");
    const JsonValue* const y = row.find("y");
    if (x != nullptr && y != nullptr) builder.set_position(node, {x->number(), y->number()});
  }

  void read_edge(const JsonValue& row) {
    PendingEdge pending{{declare(row.at("source")), declare(row.at("target"))}, {}};
    Edge& edge = pending.edge;
    edge.capacity = row.at("capacity").number();
    if (const JsonValue* directed = row.find("directed")) pending.directed = directed->boolean();
    if (const JsonValue* background = row.find("background"))
      edge.background = background->number();
    if (const JsonValue* length = row.find("length")) edge.length = length->number();
    if (const JsonValue* id = row.find("id")) edge.id = id->name();
    edges_.push_back(std::move(pending));
  }

  void read_commodity(const JsonValue& row) {
    for (const char* constraint : {"max_hops", "paths"}) {
      if (const JsonValue* value = row.find(constraint)) value->fail("this is not supported");
    }
    const NodeIndex source = mention(row.at("source"));
    const NodeIndex target = mention(row.at("target"));
    reading_.add_commodity(source, target, row.at("demand").number());
  }

  void finish() {
    if (!has_edges_) throw InputError(file_.name, "'edges' is missing");
    if (!has_demands_ && !reading_.skips_demands) {
      throw InputError(file_.name, "'commodities' is missing");
    }
    for (std::size_t e = 0; e < edges_.size(); ++e) {
      edges_[e].edge.directed = edges_[e].directed.value_or(directed_);
      try {
        reading_.add_edge(std::move(edges_[e].edge));
      } catch (const InputError& error) {
        throw InputError(fmt::format("{}: edges[{}]", file_.name, e), error.what());
      }
    }
    if (undeclared_.empty()) return;
    const auto& [node, place] = *undeclared_.begin();
    throw InputError(place, "the network has no node " + quote(reading_.builder.nodes()[node].id));
  }

  const TextFile& file_;
  Reading& reading_;
  bool directed_ = true;
  bool has_edges_ = false;
  bool has_demands_ = false;
  std::vector<PendingEdge> edges_;
  std::unordered_set<NodeIndex> listed_;
  std::map<NodeIndex, std::string> undeclared_;  // With the place that first names them.
};

}  // namespace

void read_json(const TextFile& file, Reading& reading) {
  JsonInstanceReader(file, reading).run();
}

}  // namespace ordflow
