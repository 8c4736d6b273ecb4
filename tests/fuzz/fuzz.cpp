// The libFuzzer targets, one per parser, chosen by ORDFLOW_FUZZ_TARGET. A form feed in the input
// separates two files. Bad input may only throw `Error`, and what is accepted must convert, solve
// and verify.

#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <sstream>

#include "io/convert/convert.hpp"
#include "io/formats/readers.hpp"
#include "io/read_instance.hpp"
#include "io/routes/saved_routes.hpp"
#include "report/report.hpp"
#include "suite/find_instances.hpp"
#include "verify/verify.hpp"

namespace ordflow {
namespace {

std::vector<TextFile> as_files(const std::string& bytes) {
  const std::size_t cut = bytes.find('\f');
  std::vector<TextFile> files{read_text(ByteStream("one", bytes.substr(0, cut)))};
  if (cut != std::string::npos)
    files.push_back(read_text(ByteStream("two", bytes.substr(cut + 1))));
  return files;
}

const std::vector<Instance>& examples() {
  static std::vector<Instance> instances;
  if (!instances.empty()) return instances;
  for (const std::string name : {"backbone.json", "depots.min", "jobs.json", "layers.gr"}) {
    instances.push_back(read_instance(std::vector{ORDFLOW_ROOT "/data/" + name}).instance);
  }
  return instances;
}

// Past reading, any exception but this one is a finding.
// NOLINTBEGIN(bugprone-exception-escape)
void solve_and_verify(const Instance& instance, const WarmStart& start = {}) noexcept {
  try {
    const Result result =
        solve(instance, Norm("topk:2"), {.eps = 0.1, .time_limit = 0.05, .threads = 1}, start);
    std::ostringstream text;
    write_result(text, {instance}, result);
    const Verdict verdict = verify_claim(instance, read_claim(ByteStream("result", text.str())));
    if (verdict.valid()) return;
    std::cerr << verdict.faults[0] << '\n';
    std::abort();
  } catch (const UnroutableError&) {
  }
}

void exercise(const Input& input) noexcept {
  if (input.instance.edges().size() > 50) return;
  std::ostringstream json;
  write_instance_json(json, input.instance);
  solve_and_verify(read_instance(std::vector{read_text(ByteStream("json", json.str()))}).instance);
}
// NOLINTEND(bugprone-exception-escape)

// A table of periods is read twice, so it needs a file.
void read_series(const std::string& bytes) {
  static const NetworkFile network(ORDFLOW_ROOT "/tests/samples/matsim.xml", {}, {});
  const std::string path =
      std::filesystem::temp_directory_path() / ("ordflow-fuzz-" + std::to_string(getpid()));
  std::ofstream(path) << bytes;
  for_each_period(network, 3, path, {}, [](const Period& period) {
    try {
      exercise(period.read());
    } catch (const InputError&) {
    }
    return true;
  });
  std::filesystem::remove(path);
}

void draw(const std::string& bytes) {
  ReportFiles files;
  files.read("file", ByteStream("file", bytes));
  (void)std::move(files).page();
}

void run_target(const std::string& target, const std::string& bytes) {
  if (target == "norm") {
    if (bytes.find('@') == std::string::npos) (void)Norm(bytes).weights(100);  // @ opens files.
  } else if (target == "result") {
    const Claim claim = read_claim(ByteStream("result", bytes));
    for (const Instance& instance : examples()) (void)verify_claim(instance, claim);
    draw(bytes);
  } else if (target == "warm") {
    for (const Instance& instance : examples()) {
      try {
        solve_and_verify(instance, read_warm_start(ByteStream("result", bytes), instance));
      } catch (const InputError&) {
      }
    }
  } else if (target == "routes") {
    static const Input grid =
        read_instance(std::vector<std::string>{ORDFLOW_ROOT "/data/layers.gr"});
    (void)verify_route_file(as_files(bytes)[0], grid, Norm(), {});
    solve_and_verify(grid.instance, SavedRoutes(ByteStream("routes", bytes)).as_start(grid, {}));
  } else if (target == "rows") {
    draw(bytes);
  } else if (target == "series") {
    read_series(bytes);
  } else if (target == "groups") {
    (void)read_failure_groups(as_files(bytes)[0], examples()[0]);
  } else if (target == "manifest") {
    (void)read_manifest(as_files(bytes)[0], "folder");
  } else if (target == "model") {
    Reading reading({}, {});
    read_sndlib_model(as_files(bytes)[0], reading);
  } else {
    exercise(read_instance(as_files(bytes), {.format = target == "any" ? "" : target,
                                             .hop_limits = true,
                                             .admissible_paths = bytes.size() % 2 == 0,
                                             .needs_demands = false}));
  }
}

}  // namespace
}  // namespace ordflow

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer fixes the name.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  const char* const target = std::getenv("ORDFLOW_FUZZ_TARGET");
  try {
    ordflow::run_target(target != nullptr ? target : "any", {data, size});
  } catch (const ordflow::InputError&) {
  }
  return 0;
}
