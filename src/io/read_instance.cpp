#include "io/read_instance.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "io/formats/recognize.hpp"

namespace ordflow {
namespace {

struct Source {
  TextFile file;
  FileKind kind;
  std::string path;  // Empty for a file that is not on disk.

  [[nodiscard]] bool holds_demands() const { return kind.role == FileKind::Role::kDemands; }
};

Source classify(TextFile file, const ReadOptions& options, std::string path = "") {
  std::optional<FileKind> kind = recognize(file);
  if (!options.format.empty() && !(kind && kind->role == FileKind::Role::kDemands)) {
    kind = network_kind(options.format);
  }
  if (!kind) {
    throw InputError(file.name + ":1",
                     fmt::format("this is none of the formats {}", format_names()));
  }
  return {std::move(file), *kind, std::move(path)};
}

// The file that TNTP's naming puts beside X_net.tntp, gzipped or not.
std::optional<std::string> tntp_sibling(std::string path, std::string_view role) {
  const std::size_t at = lowercase(path).rfind("_net");
  if (at == std::string::npos || path.find('/', at) != std::string::npos) return std::nullopt;
  path.replace(at + 1, 3, role);
  if (path.ends_with(".gz")) path.resize(path.size() - 3);
  for (const std::string& candidate : {path, path + ".gz"}) {
    std::error_code ignored;
    if (std::filesystem::is_regular_file(candidate, ignored)) return candidate;
  }
  return std::nullopt;
}

// Puts the network first.
void arrange(std::vector<Source>& sources) {
  if (sources.size() == 2 && sources[0].holds_demands()) std::swap(sources[0], sources[1]);
  if (sources[0].holds_demands()) {
    throw InputError(sources[0].file.name, "this file holds demands; give the network file too");
  }
  if (sources.size() == 2 && !sources[1].holds_demands()) {
    throw InputError(sources[1].file.name, "expected demands, but this is a second network");
  }
}

void add_tntp_siblings(std::vector<Source>& sources, Reading& reading, const WarningHandler& warn) {
  if (sources.size() > 1) return;
  if (const std::optional<std::string> trips = tntp_sibling(sources[0].path, "trips")) {
    reading.note("taking the trips from " + printable(*trips));
    sources.push_back(classify(read_text(ByteStream(*trips), warn), {}));
    arrange(sources);
  }
}

// Coordinates change no answer, so a bad node file that nobody named is no reason to stop.
void read_tntp_positions(const std::string& network_path, Reading& reading) {
  const std::optional<std::string> path = tntp_sibling(network_path, "node");
  if (!path) return;
  try {
    read_tntp_nodes(read_text(ByteStream(*path)), reading);
  } catch (const InputError& error) {
    reading.note(fmt::format("{}; skipping the other coordinates", error.what()));
  }
}

Input assemble(std::vector<Source> sources, const ReadOptions& options,
               const WarningHandler& warn) {
  if (sources.empty() || sources.size() > 2) {
    throw InputError("an instance is one network file and at most one demand file");
  }
  arrange(sources);
  Reading reading(options, warn);
  const bool is_tntp = sources[0].kind.format == "tntp";
  if (is_tntp) add_tntp_siblings(sources, reading, warn);
  const Source& network = sources[0];
  reading.builder.set_name(std::filesystem::path(network.path).filename());
  reading.skips_demands = sources.size() == 2;
  network.kind.read(network.file, reading);
  reading.skips_demands = false;
  if (sources.size() == 2) {
    sources[1].kind.read(sources[1].file, reading);
  } else if (network.kind.role == FileKind::Role::kNetwork && options.needs_demands) {
    throw InputError(network.file.name, "this network has no demands; give a demand file too");
  }
  if (is_tntp) read_tntp_positions(network.path, reading);
  try {
    return {reading.builder.build(), std::string(network.kind.format), options};
  } catch (const InputError& error) {
    throw InputError(sources.back().file.name, error.what());
  }
}

}  // namespace

Input read_instance(std::vector<TextFile> files, const ReadOptions& options,
                    const WarningHandler& warn) {
  std::vector<Source> sources;
  sources.reserve(files.size());
  for (TextFile& file : files) sources.push_back(classify(std::move(file), options));
  return assemble(std::move(sources), options, warn);
}

Input read_instance(const std::vector<std::string>& paths, const ReadOptions& options,
                    const WarningHandler& warn) {
  std::vector<Source> sources;
  sources.reserve(paths.size());
  for (const std::string& path : paths) {
    sources.push_back(
        classify(read_text(ByteStream(path), warn), options, path == "-" ? "" : path));
  }
  return assemble(std::move(sources), options, warn);
}

}  // namespace ordflow
