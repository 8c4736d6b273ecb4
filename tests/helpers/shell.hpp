#pragma once

#include <gtest/gtest.h>

#include <filesystem>
#include <string>

namespace ordflow::testing {

struct Outcome {
  int exit_code;
  std::string out;
  std::string err;
};

/// Runs bash commands in a folder of their own, with `ordflow` on the PATH and the examples under
/// `$DATA`.
class Shell {
 public:
  Shell();
  Shell(const Shell&) = delete;
  Shell& operator=(const Shell&) = delete;
  ~Shell();

  [[nodiscard]] Outcome run(const std::string& command) const;
  /// The standard output of a command that must succeed.
  [[nodiscard]] std::string output_of(const std::string& command) const;
  void write(const std::string& name, const std::string& bytes) const;
  [[nodiscard]] std::string read(const std::string& name) const;

 private:
  std::filesystem::path folder_;
};

class ShellTest : public ::testing::Test, public Shell {};

}  // namespace ordflow::testing
