#include "suite/find_instances.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <set>

#include "io/formats/readers.hpp"
#include "io/read_instance.hpp"
#include "ordflow/errors.hpp"
#include "support/text.hpp"
#include "text/own_output.hpp"

namespace ordflow {
namespace {

namespace fs = std::filesystem;

struct Candidate {
  fs::path path;
  FileKind kind{};
};

bool has_non_instance_name(const fs::path& path) {
  constexpr const char* kExtensions =
      ".md .rst .html .pdf .png .svg .py .sh .log .out .jsonl .mps .zip";
  const std::string name = lowercase(bare_name(path));
  const bool is_tntp = lowercase(path.filename().string()).find(".tntp") != std::string::npos;
  const bool is_gmns_nodes = name == "node" && find_file(path.parent_path(), "link.csv");
  return is_gmns_nodes || is_among(path.extension().string(), kExtensions) ||
         is_among(name, "readme license licence makefile") ||
         (is_tntp &&
          (name.ends_with("_node") || name.ends_with("_nodes") || name.ends_with("_flow")));
}

// SNDlib's models, and whatever ordflow writes that is no instance.
bool has_non_instance_start(std::string_view text) {
  const std::string_view start = text.substr(0, 200);
  return own_output(text) != OwnOutput::kNone ||
         start.find("\"ordflow-result\"") != std::string_view::npos ||
         start.find("type: model") != std::string_view::npos ||
         start.find("sndlib.zib.de/model") != std::string_view::npos;
}

// A file's start is enough to tell its kind. Non-instances are skipped, unless the user named them.
std::optional<Candidate> inspect(const fs::path& path, bool is_named, const ReadOptions& options) {
  constexpr std::size_t kHeadBytes = std::size_t{1} << 20U;
  if (!is_named && has_non_instance_name(path)) return std::nullopt;
  Candidate candidate{path};
  try {
    TextStream stream{ByteStream(path)};
    TextFile head{path, ""};
    while (head.text.size() < kHeadBytes && stream.append_to(head.text)) {
    }
    if (!is_named && has_non_instance_start(head.text)) return std::nullopt;
    candidate.kind = recognize(head, options);
  } catch (const InputError&) {  // The run that reads it will report the error.
  }
  return candidate;
}

bool is_separator(char c) {
  return std::string_view("_-. ").find(c) != std::string_view::npos;
}

// "Town_net.tntp" gives "town", and "edges.csv" nothing, which every name continues.
std::string network_stem(const fs::path& path) {
  std::string stem = lowercase(bare_name(path));
  for (const std::string_view role :
       {"net", "network", "link", "links", "edges", "graph", "topology"}) {
    if (stem == role) return "";
    const std::size_t mark = stem.size() - role.size() - 1;
    if (stem.ends_with(role) && is_separator(stem[mark])) return stem.substr(0, mark);
  }
  return stem;
}

bool continues(const std::string& name, const std::string& stem) {
  return name.starts_with(stem) &&
         (stem.empty() || name == stem || is_separator(name[stem.size()]));
}

// The networks that fit best: by the longest stem, then by the same format.
std::vector<const Candidate*> networks_for(const Candidate& demands,
                                           const std::vector<const Candidate*>& networks) {
  const std::string name = lowercase(bare_name(demands.path));
  std::map<std::pair<std::size_t, bool>, std::vector<const Candidate*>> by_fit;
  for (const Candidate* network : networks) {
    const std::string stem = network_stem(network->path);
    if (!continues(name, stem)) continue;
    by_fit[{stem.size(), network->kind.format == demands.kind.format}].push_back(network);
  }
  if (!by_fit.empty()) return by_fit.rbegin()->second;
  if (networks.size() == 1 && networks[0]->kind.has(kNoDemands)) return networks;
  return {};
}

void pair_up(const std::vector<Candidate>& folder, std::vector<InstanceFiles>& instances) {
  std::vector<const Candidate*> networks;
  std::vector<const Candidate*> demand_files;
  for (const Candidate& file : folder) {
    // A table of bandwidths could be either, and so could a file that is too broken to tell.
    const std::string name = lowercase(file.path.filename().string());
    const auto says = [&](const char* word) { return name.find(word) != std::string::npos; };
    const bool is_either = (file.kind.as_demands == nullptr) == (file.kind.as_network == nullptr);
    const bool holds_demands = is_either ? says("demand") || says("trips") || says("traffic") ||
                                               file.kind.format == "sndlib"
                                         : file.kind.as_demands != nullptr;
    (holds_demands ? demand_files : networks).push_back(&file);
  }
  std::set<const Candidate*> paired;
  for (const Candidate* demands : demand_files) {
    for (const Candidate* network : networks_for(*demands, networks)) {
      instances.push_back({network->path, demands->path});
      paired.insert({network, demands});
    }
  }
  for (const Candidate& file : folder) {
    if (!paired.contains(&file)) instances.push_back({file.path});
  }
}

void list_folder(const fs::path& folder, const std::vector<fs::path>& excluded,
                 std::set<fs::path>& files) {
  std::error_code error;
  std::error_code ignored;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, error)) {
    const auto is_entry = [&](const fs::path& other) {
      return fs::equivalent(entry.path(), other, ignored);
    };
    const bool is_hidden = entry.path().filename().string().starts_with('.');
    if (is_hidden || std::ranges::any_of(excluded, is_entry)) continue;
    if (entry.is_directory(ignored) && !entry.is_symlink(ignored))
      list_folder(entry.path(), excluded, files);
    if (entry.is_regular_file(ignored) || !entry.exists(ignored))
      files.insert(entry.path().lexically_normal());
  }
  if (error) throw InputError(printable(folder.string()), "cannot list: " + error.message());
}

}  // namespace

std::string bare_name(const fs::path& path) {
  return (is_word(path.extension().string(), ".gz") ? path.stem() : path).stem();
}

std::vector<InstanceFiles> find_instances(const std::vector<std::string>& paths,
                                          const std::vector<fs::path>& excluded,
                                          const ReadOptions& options, const WarningHandler& warn) {
  std::set<fs::path> named;
  std::set<fs::path> files;
  for (const std::string& path : paths) {
    std::error_code ignored;
    if (path == "-" || fs::is_other(path, ignored)) {
      throw InputError(printable(path),
                       "a batch reads its files more than once, and so takes no pipe");
    }
    if (fs::is_directory(path, ignored)) {
      list_folder(path, excluded, files);
    } else {
      named.insert(fs::path(path).lexically_normal());
    }
  }
  files.insert(named.begin(), named.end());
  std::map<fs::path, std::vector<Candidate>> folders;
  for (const fs::path& file : files) {
    // A pattern such as *.tntp also names the files of coordinates.
    const bool is_named = named.contains(file) && file.extension() != ".tntp";
    if (const std::optional<Candidate> candidate = inspect(file, is_named, options)) {
      folders[file.parent_path()].push_back(*candidate);
    } else if (warn) {
      warn("skipping " + printable(file.string()));
    }
  }
  std::vector<InstanceFiles> instances;
  for (const auto& [folder, candidates] : folders) pair_up(candidates, instances);
  std::sort(instances.begin(), instances.end());
  return instances;
}

std::vector<InstanceFiles> read_manifest(const TextFile& file, const fs::path& folder) {
  std::vector<InstanceFiles> instances;
  Scanner in(file);
  in.located([&] {
    while (in.next_line()) {
      if (in.rest()[0] == '#') continue;
      const std::string_view line =
          trim(in.rest().substr(0, std::min(in.rest().find(" # "), in.rest().find("\t#"))));
      std::error_code ignored;
      const bool has_tab = line.find('\t') != std::string_view::npos;
      const bool is_whole = fs::exists(folder / line, ignored);
      InstanceFiles files;
      for (const std::string_view path : split(line, has_tab || is_whole ? '\t' : ' ')) {
        if (!trim(path).empty()) files.push_back((folder / trim(path)).lexically_normal());
      }
      if (files.size() > 2) {
        throw InputError(
            "expected a network and at most one demand file; put a tab between paths that have "
            "spaces");
      }
      instances.push_back(std::move(files));
    }
  });
  return instances;
}

std::vector<std::string> expand_sweep(const std::string& spec) {
  constexpr std::int64_t kMostSteps = 10'000;
  constexpr const char* kDigits = "0123456789";
  const std::size_t dots = spec.find("..");
  if (dots >= spec.find('@')) return {spec};  // Dots after an @ belong to a path.
  const std::size_t start = dots == 0 ? 0 : spec.find_last_not_of(kDigits, dots - 1) + 1;
  const std::size_t end = std::min(spec.find_first_not_of(kDigits, dots + 2), spec.size());
  const std::int64_t low = parse_integer(spec.substr(start, dots - start)).value_or(-1);
  const std::int64_t high = parse_integer(spec.substr(dots + 2, end - dots - 2)).value_or(-1);
  const bool is_whole = (start == 0 || spec[start - 1] != '.') && spec[end] != '.';
  if (!is_whole || low < 0 || high < low || high - low >= kMostSteps) {
    throw InputError(
        fmt::format("the sweep {} needs at most {} rising whole numbers, as in topk:1..20",
                    quote(spec), kMostSteps));
  }
  std::vector<std::string> all;
  for (std::int64_t step = 0; step <= high - low; ++step)
    all.push_back(fmt::format("{}{}{}", spec.substr(0, start), low + step, spec.substr(end)));
  return all;
}

}  // namespace ordflow
