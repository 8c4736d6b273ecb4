#include "suite/ranked_rows.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <system_error>
#include <utility>

#include "support/text.hpp"

namespace ordflow {
namespace {

constexpr std::size_t kMostUnwrittenBytes = std::size_t{1} << 20U;

std::string temporary_folder() {
  const char* const given = std::getenv("TMPDIR");
  return given != nullptr && *given != '\0' ? given : "/tmp";
}

[[noreturn]] void fail_keeping_rows() {
  const std::string cause = std::generic_category().message(errno);
  throw IoError(fmt::format("cannot keep the rows in {}: {}; set TMPDIR to another folder",
                            printable(temporary_folder()), cause));
}

}  // namespace

void RankedRows::add(const Rank& rank, const Row& row) {
  if (!admits(rank)) return;
  if (entries_.size() == most_) {
    std::pop_heap(entries_.begin(), entries_.end());
    entries_.pop_back();
  }
  const std::string line = json_line(row);
  entries_.push_back({rank, written_ + unwritten_.size(), line.size()});
  std::push_heap(entries_.begin(), entries_.end());
  unwritten_ += line;
  if (unwritten_.size() > kMostUnwrittenBytes) spill();
}

void RankedRows::spill() {
  if (!file_) {
    std::string path = temporary_folder() + "/ordflow-rows-XXXXXX";
    const int descriptor = mkstemp(path.data());
    if (descriptor < 0) fail_keeping_rows();
    unlink(path.c_str());
    file_.reset(fdopen(descriptor, "w+b"));
  }
  if (!file_ || std::fwrite(unwritten_.data(), unwritten_.size(), 1, file_.get()) != 1 ||
      std::fflush(file_.get()) != 0)
    fail_keeping_rows();
  written_ += unwritten_.size();
  unwritten_.clear();
}

void RankedRows::drain(const RowWriter& take) {
  std::sort_heap(entries_.begin(), entries_.end());
  std::string line;
  for (const Entry& entry : std::exchange(entries_, {})) {
    line.resize(entry.size);
    if (entry.offset >= written_) {
      unwritten_.copy(line.data(), entry.size, entry.offset - written_);
    } else if (pread(fileno(file_.get()), line.data(), entry.size,
                     static_cast<off_t>(entry.offset)) != std::ssize(line)) {
      fail_keeping_rows();
    }
    take(Row::parse(line));
  }
}

}  // namespace ordflow
