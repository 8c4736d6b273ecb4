#include "result/read_result.hpp"

#include <fmt/core.h>

#include <set>
#include <utility>

#include "instance/node_table.hpp"
#include "json/json_value.hpp"
#include "options/record.hpp"
#include "support/text.hpp"
#include "text/own_output.hpp"

namespace ordflow {
namespace {

constexpr std::pair<std::string_view, std::optional<double> Claim::*> kOptionalFigures[]{
    {"oracle_ratio", &Claim::oracle_ratio},
    {"overflow", &Claim::overflow},
    {"norm_limit", &Claim::norm_limit},
    {"total_length", &Claim::total_length},
    {"length_bound", &Claim::length_bound},
    {"length_gap", &Claim::length_gap},
    {"offered", &Claim::offered},
    {"carried", &Claim::carried},
    {"carried_bound", &Claim::carried_bound},
    {"carried_gap", &Claim::carried_gap},
    {"expansion", &Claim::expansion},
    {"expansion_bound", &Claim::expansion_bound},
    {"expansion_gap", &Claim::expansion_gap}};

// As far as the file's start tells.
void require_result(LineStream& stream) {
  const std::string_view head = stream.head(kOwnOutputHeadBytes);
  if (const OwnOutput kind = own_output(head);
      kind != OwnOutput::kNone && kind != OwnOutput::kResult)
    refuse_own_output(stream.name(), kind, "a result");
  if (head.empty()) throw InputError(stream.name(), "the file is empty");
  if (!may_be_json(head))
    throw InputError(stream.name(),
                     "this is not JSON; is this a result of ordflow solve, or an instance?");
}

class ClaimReader {
 public:
  /// With `saved`, the commodities go there.
  explicit ClaimReader(Routes routes, SavedResult* saved = nullptr)
      : routes_(routes), saved_(saved) {}

  Claim run(LineStream& stream) {
    require_result(stream);
    std::optional<PathSkimmer> skimmer;
    if (saved_ != nullptr)
      skimmer.emplace(saved_->paths, [&](std::string_view id) { return name(id); });
    std::string piece;
    const auto source = [&](std::string& text) {
      if (!skimmer) return stream.append_to(text);
      piece.clear();
      while (piece.empty() && stream.append_to(piece)) {
      }
      skimmer->skim(piece, text);
      return !piece.empty() || !text.empty();
    };
    try {
      stream_json(stream.name(), source,
                  {[&](const std::string& key, const JsonValue& v) { read_element(key, v); },
                   [&](const std::string& key, const JsonValue& v) { read_member(key, v); },
                   {"paths", "trees"},
                   [&](const JsonValue& v) { read_route(v); }});
    } catch (const InputError& error) {
      if (seen_.contains("format")) throw;
      throw InputError(fmt::format("{}; is this a result of ordflow solve?", error.what()));
    }
    if (claim_.is_shortened) claim_.options.norm_limit.reset();
    if (!claim_.has_graph) seen_.insert("edges");
    for (const char* key :
         {"format", "format_version", "status", "norm", "eps", "objective", "lower_bound", "gap",
          "max_congestion", "congestion", "prices", "edges"}) {
      if (seen_.contains(key)) continue;
      throw InputError(stream.name(),
                       fmt::format("'{}' is missing; is this a result of ordflow solve?", key));
    }
    return std::move(claim_);
  }

 private:
  std::uint32_t name(std::string_view id) {
    if (const auto known = names_.find(id)) return *known;
    const auto index = static_cast<std::uint32_t>(claim_.names.size());
    names_.insert(claim_.names.emplace_back(id), index);
    return index;
  }

  std::uint32_t name(const JsonValue& id) {
    const auto known =
        id.type == JsonValue::Type::kInteger ? names_.find(id.integer) : std::nullopt;
    return known ? *known : name(id.name());
  }

  void read_route(const JsonValue& row) {
    if (routes_ == Routes::kSkip) return;
    if (is_word(row.parent->key, "trees"))
      return trees_.push_back({row.at("flow").number(), row.at("edges").positions()});
    Claim::PathRow path{row.at("flow").number(), {}, row.at("edges").positions()};
    const std::span<const JsonValue> nodes = row.at("nodes").elements();
    path.nodes.reserve(nodes.size());
    for (const JsonValue& node : nodes) path.nodes.push_back(name(node));
    paths_.push_back(std::move(path));
  }

  void read_edge(const JsonValue& row) {
    Claim::EdgeRow edge{name(row.at("source")), name(row.at("target")), row.at("capacity").number(),
                        row.at("flow").number()};
    if (const JsonValue* directed = row.find("directed")) edge.directed = directed->boolean();
    if (const JsonValue* id = row.find("id")) edge.id = id->name();
    add_edge(std::move(edge), row);
  }

  void add_edge(Claim::EdgeRow edge, const JsonValue& row) {
    if (const JsonValue* added = row.find("added")) edge.added = added->number();
    if (const JsonValue* cost = row.find("expansion_cost")) edge.expansion_cost = cost->number();
    claim_.edges.push_back(std::move(edge));
  }

  void read_node(const JsonValue& row) {
    Claim::NodeRow node{name(row.at("id")), "", {}};
    if (const JsonValue* label = row.find("label")) node.label = label->name();
    if (const JsonValue* x = row.find("x")) node.position = {x->number(), row.at("y").number()};
    if (const JsonValue* transit = row.find("transit")) node.transit = transit->boolean();
    claim_.nodes.push_back(std::move(node));
  }

  NetDual read_net_dual(const JsonValue& row) {
    NetDual dual{row.at("net").position(), {}};
    if (const JsonValue* root = row.find("root")) dual.root = name(*root);
    for (const JsonValue& moat : row.at("moats").elements()) {
      if (moat.elements().size() != 2) moat.fail_expecting("a terminal and a width");
      dual.moats.push_back({name(moat.slots[0]), moat.slots[1].number()});
    }
    return dual;
  }

  // The certificate to which `key` belongs.
  Claim::Certificate& take_prefix(std::string_view& key) {
    for (const auto& [prefix, proof] :
         {std::pair{std::string_view("length_"), &claim_.length_proof},
          {"shed_", &claim_.shed_proof},
          {"expansion_", &claim_.expansion_proof}}) {
      if (!key.starts_with(prefix)) continue;
      key.remove_prefix(prefix.size());
      return *proof;
    }
    return claim_.proof;
  }

  void read_certificate(std::string_view key, const JsonValue& row) {
    Claim::Certificate& proof = take_prefix(key);
    if (key == "prices") proof.prices.push_back(row.number());
    if (key == "potentials")
      proof.potentials.push_back({name(row.at("node")), row.at("potential").number()});
    if (key == "net_duals") proof.net_duals.push_back(read_net_dual(row));
  }

  void read_served(std::string_view key, const JsonValue& row) {
    if (key == "commodities" && saved_ == nullptr)
      claim_.commodities.push_back(read_commodity(row));
    if (key == "commodities" && saved_ != nullptr) save(row);
    if (key == "nets") claim_.nets.push_back({row.at("id").name(), std::move(trees_)});
    if (key != "customers") return;
    claim_.customers.push_back({row.at("id").name(), {}});
    for (const JsonValue& share : row.at("shares").elements())
      claim_.customers.back().shares.push_back(share.number());
  }

  Claim::CommodityRow read_demand(const JsonValue& row) {
    Claim::CommodityRow demand{
        name(row.at("source")), name(row.at("target")), row.at("demand").number(), {}, {}};
    if (const JsonValue* value = row.find("from_supplies")) demand.from_supplies = value->boolean();
    if (const JsonValue* value = row.find("id")) demand.id = value->name();
    if (const JsonValue* value = row.find("max_hops")) demand.max_hops = value->position();
    if (const JsonValue* value = row.find("priority")) demand.priority = value->number();
    if (const JsonValue* value = row.find("carried")) demand.carried = value->number();
    return demand;
  }

  Claim::CommodityRow read_commodity(const JsonValue& row) {
    (void)row.at("paths").elements();  // They have been streamed, but the array must be there.
    Claim::CommodityRow commodity = read_demand(row);
    commodity.paths = std::move(paths_);
    return commodity;
  }

  // The skimmer runs ahead of the parser, so their rows are saved out of order.
  void save(const JsonValue& element) {
    SavedPaths& paths = saved_->paths;
    is_parsed_.resize(paths.rows.size());
    if (element.type == JsonValue::Type::kNull) {
      while (next_skimmed_ < is_parsed_.size() && is_parsed_[next_skimmed_]) ++next_skimmed_;
      if (next_skimmed_ == is_parsed_.size()) element.fail_expecting("a commodity");
      return saved_->listed.push_back(next_skimmed_++);
    }
    Claim::CommodityRow row = read_commodity(element);
    for (const Claim::PathRow& path : std::exchange(row.paths, {}))
      paths.add_path(path.flow, path.edges);
    paths.close_row({row.source, row.target, row.demand}, row.from_supplies.value_or(false),
                    row.id);
    if (row.carried && *row.carried < row.demand)
      saved_->shortfalls.push_back({saved_->listed.size(), std::move(row)});
    saved_->listed.push_back(is_parsed_.size());
    is_parsed_.push_back(true);
  }

  void read_element(std::string_view key, const JsonValue& row) {
    read_certificate(key, row);
    if (routes_ == Routes::kKeep) read_served(key, row);
    if (key == "edges") read_edge(row);
    if (key == "nodes") read_node(row);
    if (key == "congestion") claim_.congestion.push_back(row.number());
    if (key == "norm_weights") weights_.push_back(row.number());
    if (key == "dropped") claim_.dropped.push_back(read_demand(row));
    if (key == "dropped_nets")
      claim_.dropped_nets.push_back({row.at("id").name(), {}, row.at("demand").number()});
    if (key == "resources") {
      const std::uint32_t id = name(row.at("id"));
      add_edge({id, id, row.at("capacity").number(), row.at("load").number()}, row);
    }
    if (key == "history" || key == "length_history") {
      const auto calls =
          static_cast<std::uint64_t>(std::max<std::int64_t>(0, row.at("oracle_calls").integer));
      (key == "history" ? claim_.history : claim_.length_history)
          .push_back({calls, row.at("objective").number(), row.at("lower_bound").number()});
    }
    paths_.clear();
    trees_.clear();
  }

  void read_options(const std::string& key, const JsonValue& value) {
    for (const Option<Options>& option : option_table<Options>()) {
      if (option.effect == Effect::kProblem && key == option.name)
        read_json(value, option, claim_.options);
    }
    if (key != "input") return;
    for (const Option<ReadOptions>& option : option_table<ReadOptions>()) {
      const JsonValue* const own =
          option.effect >= Effect::kResult ? value.find(option.name) : nullptr;
      if (own != nullptr) read_json(*own, option, claim_.input);
    }
  }

  void read_route_member(const std::string& key, const JsonValue& value) {
    if (key == "routing") claim_.routing = value.name();
    if (key == "by_name") claim_.by_name = value.boolean();
    for (const char* kind : {"background", "max_hops", "listed_paths", "non_transit"}) {
      if (const JsonValue* count = key == "constraints" ? value.find(kind) : nullptr)
        claim_.constraints[kind] = count->position();
    }
    for (const auto& [name, figure] : kOptionalFigures) {
      if (key == name) claim_.*figure = value.number();
    }
    if (key == "shortened") claim_.is_shortened = value.boolean();
    if (key == "wire_length") claim_.counts_wire_length = value.boolean();
    if (key == "stretch") claim_.stretch = {value.at("mean").number(), value.at("worst").number()};
  }

  void read_member(const std::string& key, const JsonValue& value) {
    seen_.insert(key);
    if (key == "format" && value.name() != "ordflow-result") value.fail_expecting("ordflow-result");
    if (key == "format_version" && value.number() != 1) {
      value.fail("this version of ordflow reads only version 1");
    }
    read_options(key, value);
    if (key == "status") claim_.status = value.name();
    if (key == "cut_short") claim_.cut_short = value.name();
    if (key == "norm") claim_.norm = value.name();
    if (key == "norm" && !claim_.names_weight_files()) Norm{claim_.norm};
    if (key == "eps") claim_.eps = value.number();
    if (key == "objective") claim_.objective = value.number();
    if (key == "lower_bound") claim_.lower_bound = value.number();
    if (key == "gap") claim_.gap = value.number();
    if (key == "max_congestion") claim_.max_congestion = value.number();
    if (key == "norm_weights") claim_.norm_weights = std::move(weights_);
    if (key == "name") claim_.name = value.name();
    if (key == "stalled") claim_.is_stalled = value.boolean();
    read_route_member(key, value);
    claim_.has_graph &= key != "resources";
    claim_.has_routes |= key == "commodities" || key == "nets" || key == "customers";
  }

  Routes routes_;
  SavedResult* saved_;
  std::vector<bool> is_parsed_;  // Per saved row: it was not skimmed.
  std::size_t next_skimmed_ = 0;
  Claim claim_;
  NodeTable names_;
  std::set<std::string> seen_;
  std::vector<double> weights_;
  std::vector<Claim::PathRow> paths_;
  std::vector<Tree> trees_;
};

}  // namespace

Claim read_claim(ByteStream bytes, Routes routes) {
  LineStream stream(std::move(bytes));
  return read_claim(stream, routes);
}

Claim read_claim(LineStream& stream, Routes routes) {
  return ClaimReader(routes).run(stream);
}

SavedResult read_saved_result(LineStream& stream) {
  SavedResult saved{stream.name(), {}, {}};
  saved.claim = ClaimReader(Routes::kKeep, &saved).run(stream);
  return saved;
}

}  // namespace ordflow
