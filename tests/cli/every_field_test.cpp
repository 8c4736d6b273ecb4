// Changes each field of each kind of result, one at a time. docs/cli.md has the two lists below.

#include <map>
#include <nlohmann/json.hpp>
#include <set>

#include "helpers/instances.hpp"
#include "helpers/shell.hpp"
#include "result/read_result.hpp"
#include "support/text.hpp"
#include "verify/verify.hpp"

namespace ordflow::testing {
namespace {

using Pointer = nlohmann::json::json_pointer;

const std::set<std::string> kClaimsNothing{
    "name", "method", "seed", "history", "length_history", "probes", "stats", "input", "shortened"};

// A limit may be loosened, and a proof swapped for another that proves as much.
bool is_one_sided(const std::string& kind) {
  return kind == "/eps" || kind == "/max_paths" || kind == "/norm_limit" ||
         kind.ends_with("prices/#") || kind.ends_with("/potential") || kind.ends_with("/moats/#/#");
}

// The places of the values, by their path with # for any index.
std::map<std::string, std::vector<Pointer>> fields_of(const nlohmann::json& result) {
  std::map<std::string, std::vector<Pointer>> fields;
  const nlohmann::json flat = result.flatten();
  for (const auto& [path, value] : flat.items()) {
    const std::vector<std::string_view> steps = split(std::string_view(path).substr(1), '/');
    if (value.is_null() || kClaimsNothing.contains(std::string(steps[0]))) continue;
    if (steps[0] == "stretch" && !result.contains("commodities")) continue;
    std::string kind;
    for (const std::string_view step : steps)
      kind.append("/").append(is_digit(step[0]) ? "#" : step);
    fields[kind].emplace_back(path);
  }
  return fields;
}

std::vector<nlohmann::json> changes_of(const nlohmann::json& value, const std::string& kind) {
  if (value.is_boolean()) return {!value.get<bool>()};
  if (is_one_sided(kind)) return {kind.ends_with("/potential") ? -1000000 : -1, 1000000};
  if (kind == "/status") {
    std::vector<nlohmann::json> others{"solved", "rounded", "infeasible", "evaluated", "optimal"};
    if (value == "solved") others.insert(others.end(), {"time_limit", "interrupted", "over_limit"});
    std::erase(others, value);
    return others;
  }
  if (value.is_string()) return {value.get<std::string>() + "x", value.get<std::string>() + " @"};
  if (value.is_number_integer())
    return {value.get<std::int64_t>() + 1, value.get<std::int64_t>() - 1};
  return {value.get<double>() * 1.01 + 0.01, value.get<double>() * 0.99 - 0.01};
}

class EveryField : public ShellTest {
 protected:
  void expect_guarded(const std::string& file, const std::string& flags,
                      const std::string& command = "solve") {
    SCOPED_TRACE(file + " " + flags);
    const std::string text = run("ordflow " + command + " -q " + file + " " + flags).out;
    const nlohmann::json honest = nlohmann::json::parse(text);
    const Input input =
        read_texts({output_of("cat " + file)}, read_claim(ByteStream("result", text)).input);
    ASSERT_TRUE(is_valid(input, honest));
    for (const auto& [kind, places] : fields_of(honest)) {
      const Pointer& place = places[random_.below(places.size())];
      std::vector<nlohmann::json> accepted = changes_of(honest[place], kind);
      std::erase_if(accepted, [&](const nlohmann::json& change) {
        nlohmann::json forged = honest;
        forged[place] = change;
        return !is_valid(input, forged);
      });
      EXPECT_LE(accepted.size(), is_one_sided(kind) ? 1 : 0)
          << place << " is " << honest[place] << ", and may be " << nlohmann::json(accepted);
    }
  }

 private:
  static bool is_valid(const Input& input, const nlohmann::json& result) {
    try {
      return verify_claim(input.instance, read_claim(ByteStream("result", result.dump())),
                          input.dropped, input.dropped_nets)
          .valid();
    } catch (const InputError&) {
      return false;
    }
  }

  Random random_{12};
};

TEST_F(EveryField, OfAFlowIsChecked) {
  write(
      "all.json",
      R"({"nodes": [{"id": "a", "label": "Ann", "x": 1, "y": 2, "transit": false}, {"id": "b"}, {"id": "c"}, {"id": "d"}, {"id": "far"}],
    "edges": [{"source": "a", "target": "b", "capacity": 3, "id": "ab", "background": 1},
              {"source": "a", "target": "c", "capacity": 2, "directed": false},
              {"source": "b", "target": "c", "capacity": "inf", "length": 2, "directed": false},
              {"source": "c", "target": "d", "capacity": 9, "directed": false}],
    "commodities": [{"source": "a", "target": "d", "demand": 4, "max_hops": 3, "id": "big"},
                    {"source": "b", "target": "far", "demand": 1, "max_hops": 2}],
    "nets": [{"id": "lost", "terminals": ["c", "d", "far"], "demand": 2}]})");
  for (const char* flags : {"--norm topk:2", "--no-paths", "--shorten", "--norm-limit 1.2",
                            "--norm-limit 0.5", "--max-paths 1", "--max-paths 1 --norm-limit 1.2"})
    expect_guarded("all.json", std::string("--drop-unreachable ") + flags);
  expect_guarded("$DATA/backbone.json", "--norm ace");
  expect_guarded("$DATA/ring.mcf", "--routing ecmp", "evaluate");
  expect_guarded("$DATA/backbone.json", "--routing shortest", "evaluate");
  expect_guarded("$DATA/depots.min", "");
  expect_guarded("$DATA/depots.min", "--norm-limit 1");
}

TEST_F(EveryField, OfNetsAndJobsIsChecked) {
  for (const char* flags : {"--eps 1e-3", "--max-paths 1", "--norm-limit 9"})
    expect_guarded("$DATA/../tests/samples/large_net.json", flags);
  expect_guarded("$DATA/nets.json", "");
  expect_guarded("$DATA/jobs.json", "--norm topk:2");
  expect_guarded("$DATA/jobs.json", "--max-paths 1");
}

}  // namespace
}  // namespace ordflow::testing
