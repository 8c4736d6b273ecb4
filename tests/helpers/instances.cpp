#include "helpers/instances.hpp"

#include <fmt/core.h>

#include <sstream>

#include "helpers/samples.hpp"
#include "instance/all_demands.hpp"
#include "io/convert/convert.hpp"
#include "io/read_instance.hpp"
#include "network/reachability.hpp"
#include "result/read_result.hpp"
#include "verify/verify.hpp"

namespace ordflow::testing {

Input read_texts(const std::vector<std::string>& texts, const ReadOptions& options,
                 std::vector<std::string>* warnings) {
  const WarningHandler warn = [&](const std::string& message) {
    if (warnings != nullptr) warnings->push_back(message);
  };
  std::vector<TextFile> files;
  files.reserve(texts.size());
  for (const std::string& text : texts) {
    files.push_back(read_text(ByteStream(files.empty() ? "one" : "two", text), warn));
  }
  return read_instance(std::move(files), options, warn);
}

Instance parse(const std::string& text) {
  return read_texts({text}).instance;
}

std::string refusal(const std::vector<std::string>& texts, const ReadOptions& options) {
  try {
    return "accepted as " + outline(read_texts(texts, options).instance);
  } catch (const InputError& error) {
    return error.what();
  }
}

std::string as_read(const std::vector<std::string>& texts, const ReadOptions& options) {
  return replaced(refusal(texts, options), "accepted as ", "");
}

std::string remarks_on(const std::vector<std::string>& texts, const ReadOptions& options) {
  std::vector<std::string> warnings;
  (void)read_texts(texts, options, &warnings);
  std::string all;
  for (const std::string& warning : warnings) all += warning + "\n";
  return all;
}

std::string outline(const Instance& instance) {
  const auto id = [&](NodeIndex node) { return instance.nodes()[node].id; };
  std::string text;
  for (const Edge& edge : instance.edges()) {
    text += fmt::format("{}{}{}:{} ", id(edge.source), edge.directed ? ">" : "-", id(edge.target),
                        edge.capacity);
  }
  text += "|";
  for (const Commodity& commodity : instance.commodities()) {
    text += fmt::format(" {}>{}:{}", id(commodity.source), id(commodity.target), commodity.demand);
  }
  for (const Supply& supply : instance.supplies()) {
    text += fmt::format(" {}:{}", id(supply.node), supply.amount);
  }
  return text;
}

std::string example(const std::string& name) {
  return ORDFLOW_ROOT "/data/" + name;
}

Instance read_example(const std::string& name) {
  return read_instance(std::vector{example(name)}).instance;
}

std::string result_json(const Instance& instance, Result result, bool paths) {
  result.seconds = 0;
  std::ostringstream out;
  write_result(out, {instance}, result, {.paths = paths});
  return out.str();
}

std::string instance_json(const Instance& instance) {
  std::ostringstream text;
  write_instance_json(text, instance);
  return text.str();
}

Claim claim_of(const Instance& instance, const Result& result, bool paths) {
  return read_claim(ByteStream("result", result_json(instance, result, paths)));
}

Result solve_verified(const Instance& instance, const std::string& norm, const Options& options,
                      const std::optional<WarmStart>& start) {
  Result result =
      start ? solve(instance, Norm(norm), options, *start) : solve(instance, Norm(norm), options);
  const Verdict verdict = verify_claim(instance, claim_of(instance, result));
  EXPECT_THAT(verdict.faults, IsEmpty());
  EXPECT_TRUE(verdict.flow_checked);
  if (!options.time_limit && !options.stop.stop_possible() && !options.max_paths &&
      !options.norm_limit && !options.shed && !options.expand) {
    EXPECT_EQ(result.status, Status::kSolved);
    EXPECT_LE(result.gap, options.eps * result.oracle_ratio + (result.oracle_ratio - 1));
  }
  return result;
}

Instance with_random_lengths(const Instance& instance, Random& random) {
  InstanceBuilder builder(instance, [&](EdgeIndex /*e*/, Edge& edge) {
    edge.length = static_cast<double>(random.below(6));
  });
  const Instance listed = instance.unsummed();
  for (const Commodity& commodity : listed.commodities()) builder.add_commodity(commodity);
  copy_demands(instance, builder, {.commodity = DemandFilter::none});
  return builder.build();
}

double calls_per_customer(const Result& result) {
  return static_cast<double>(result.oracle_calls) / static_cast<double>(result.customers);
}

void expect_optimum(const Result& result, double optimum) {
  EXPECT_LE(result.lower_bound, optimum * (1 + 1e-9));
  EXPECT_GE(result.objective, optimum * (1 - 1e-9));
}

namespace {

InstanceBuilder random_network(std::uint64_t seed, NodeIndex nodes) {
  Random random(seed);
  InstanceBuilder builder;
  for (NodeIndex node = 0; node < nodes; ++node) {
    builder.set_transit(builder.node(std::int64_t{node}), random.unit() > 0.15);
  }
  for (std::size_t edges = nodes + random.below(3 * std::size_t{nodes}); edges > 0; --edges) {
    Edge edge{static_cast<NodeIndex>(random.below(nodes)),
              static_cast<NodeIndex>(random.below(nodes))};
    const double kind = random.unit();
    edge.capacity = kind < 0.08 ? 0 : (kind < 0.22 ? kUnlimited : random.between(0.5, 10));
    edge.directed = random.unit() < 0.6;
    if (edge.capacity > 0 && random.unit() < 0.05) edge.background = random.between(0, 3);
    builder.add_edge(edge);
  }
  return builder;
}

}  // namespace

Instance random_instance(Random& random, bool with_supplies) {
  const std::uint64_t seed = random.below(1'000'000'000);
  const auto nodes = static_cast<NodeIndex>(2 + random.below(11));
  InstanceBuilder trial = random_network(seed, nodes);
  for (std::size_t pairs = 1 + random.below(24); pairs > 0; --pairs) {
    const auto source = static_cast<NodeIndex>(random.below(nodes));
    trial.add_commodity(source, static_cast<NodeIndex>(random.below(nodes)),
                        random.between(0.1, 5));
  }
  const Instance routable = without_unroutable(trial.build()).instance;
  InstanceBuilder builder(routable);
  for (const auto& [source, target, demand, hops, paths] : routable.commodities()) {
    if (with_supplies && source % 2 == 0 && target % 2 == 1) {
      builder.add_supply(source, demand);
      builder.add_supply(target, -demand);
    } else {
      builder.add_commodity(source, target, demand);
    }
  }
  return builder.build();
}

Instance random_grid(std::uint64_t seed, std::size_t side, std::size_t pairs) {
  Random random(seed);
  InstanceBuilder builder;
  const auto node = [&](std::size_t i) { return builder.node(static_cast<std::int64_t>(i)); };
  for (std::size_t i = 0; i < side * side; ++i) {
    const NodeIndex here = node(i);
    if ((i + 1) % side != 0) builder.add_edge({here, node(i + 1), random.between(5, 20), false});
    if (i + side < side * side)
      builder.add_edge({here, node(i + side), random.between(5, 20), false});
  }
  for (; pairs > 0; --pairs) {
    const NodeIndex source = node(random.below(side * side));
    const NodeIndex target = node(random.below(side * side));
    builder.add_commodity(source, target, random.between(0.1, 1));
  }
  return builder.build();
}

std::string random_norm_spec(Random& random) {
  const std::vector<std::string> specs{
      "linf",   "topk:2",       "topk:30%",        "mean",
      "linear", "ace:10,20,50", "weights:5,3,3,1", "0.7*linf+0.3*mean"};
  return specs[random.below(specs.size())];
}

}  // namespace ordflow::testing
