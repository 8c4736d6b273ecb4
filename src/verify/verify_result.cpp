#include "result/read_result.hpp"
#include "result/recorded_options.hpp"
#include "verify/verify.hpp"

namespace ordflow {

Verdict verify_result(const std::vector<std::string>& instance_paths,
                      const std::string& result_path, const ReadOptions& options,
                      const WarningHandler& warn) {
  const Claim claim = read_claim(ByteStream(result_path));
  const Input input =
      read_instance(instance_paths, with_recorded_options(options, claim.input, warn), warn);
  return verify_claim(input.instance, claim, input.dropped, input.dropped_nets);
}

}  // namespace ordflow
