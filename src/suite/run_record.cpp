#include "suite/run_record.hpp"

#include <fmt/core.h>

#include <cassert>
#include <fstream>

#include "io/read_instance.hpp"
#include "options/record.hpp"
#include "support/text.hpp"

namespace ordflow {
namespace {

std::string seal(const RunRecord& record, const Row& figures) {
  Fingerprint all = record.inputs;
  return all.add(json_line(figures)).add_file(record.result).add_file(record.instance).hex();
}

}  // namespace

Fingerprint run_fingerprint(const InstanceFiles& files, const ReadOptions& reading,
                            const Norm& norm, const Options& options, bool with_paths) {
  Fingerprint inputs;
  for (const std::string& file : files_involved(files, reading, norm)) inputs.add_file(file);
  inputs.add(ORDFLOW_VERSION).add(norm.spec()).add(as_json(reading)).add(as_json(options));
  // The search for k-splittable routes goes on for as long as a time limit allows.
  if (options.max_paths && options.time_limit) inputs.add(fmt::format("{}", *options.time_limit));
  return inputs.add(with_paths ? "paths" : "no paths");
}

std::string result_name(const InstanceFiles& files, const Norm& norm) {
  assert(!files.empty());
  Fingerprint identity;
  for (const std::string& file : files)
    identity.add(std::filesystem::absolute(file).lexically_normal().string());
  return fmt::format("{}.{}.{}.json", safe_file_name(bare_name(files.back()), 80),
                     safe_file_name(norm.spec(), 40), identity.add(norm.spec()).hex());
}

std::string RunRecord::note(const Row& figures) const {
  assert(!figures.contains("cut_short"));
  return json_line({{"seal", seal(*this, figures)}, {"figures", figures}});
}

std::optional<Row> RunRecord::finished() const {
  std::string line;
  std::ifstream note(note_path());
  std::getline(note, line);
  Row saved = Row::parse(line, nullptr, /*allow_exceptions=*/false);
  if (!saved.is_object() || saved["seal"] != seal(*this, saved["figures"])) return std::nullopt;
  return std::optional<Row>(std::in_place, std::move(saved["figures"]));
}

}  // namespace ordflow
