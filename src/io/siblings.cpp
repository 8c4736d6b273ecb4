#include "io/siblings.hpp"

#include <filesystem>

#include "ordflow/errors.hpp"
#include "support/text.hpp"

namespace ordflow {
namespace {

namespace fs = std::filesystem;

std::optional<std::string> find_in(const fs::path& folder, std::string name) {
  if (is_word(fs::path(name).extension().string(), ".gz")) name.resize(name.size() - 3);
  std::error_code error;
  for (const std::string& candidate : {name, name + ".gz"}) {
    if (fs::is_regular_file(folder / candidate, error)) return folder / candidate;
  }
  std::optional<std::string> first;
  name = lowercase(name);
  for (const fs::directory_entry& entry :
       fs::directory_iterator(folder.empty() ? "." : folder, error)) {
    const std::string own = lowercase(entry.path().filename().string());
    const std::string path = folder / entry.path().filename();
    if ((own == name || own == name + ".gz") && entry.is_regular_file(error) &&
        (!first || path < *first))
      first = path;
  }
  return first;
}

std::optional<std::string> sibling(const fs::path& path, std::string_view own,
                                   const std::string& role) {
  std::string name = path.filename();
  const std::size_t at = lowercase(name).rfind(own);
  if (at == std::string::npos) return std::nullopt;
  return find_in(path.parent_path(), name.replace(at, own.size(), role));
}

}  // namespace

std::optional<std::string> tntp_sibling(const std::string& path, std::string_view role) {
  return sibling(path, "_net", "_" + std::string(role));
}

std::optional<std::string> gmns_sibling(const std::string& path, std::string_view role) {
  if (auto found = sibling(path, "link", std::string(role))) return found;
  return sibling(path, "links", std::string(role));
}

std::string network_file(const std::string& path) {
  std::error_code ignored;
  if (!fs::is_directory(path, ignored)) return path;
  for (const char* name : {"link.csv", "links.csv"}) {
    if (const std::optional<std::string> found = find_in(path, name)) return *found;
  }
  throw InputError(printable(path),
                   "this is a directory, and has no link.csv as a GMNS folder would");
}

}  // namespace ordflow
