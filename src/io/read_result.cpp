#include "io/read_result.hpp"

#include <fmt/core.h>

#include <set>

#include "io/json/json_stream.hpp"
#include "io/json/recorded_options.hpp"
#include "network/node_table.hpp"
#include "ordflow/io.hpp"
#include "verify/verify.hpp"

namespace ordflow {
namespace {

class ClaimReader {
 public:
  Claim run(TextStream& stream) {
    stream_json(stream, {[&](const std::string& key, const JsonValue& v) { read_element(key, v); },
                         [&](const std::string& key, const JsonValue& v) { read_member(key, v); },
                         "paths", [&](const JsonValue& v) { paths_.push_back(read_path(v)); }});
    for (const char* key :
         {"format", "format_version", "status", "norm", "eps", "objective", "lower_bound", "gap",
          "max_congestion", "congestion", "prices", "edges"}) {
      if (seen_.contains(key)) continue;
      throw InputError(stream.bytes().name(),
                       fmt::format("'{}' is missing; is this a result of ordflow solve?", key));
    }
    return std::move(claim_);
  }

 private:
  std::uint32_t name(const JsonValue& id) {
    const bool is_integer = id.type == JsonValue::Type::kInteger;
    if (const auto known = is_integer ? names_.find(id.integer) : names_.find(id.name()))
      return *known;
    const auto index = static_cast<std::uint32_t>(claim_.names.size());
    names_.insert(claim_.names.emplace_back(id.name()), index);
    return index;
  }

  Claim::PathRow read_path(const JsonValue& row) {
    Claim::PathRow path{row.at("flow").number(), {}, {}};
    const std::span<const JsonValue> nodes = row.at("nodes").elements();
    path.nodes.reserve(nodes.size());
    path.edges.reserve(nodes.size());
    for (const JsonValue& node : nodes) path.nodes.push_back(name(node));
    for (const JsonValue& edge : row.at("edges").elements()) path.edges.push_back(edge.position());
    return path;
  }

  Claim::CommodityRow read_commodity(const JsonValue& row) {
    const JsonValue* const from_supplies = row.find("from_supplies");
    (void)row.at("paths").elements();  // They have been streamed, but the array must be there.
    return {name(row.at("source")), name(row.at("target")), row.at("demand").number(),
            from_supplies != nullptr && from_supplies->boolean(), std::move(paths_)};
  }

  void read_element(const std::string& key, const JsonValue& row) {
    if (key == "commodities") {
      commodities_.push_back(read_commodity(row));
    } else if (key == "edges") {
      claim_.edges.push_back({name(row.at("source")), name(row.at("target")),
                              row.at("capacity").number(), row.at("flow").number()});
    } else if (key == "congestion") {
      claim_.congestion.push_back(row.number());
    } else if (key == "prices") {
      claim_.prices.push_back(row.number());
    } else if (key == "norm_weights") {
      weights_.push_back(row.number());
    } else if (key == "potentials") {
      claim_.potentials.push_back({name(row.at("node")), row.at("potential").number()});
    } else if (key == "dropped") {
      claim_.dropped.push_back(
          {name(row.at("source")), name(row.at("target")), row.at("demand").number(), false, {}});
    }
    paths_.clear();
  }

  void read_member(const std::string& key, const JsonValue& value) {
    seen_.insert(key);
    if (key == "format" && value.name() != "ordflow-result") value.fail_expecting("ordflow-result");
    if (key == "format_version" && value.number() != 1) {
      value.fail("this version of ordflow reads only version 1");
    }
    if (key == "input") claim_.input = read_recorded_options(value);
    if (key == "status") claim_.status = value.name();
    if (key == "norm") claim_.norm = value.name();
    if (key == "norm" && claim_.norm.find('@') == std::string::npos) Norm{claim_.norm};
    if (key == "eps") claim_.eps = value.number();
    if (key == "objective") claim_.objective = value.number();
    if (key == "lower_bound") claim_.lower_bound = value.number();
    if (key == "gap") claim_.gap = value.number();
    if (key == "max_congestion") claim_.max_congestion = value.number();
    if (key == "norm_weights") claim_.norm_weights = std::move(weights_);
    if (key == "commodities") claim_.commodities = std::move(commodities_);
  }

  Claim claim_;
  NodeTable names_;
  std::set<std::string> seen_;
  std::vector<double> weights_;
  std::vector<Claim::PathRow> paths_;
  std::vector<Claim::CommodityRow> commodities_;
};

}  // namespace

Claim read_claim(ByteStream bytes) {
  TextStream stream(std::move(bytes));
  return ClaimReader().run(stream);
}

Verdict verify_result(const std::vector<std::string>& instance_paths,
                      const std::string& result_path, const ReadOptions& options,
                      const WarningHandler& warn) {
  const Claim claim = read_claim(ByteStream(result_path));
  const Input input =
      read_instance(instance_paths, with_recorded_options(options, claim.input, warn), warn);
  return verify_claim(input.instance, claim, input.dropped);
}

}  // namespace ordflow
