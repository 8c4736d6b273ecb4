#pragma once

#include <CLI/CLI.hpp>
#include <optional>
#include <string>

#include "cli/console.hpp"
#include "suite/given_routing.hpp"

namespace ordflow {

/// --routing shortest|ecmp|RESULT
class RoutingFlag {
 public:
  CLI::Option* declare(CLI::App& flags, const std::string& help) {
    return flags
        .add_option("--routing", value_,
                    help +
                        ": shortest, ecmp, or a file of routes:\na result, a table as paths-csv "
                        "writes it, or an ISPD route file")
        ->type_name("RULE");
  }

  /// Reads the file, if it names one.
  [[nodiscard]] GivenRouting load() const { return GivenRouting(value_, console::warning); }
  [[nodiscard]] std::optional<GivenRouting> load_if_given() const {
    return value_.empty() ? std::nullopt : std::optional(load());
  }

  [[nodiscard]] const std::string& value() const { return value_; }

 private:
  std::string value_;
};

}  // namespace ordflow
