#include <fmt/core.h>

#include "result/read_result.hpp"
#include "result/recorded_options.hpp"
#include "support/text.hpp"
#include "verify/verify.hpp"

namespace ordflow {
namespace {

std::string describe_goal(const Claim& claim) {
  std::string flags = "--norm " + quote(claim.norm);
  if (claim.norm_limit && !claim.is_shortened)
    flags += fmt::format(" --norm-limit {}", *claim.norm_limit);
  if (!claim.routing.empty()) flags += " --routing " + quote(claim.routing);
  if (claim.max_paths) flags += fmt::format(" --max-paths {}", *claim.max_paths);
  return flags;
}

Verdict verify_files(const std::optional<Norm>& norm,
                     const std::vector<std::string>& instance_paths, const std::string& result_path,
                     const ReadOptions& given, const WarningHandler& warn) {
  const Claim claim = read_claim(ByteStream(result_path));
  return verify_input(read_instance(instance_paths, reading_for(claim, given, warn), warn), claim,
                      norm, warn);
}

}  // namespace

ReadOptions reading_for(const Claim& claim, const ReadOptions& given, const WarningHandler& warn) {
  ReadOptions options = with_recorded_options(given, claim.input, warn);
  options.guesses_lengths = false;  // A solve that guessed has recorded its guess.
  return options;
}

Verdict verify_input(const Input& input, const Claim& claim, const std::optional<Norm>& norm,
                     const WarningHandler& warn) {
  if (claim.names_weight_files() && !norm && warn)
    warn("taking the result's word for the weights in its norm's file; check them with --norm");
  Verdict verdict = verify_claim(input.instance, claim, input.dropped, input.dropped_nets, norm);
  const std::string reading = as_flags(input.options);
  verdict.is_instance_altered = !reading.empty();
  verdict.problem = describe_goal(claim) + reading;
  if (const std::size_t dropped = input.dropped.size() + input.dropped_nets.size(); dropped > 0)
    verdict.problem += fmt::format(" ({} dropped)", counted(dropped, "demand"));
  return verdict;
}

Verdict verify_result(const std::vector<std::string>& instance_paths,
                      const std::string& result_path, const ReadOptions& options,
                      const WarningHandler& warn) {
  return verify_files(std::nullopt, instance_paths, result_path, options, warn);
}

Verdict verify_result_under(const Norm& norm, const std::vector<std::string>& instance_paths,
                            const std::string& result_path, const ReadOptions& options,
                            const WarningHandler& warn) {
  return verify_files(norm, instance_paths, result_path, options, warn);
}

}  // namespace ordflow
