#include "cli/output_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <ostream>
#include <utility>

#include "cli/draft.hpp"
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
  replace([](std::ostream& out) { out << "\n"; }, /*is_trial=*/true);
}

void OutputFile::write(const std::function<void(std::ostream&)>& produce) const {
  if (kind_ == Kind::kRegular) return replace(produce, /*is_trial=*/false);
  const int descriptor =
      kind_ == Kind::kStream ? open(path_.c_str(), O_WRONLY | O_APPEND) : dup(STDOUT_FILENO);
  Descriptor(descriptor, name_).fill_and_close(produce);
}

void OutputFile::replace(const std::function<void(std::ostream&)>& produce, bool is_trial) const {
  Draft draft(path_);
  if (draft.descriptor() < 0) fail_writing(name_);
  if (struct stat old{}; stat(path_.c_str(), &old) == 0)
    fchmod(draft.descriptor(), old.st_mode & 0777U);
  Descriptor(dup(draft.descriptor()), name_).fill_and_close(produce);
  if (!is_trial && !draft.replace(path_)) fail_writing(name_);
}

}  // namespace ordflow
