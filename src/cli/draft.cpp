#include "cli/draft.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>

#include "cli/signals.hpp"

namespace ordflow {
namespace {

// Runs that write one target at once take the first free number.
std::filesystem::path draft_path(const std::filesystem::path& target, unsigned number) {
  constexpr std::size_t kMostNameBytes = 200;  // Leaves room below the usual limit of 255.
  return target.parent_path() / fmt::format(".{}.ordflow-{}.tmp",
                                            target.filename().string().substr(0, kMostNameBytes),
                                            number);
}

bool is_still_at(int descriptor, const std::filesystem::path& path) {
  struct stat held {};
  struct stat named {};
  return fstat(descriptor, &held) == 0 && lstat(path.c_str(), &named) == 0 &&
         held.st_ino == named.st_ino;
}

void remove_if_abandoned(const std::filesystem::path& path) {
  const int descriptor = open(path.c_str(), O_WRONLY | O_NOFOLLOW | O_NONBLOCK);
  if (descriptor < 0) return;
  if (flock(descriptor, LOCK_EX | LOCK_NB) == 0 && is_still_at(descriptor, path))
    unlink(path.c_str());
  close(descriptor);
}

}  // namespace

Draft::Draft(const std::filesystem::path& target) {
  constexpr unsigned kNumbersSwept = 8;
  for (unsigned number = 0; number < kNumbersSwept; ++number)
    remove_if_abandoned(draft_path(target, number));
  for (unsigned number = 0;; ++number) {
    path_ = draft_path(target, number);
    descriptor_ = open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL, 0666);
    if (descriptor_ < 0 && errno == EEXIST) continue;
    if (descriptor_ < 0) return;
    flock(descriptor_, LOCK_EX);
    if (is_still_at(descriptor_, path_)) break;
    close(descriptor_);  // Another run took it for abandoned, just before the lock.
  }
  signals::guard_file(path_);
}

Draft::~Draft() {
  if (descriptor_ < 0) return;
  if (!has_replaced_) unlink(path_.c_str());
  signals::release_file(path_);
  close(descriptor_);
}

bool Draft::replace(const std::filesystem::path& target) {
  has_replaced_ = rename(path_.c_str(), target.c_str()) == 0;
  return has_replaced_;
}

}  // namespace ordflow
