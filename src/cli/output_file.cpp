#include "cli/output_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <ostream>
#include <utility>

#include "cli/signals.hpp"
#include "ordflow/errors.hpp"
#include "support/text.hpp"

namespace ordflow {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail_writing(const std::string& name, int error = errno) {
  throw IoError(fmt::format("cannot write {}: {}", name, std::generic_category().message(error)));
}

// Unbuffered, since the writers buffer; unlike std::filebuf it reports why a write failed.
class Descriptor : public std::streambuf {
 public:
  Descriptor(int descriptor, std::string name) : descriptor_(descriptor), name_(std::move(name)) {
    if (descriptor < 0) fail_writing(name_);
  }
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() override {
    if (descriptor_ >= 0) close(descriptor_);
  }

  void fill_and_close(const std::function<void(std::ostream&)>& produce) {
    std::ostream stream(this);
    stream.exceptions(std::ios::badbit);
    produce(stream);
    if (close(std::exchange(descriptor_, -1)) != 0) fail_writing(name_);
  }

 private:
  std::streamsize xsputn(const char* bytes, std::streamsize count) override {
    for (std::streamsize done = 0; done < count;) {
      const ssize_t written =
          ::write(descriptor_, bytes + done, static_cast<std::size_t>(count - done));
      if (written < 0 && errno != EINTR) fail_writing(name_);
      done += std::max<ssize_t>(written, 0);
    }
    return count;
  }
  int_type overflow(int_type c) override {
    const char byte = traits_type::to_char_type(c);
    xsputn(&byte, 1);
    return c;
  }

  int descriptor_;
  std::string name_;
};

// Runs that write one target at once take the first free number.
fs::path draft_path(const fs::path& target, unsigned number) {
  constexpr std::size_t kMostNameBytes = 200;  // Leaves room below the usual limit of 255.
  return target.parent_path() / fmt::format(".{}.ordflow-{}.tmp",
                                            target.filename().string().substr(0, kMostNameBytes),
                                            number);
}

bool is_still_at(int descriptor, const fs::path& path) {
  struct stat held {};
  struct stat named {};
  return fstat(descriptor, &held) == 0 && lstat(path.c_str(), &named) == 0 &&
         held.st_ino == named.st_ino;
}

void remove_if_abandoned(const fs::path& path) {
  const int descriptor = open(path.c_str(), O_WRONLY | O_NOFOLLOW | O_NONBLOCK);
  if (descriptor < 0) return;
  if (flock(descriptor, LOCK_EX | LOCK_NB) == 0 && is_still_at(descriptor, path))
    unlink(path.c_str());
  close(descriptor);
}

// A hidden file beside a target, which is gone again unless it replaces the target. Its writer
// holds a lock on it, so a draft without one was left by a killed run, and the next run removes it.
class Draft {
 public:
  Draft(const fs::path& target, const std::string& name) : target_(target), name_(name) {
    constexpr unsigned kNumbersSwept = 8;
    for (unsigned number = 0; number < kNumbersSwept; ++number)
      remove_if_abandoned(draft_path(target, number));
    for (unsigned number = 0;; ++number) {
      path_ = draft_path(target, number);
      descriptor_ = open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL, 0666);
      if (descriptor_ < 0 && errno == EEXIST) continue;
      if (descriptor_ < 0) fail_writing(name);
      flock(descriptor_, LOCK_EX);
      if (is_still_at(descriptor_, path_)) break;
      close(descriptor_);  // Another run took it for abandoned, just before the lock.
    }
    signals::guard_file(path_);
  }
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() {
    if (!has_replaced_) unlink(path_.c_str());
    signals::release_file(path_);
    close(descriptor_);
  }

  void fill(const std::function<void(std::ostream&)>& produce) const {
    if (struct stat old{}; stat(target_.c_str(), &old) == 0)
      fchmod(descriptor_, old.st_mode & 0777U);
    Descriptor(dup(descriptor_), name_).fill_and_close(produce);
  }
  void fill_and_replace(const std::function<void(std::ostream&)>& produce) {
    fill(produce);
    has_replaced_ = rename(path_.c_str(), target_.c_str()) == 0;
    if (!has_replaced_) fail_writing(name_);
  }

 private:
  const fs::path& target_;
  const std::string& name_;
  fs::path path_;
  int descriptor_ = -1;
  bool has_replaced_ = false;
};

}  // namespace

OutputFile::OutputFile(const std::string& path, const std::vector<std::string>& inputs)
    : name_(printable(path)), path_(path) {
  if (path.empty() || path == "-" || path == "/dev/stdout") {
    name_ = "standard output";
    kind_ = Kind::kStandardOutput;
    return;
  }
  std::error_code error;
  const fs::file_status status = fs::status(path_, error);
  if (fs::is_directory(status)) fail_writing(name_, EISDIR);
  if (fs::exists(status) && access(path.c_str(), W_OK) != 0) fail_writing(name_);
  const bool is_descriptor =
      path.starts_with("/dev/fd/") || path.starts_with("/proc/") || path == "/dev/stderr";
  if (fs::exists(status) && (is_descriptor || !fs::is_regular_file(status))) {
    kind_ = Kind::kStream;
    return;
  }
  for (const std::string& input : inputs) {
    if (fs::equivalent(input, path_, error))
      throw InputError(name_, "the output would replace an input");
  }
  // Write through symbolic links, even dangling ones, and leave them in place.
  for (int depth = 0; depth < 40 && fs::is_symlink(path_, error); ++depth) {
    path_ = path_.parent_path() / fs::read_symlink(path_);
  }
  Draft(path_, name_).fill([](std::ostream& out) { out << "\n"; });  // A trial.
}

bool OutputFile::is_same_as(const OutputFile& other) const {
  if (kind_ != other.kind_ || kind_ == Kind::kStream) return false;
  return kind_ == Kind::kStandardOutput || fs::weakly_canonical(fs::absolute(path_)) ==
                                               fs::weakly_canonical(fs::absolute(other.path_));
}

void OutputFile::write(const std::function<void(std::ostream&)>& produce) const {
  if (kind_ == Kind::kRegular) return Draft(path_, name_).fill_and_replace(produce);
  const int descriptor =
      kind_ == Kind::kStream ? open(path_.c_str(), O_WRONLY | O_APPEND) : dup(STDOUT_FILENO);
  Descriptor(descriptor, name_).fill_and_close(produce);
}

}  // namespace ordflow
