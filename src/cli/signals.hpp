#pragma once

#include <filesystem>
#include <stop_token>

/// SIGINT and SIGTERM. They end the process at once, unless someone holds the stop token: then the
/// first asks for an orderly end, and only the second is immediate.
namespace ordflow::signals {

/// Must run before any other thread starts.
void watch();

[[nodiscard]] std::stop_token stop_token();
/// The signal that asked for the stop, or 0.
[[nodiscard]] int received();

/// Removes the unfinished files and ends the process, as a signal does.
[[noreturn]] void exit_at_once(int code);

/// Has an unfinished file removed by `exit_at_once`.
void guard_file(const std::filesystem::path& path);
void release_file(const std::filesystem::path& path);

}  // namespace ordflow::signals
