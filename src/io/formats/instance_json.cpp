#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <unordered_set>
#include <utility>

#include "instance/checks.hpp"
#include "io/formats/json_rows.hpp"
#include "io/formats/readers.hpp"
#include "json/json_value.hpp"
#include "text/spelling.hpp"

namespace ordflow {
namespace {

// Those that are read, and those that only describe the file.
constexpr std::string_view kTopKeys =
    "name directed nodes edges links commodities supplies nets resources customers graph "
    "multigraph $schema format format_version version description comment title";

std::optional<double> coordinate(const JsonValue* value) {
  if (value == nullptr) return std::nullopt;
  if (value->type == JsonValue::Type::kString) return parse_number(trim(value->text));
  return value->number();
}

class JsonInstanceReader {
 public:
  JsonInstanceReader(const TextFile& file, Reading& reading)
      : file_(file),
        reading_(reading),
        capacity_key_(lowercase(reading.options.capacity_attribute)),
        demand_key_(lowercase(reading.options.demand_attribute)),
        edges_(file.name, reading, EdgeTable::Dialect::kGraph),
        node_keys_(file.name, "nodes", {"id", "label", "name", "x", "y", "transit", "demand"},
                   reading),
        commodity_keys_(file.name, "demands", {"source", "target", "id", "max_hops", "paths"},
                        reading),
        supply_keys_(file.name, "supplies", {"node", "amount"}, reading),
        net_keys_(file.name, "nets", {"id", "terminals", "demand", "width", "wire_length"},
                  reading),
        priorities_(Role::kPriority, file.name, reading),
        listed_(file.name, reading) {}

  void run() {
    stream_json(file_, {[&](const std::string& key, const JsonValue& v) { read_element(key, v); },
                        [&](const std::string& key, const JsonValue& v) { read_member(key, v); }});
    finish();
  }

 private:
  // An end of one of the "links", whose number may be an id or a position among the nodes.
  struct NumberedEnd {
    std::size_t edge;
    NodeIndex Edge::*end;
    std::int64_t number;
  };

  // Keys come in any order, so demands wait for the nodes they name.
  void read_element(const std::string& key, const JsonValue& row) {
    if (key == "commodities") {
      read_commodity(row);
    } else if (key == "edges" || key == "links") {
      read_edge(row, key == "links");
    } else if (key == "nodes") {
      read_node(row);
    } else if (key == "supplies") {
      check_keys(row, {"node", "amount"});
      supply_keys_.admit(row);
      const NodeIndex node = mention(row.at("node"));
      reading_.add_supply(node, row.at("amount").number());
    } else if (key == "nets") {
      read_net(row);
    } else if (key == "resources") {
      listed_.read_resource(row);
    } else if (key == "customers") {
      listed_.read_customer(row);
    }
  }

  void read_member(const std::string& key, const JsonValue& value) {
    value.refuse_misspelt({"edges", "links", "nodes", "commodities", "supplies", "directed", "nets",
                           "resources", "customers"});
    if (value.type == JsonValue::Type::kNull) return;
    if (!is_among(key, kTopKeys)) other_keys_.push_back(quote(value.key));
    if (key == "features") foreign_ = "GeoJSON";
    if (key == "elements") foreign_ = "Cytoscape JSON";
    if (key == "adjacency") foreign_ = "NetworkX's adjacency JSON";
    if (key == "name") reading_.builder.set_name(value.name());
    if (key == "directed") directed_ = value.boolean();
    if (key == "format" && value.type == JsonValue::Type::kString &&
        value.text == "ordflow-result") {
      value.fail("this is a result, not an instance");
    }
    if (key == "graph" && value.type == JsonValue::Type::kObject) read_graph(value);
    if (key == "links" || key == "multigraph") reading_.kind.format = "nodelink";
    const bool holds_edges = key == "edges" || key == "links";
    const bool holds_demands = is_among(key, "commodities supplies nets customers");
    if (holds_edges || holds_demands || is_among(key, "nodes resources"))
      (void)value.elements();  // Must be an array.
    if (holds_edges && std::exchange(has_edges_, true))
      value.fail("give either 'edges' or 'links'");
    has_demands_ |= holds_demands;
    has_resources_ |= key == "resources";
  }

  void check_keys(const JsonValue& row, std::initializer_list<std::string_view> known) const {
    for (const JsonValue& member : row.members()) {
      if (!is_word(member.key, capacity_key_) && !is_word(member.key, demand_key_))
        member.refuse_misspelt(known);
    }
  }

  NodeIndex intern(const JsonValue& id) {
    if (id.type == JsonValue::Type::kInteger) return reading_.nodes.node(id.integer);
    if (id.type == JsonValue::Type::kString) return reading_.builder.node(id.text);
    if (id.type != JsonValue::Type::kArray)
      return reading_.nodes.node(id.name(), /*may_be_numeric=*/false);
    std::string name;  // NetworkX names the nodes of a grid by tuples.
    for (const JsonValue& part : id.elements())
      name.append(part.index > 0 ? "," : "").append(part.name());
    return reading_.builder.node(name);
  }

  NodeIndex declare(const JsonValue& id) {
    const NodeIndex node = intern(id);
    undeclared_.erase(node);
    return node;
  }

  // The node of a demand, which may be declared later: by `value`, or by its key.
  NodeIndex mention(const JsonValue& value, bool by_key = false) {
    const std::size_t known = reading_.builder.nodes().size();
    const NodeIndex node = by_key ? reading_.nodes.node(value.key) : intern(value);
    if (node == known) undeclared_.emplace(node, value.place());
    return node;
  }

  void read_graph(const JsonValue& graph) {
    const JsonValue* const name = graph.find("name");
    if (name != nullptr && name->type == JsonValue::Type::kString)
      reading_.builder.set_name(name->text);
    const JsonValue* const demands = graph.find("demands");
    if (demands == nullptr) return;
    has_demands_ = true;
    for (const JsonValue& from : demands->members()) {
      const NodeIndex source = mention(from, /*by_key=*/true);
      for (const JsonValue& to : from.members()) {
        to.located(
            [&] { reading_.add_commodity(source, mention(to, /*by_key=*/true), to.number()); });
      }
    }
  }

  bool list_node(NodeIndex node) {
    listed_nodes_.push_back(node);
    return is_listed_.insert(node).second;
  }

  void read_node(const JsonValue& row) {
    if (row.type != JsonValue::Type::kObject) {
      list_node(declare(row));
      return;
    }
    check_keys(row, {"transit"});
    node_keys_.admit(row);
    InstanceBuilder& builder = reading_.builder;
    // D3 files give their nodes a name, or only a position.
    const JsonValue* const id = row.find("id") != nullptr ? row.find("id") : row.find("name");
    lacks_ids_ |= row.find("id") == nullptr;
    const NodeIndex node =
        id != nullptr ? declare(*id) : builder.node(static_cast<std::int64_t>(row.index));
    if (!list_node(node)) {
      row.fail(fmt::format("the node {} is listed twice", quote(builder.nodes()[node].id)));
    }
    if (const JsonValue* transit = row.find("transit"))
      builder.set_transit(node, transit->boolean());
    for (const char* key : {"name", "label"}) {
      const JsonValue* const label = row.find(key);
      if (label != nullptr && label->is_name()) builder.set_label(node, label->name());
    }
    if (const JsonValue* demand = row.find("demand"); demand != nullptr && demand->is_name())
      reading_.add_node_demand(node, coordinate(demand).value_or(0));
    const JsonValue* const pair = row.find("pos");
    if (pair != nullptr && pair->type == JsonValue::Type::kArray && pair->size >= 2) {
      reading_.place_node(node, coordinate(&pair->slots[0]), coordinate(&pair->slots[1]));
    }
    reading_.place_node(node, coordinate(row.find("longitude")), coordinate(row.find("latitude")));
    reading_.place_node(node, coordinate(row.find("x")), coordinate(row.find("y")));
  }

  void read_edge(const JsonValue& row, bool may_hold_positions) {
    check_keys(row, {"source", "target", "capacity", "directed", "background", "length",
                     "min_width", "spacing"});
    Edge edge;
    for (const auto& [key, end] :
         {std::pair{"source", &Edge::source}, std::pair{"target", &Edge::target}}) {
      const JsonValue& id = row.at(key);
      if (may_hold_positions && id.type == JsonValue::Type::kInteger) {
        numbered_ends_.push_back({edges_.size(), end, id.integer});
      } else {
        edge.*end = declare(id);
      }
    }
    add_json_edge(edges_, std::move(edge), row);
  }

  // NetworkX 1 and D3 wrote positions, which shows when an end is not a declared id.
  void resolve_numbered_ends() {
    const auto is_position = [&](const NumberedEnd& own) {
      return own.number >= 0 && own.number < std::ssize(listed_nodes_);
    };
    const auto is_id = [&](const NumberedEnd& own) {
      const std::optional<NodeIndex> node = reading_.builder.find_node(own.number);
      return node && is_listed_.contains(*node);
    };
    const auto all = [&](auto holds) { return std::ranges::all_of(numbered_ends_, holds); };
    const bool are_positions =
        numbered_ends_.size() == 2 * edges_.size() && all(is_position) && !all(is_id);
    if (are_positions)
      reading_.note(
          file_.name +
          ": not every end of a link is a node's id; taking the ends as positions in 'nodes'");
    for (const auto& [edge, end, number] : numbered_ends_) {
      const NodeIndex node = are_positions ? listed_nodes_[static_cast<std::size_t>(number)]
                                           : reading_.nodes.node(number);
      undeclared_.erase(node);
      edges_.edge(edge).*end = node;
    }
  }

  // A list of nodes may name just a few, to give them a property. Otherwise one that it lacks is
  // likely a typo.
  void remark_on_unlisted_nodes() {
    const std::span<const Node> nodes = reading_.builder.nodes();
    if (listed_nodes_.empty()) return reading_.nodes.remark_on_similar_names(file_.name);
    const bool is_meant_complete = 2 * listed_nodes_.size() > nodes.size();
    for (NodeIndex node = 0; node < nodes.size(); ++node) {
      if (is_listed_.contains(node)) continue;
      const auto is_like = [&](NodeIndex listed) {
        return nodes[node].id.size() > 3 && !nodes[node].numeric &&
               misspelt_as(nodes[node].id, {lowercase(nodes[listed].id)});
      };
      constexpr std::size_t kMostCompared = 100;
      if (!is_meant_complete &&
          (listed_nodes_.size() > kMostCompared || std::ranges::none_of(listed_nodes_, is_like)))
        continue;
      return reading_.note(
          "{}: an edge ends at {}, which is not in 'nodes' ({} of {} ends are not); taking it as a "
          "further node",
          file_.name, quote(nodes[node].id), nodes.size() - is_listed_.size(), nodes.size());
    }
    reading_.nodes.remark_on_similar_names(file_.name);
  }

  void read_commodity(const JsonValue& row) {
    check_keys(row, {"source", "target", "demand", "max_hops", "paths"});
    const JsonValue& amount =
        row.at(demand_key_.empty() ? "demand" : std::string_view(demand_key_));
    Commodity commodity{mention(row.at("source")), mention(row.at("target")), amount.number()};
    check_quantity(commodity.demand, "demand");
    if (commodity_keys_.admit(row, &priorities_)) {
      commodity.priority = priorities_.read(JsonRecord(row)).value_or(1);
    } else {
      commodity.demand = 0;
    }
    commodity_keys_.columns.use(static_cast<std::size_t>(&amount - row.members().data()), "demand");
    if (const JsonValue* hops = row.find("max_hops")) commodity.max_hops = hops->position();
    if (const JsonValue* paths = row.find("paths")) {
      std::vector<EdgeList>& list = paths_[commodities_.size()];
      for (const JsonValue& path : paths->elements()) list.push_back(path.positions());
    }
    const JsonValue* id = row.size > 3 ? row.find("id") : nullptr;
    if (id == nullptr && row.size > 3) id = row.find("name");
    if (id != nullptr && id->is_name()) {
      names_.resize(commodities_.size());
      names_.push_back({id->name(), id->type == JsonValue::Type::kInteger});
    }
    commodities_.push_back(commodity);
  }

  void read_net(const JsonValue& row) {
    check_keys(row, {"terminals", "demand", "width", "wire_length"});
    net_keys_.admit(row);
    Net net;
    std::tie(net.id, net.numeric) = id_or_index(row);
    for (const JsonValue& terminal : row.at("terminals").elements())
      net.terminals.push_back(mention(terminal));
    net.demand = row.number_or("demand", 1);
    if (const JsonValue* width = row.find("width")) net.width = width->number();
    if (const JsonValue* wire = row.find("wire_length")) net.wire_length = wire->boolean();
    reading_.add_net(std::move(net));
  }

  void add_commodities() {
    const bool has_priorities = priorities_.settle(commodity_keys_.columns);
    for (std::size_t k = 0; k < commodities_.size(); ++k) {
      if (!has_priorities) commodities_[k].priority = 1;
      const auto place = [&] { return fmt::format("{}: commodities[{}]", file_.name, k); };
      std::optional<std::vector<EdgeList>> paths;
      if (auto own = paths_.extract(k)) paths = std::move(own.mapped());
      const Name name = k < names_.size() ? std::move(names_[k]) : Name{};
      with_place(place, [&] { reading_.add_commodity(commodities_[k], std::move(paths), name); });
    }
  }

  void add_edges() {
    if (!directed_ && reading_.kind.format == "nodelink") {
      reading_.assume_links(
          "'directed' is missing; taking the links as undirected, as NetworkX does");
      directed_ = false;
    }
    resolve_numbered_ends();
    edges_.finish(directed_.value_or(true));
  }

  void finish() {
    if (!has_edges_ && !has_resources_) {
      const std::string missing =
          listed_.has_customers() ? "'resources' is missing" : "'edges' is missing";
      throw InputError(file_.name, foreign_.empty()
                                       ? missing
                                       : "this is " + foreign_ +
                                             ", which ordflow does not read; save it as node-link "
                                             "JSON or as a CSV edge list");
    }
    if (lacks_ids_ && reading_.kind.format != "nodelink")
      throw InputError(file_.name, "a node's 'id' is missing");
    reading_.lacks_demands = !has_demands_;

    if (edges_.size() > 0 && listed_.has_customers()) {
      throw InputError(file_.name, "give either 'edges', or 'resources' and 'customers'");
    }
    if (edges_.size() == 0) listed_.finish(file_.name);
    add_edges();
    add_commodities();
    if (listed_nodes_.size() == reading_.builder.nodes().size())
      reading_.nodes.set_listed(listed_nodes_);
    for (JsonKeys* keys : {&node_keys_, &commodity_keys_, &supply_keys_, &net_keys_})
      keys->columns.close();
    if (!other_keys_.empty())
      reading_.note("{}: not using {} at the top level (no flag reads such a key)", file_.name,
                    in_words(other_keys_));
    if (undeclared_.empty()) return edges_.size() > 0 ? remark_on_unlisted_nodes() : void();
    const auto& [node, place] = *undeclared_.begin();
    throw InputError(place, "the network has no node " + quote(reading_.builder.nodes()[node].id));
  }

  const TextFile& file_;
  Reading& reading_;
  std::string capacity_key_;
  std::string demand_key_;
  std::vector<std::string> other_keys_;
  std::string foreign_;  // The format that its keys suggest, if it is not ours.
  std::optional<bool> directed_;
  bool lacks_ids_ = false;
  bool has_edges_ = false;
  bool has_demands_ = false;
  bool has_resources_ = false;
  EdgeTable edges_;  // Keys come in any order, so they wait here for `directed`.
  JsonKeys node_keys_;
  JsonKeys commodity_keys_;
  JsonKeys supply_keys_;
  JsonKeys net_keys_;
  GoalColumn priorities_;
  std::vector<NumberedEnd> numbered_ends_;
  std::vector<NodeIndex> listed_nodes_;
  std::unordered_set<NodeIndex> is_listed_;
  std::vector<Commodity> commodities_;
  std::vector<Name> names_;                             // Up to the last commodity that has one.
  std::map<std::size_t, std::vector<EdgeList>> paths_;  // By commodity.

  JsonCustomers listed_;
  std::map<NodeIndex, std::string> undeclared_;  // With the place that first names them.
};

}  // namespace

void read_json(const TextFile& file, Reading& reading) {
  JsonInstanceReader(file, reading).run();
}

}  // namespace ordflow
