#include "helpers/shell.hpp"

#include <fmt/core.h>
#include <sys/wait.h>

#include <cstdlib>
#include <fstream>
#include <sstream>

namespace ordflow::testing {

Shell::Shell() {
  std::string pattern = std::filesystem::temp_directory_path() / "ordflow-test-XXXXXX";
  folder_ = mkdtemp(pattern.data());
  std::filesystem::create_directory(folder_ / "work");
}

Shell::~Shell() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

Outcome Shell::run(const std::string& command) const {
  write("../script", fmt::format("set -o pipefail\nPATH='{}':$PATH\nDATA='{}/data'\n{}\n",
                                 std::filesystem::path(ORDFLOW_BINARY).parent_path().string(),
                                 ORDFLOW_ROOT, command));
  const int status = std::system(
      fmt::format("cd '{}/work' && bash ../script </dev/null >../out 2>../err", folder_.string())
          .c_str());
  return {WEXITSTATUS(status), read("../out"), read("../err")};
}

std::string Shell::output_of(const std::string& command) const {
  const Outcome outcome = run(command);
  EXPECT_EQ(outcome.exit_code, 0) << command << "\n" << outcome.err;
  return outcome.out;
}

void Shell::write(const std::string& name, const std::string& bytes) const {
  std::ofstream(folder_ / "work" / name, std::ios::binary) << bytes;
}

std::string Shell::read(const std::string& name) const {
  std::ostringstream bytes;
  bytes << std::ifstream(folder_ / "work" / name, std::ios::binary).rdbuf();
  return bytes.str();
}

}  // namespace ordflow::testing
