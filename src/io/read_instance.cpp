#include "io/read_instance.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "io/capacity_changes.hpp"
#include "io/formats/recognize.hpp"
#include "io/siblings.hpp"
#include "network/hop_limits.hpp"
#include "network/reachability.hpp"

namespace ordflow {
namespace {

struct Source {
  Source(TextFile text, const ReadOptions& options, std::string on_disk = "")
      : file(std::move(text)), kind(recognize(file, options)), path(std::move(on_disk)) {}
  Source(TextFile text, FileKind known) : file(std::move(text)), kind(known) {}

  TextFile file;
  FileKind kind;
  std::string path;                    // Empty for a file that is not on disk.
  std::function<void(Reading&)> feed;  // In place of the kind's readers.

  void read(FileKind::Reader reader, Reading& reading) const {
    feed ? feed(reading) : reader(file, reading);
  }
};

// Puts the network first. Where both files could be either, the given order stands.
void arrange(std::vector<Source>& sources, const std::string& format = "") {
  if (sources.size() == 2 && sources[1].kind.as_network != nullptr &&
      sources[0].kind.as_demands != nullptr &&
      (sources[0].kind.as_network == nullptr || sources[1].kind.as_demands == nullptr)) {
    std::swap(sources[0], sources[1]);
  }
  if (!format.empty()) sources[0].kind = network_kind(format);
  if (sources[0].kind.as_network == nullptr) {
    throw InputError(sources[0].file.name,
                     "this file holds demands; give the network file too, which as a table has a "
                     "header such as 'source,target,capacity'");
  }
  if (sources.size() == 2 && sources[1].kind.as_demands == nullptr) {
    throw InputError(sources[1].file.name, "expected demands, but this is a second network");
  }
}

void add_demands_beside(std::vector<Source>& sources, Reading& reading,
                        const WarningHandler& warn) {
  const bool is_tntp = reading.format == "tntp";
  if (!is_tntp && reading.format != "gmns") return;
  const std::string& path = sources[0].path;
  if (const std::optional<std::string> found =
          is_tntp ? tntp_sibling(path, "trips") : gmns_sibling(path, "demand")) {
    reading.note(
        fmt::format("taking the {} from {}", is_tntp ? "trips" : "demands", printable(*found)));
    sources.emplace_back(read_text(ByteStream(*found), warn), ReadOptions{});
    arrange(sources, reading.options.format);
  }
}

// A table of links is GMNS by its headings, or by the zones in a node.csv beside it.
void read_nodes_beside(Source& network, Reading& reading, const WarningHandler& warn) {
  const bool may_be_gmns =
      reading.format == "gmns" ||
      (reading.format == "csv" && reading.options.format.empty() &&
       network.file.text.substr(0, 1000).find("from_node_id") != std::string::npos);
  const std::optional<std::string> path =
      may_be_gmns ? gmns_sibling(network.path, "node") : std::nullopt;
  if (!path) return;
  reading.note("taking the nodes and zones from " + printable(*path));
  read_gmns_nodes(read_text(ByteStream(*path), warn), reading);
  network.kind = network_kind("gmns");
  reading.format = network.kind.format;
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

// The model becomes part of the options, so that a result can record it.
void apply_model(Reading& reading, const WarningHandler& warn) {
  ReadOptions& options = reading.options;
  if (options.model.empty()) return;
  read_sndlib_model(read_text(ByteStream(options.model), warn), reading);

  options.model.clear();
}

void remark_on_unused_options(Reading& reading) {
  const std::string& format = reading.format;
  const bool has_attributes = reading.uses_attributes;
  for (const auto& [is_set, flag] :
       {std::pair{!reading.options.capacity_attribute.empty(), "--capacity-attribute"},
        std::pair{!reading.options.length_attribute.empty(), "--length-attribute"},
        std::pair{reading.options.capacity_per.has_value(), "--capacity-per"}}) {
    if (is_set && !has_attributes)
      reading.note(fmt::format("{} has no effect on {}", flag, format));
  }
  if (format != "sndlib" && !reading.has_demand_file &&
      (reading.options.hop_limits || reading.options.admissible_paths)) {
    reading.note("--hop-limits and --admissible-paths have no effect on " + format);
  }
  if ((!has_attributes || format == "repetita") && format != "dimacs" &&
      reading.options.default_capacity) {
    reading.note(fmt::format("--default-capacity has no effect on {}", format));
  }
}

void remark_on_demands(const Instance& instance, Reading& reading,
                       const std::string& demands_name) {
  const ReadOptions& options = reading.options;
  const bool has_others =
      !instance.supplies().empty() || !instance.nets().empty() || !instance.customers().empty();
  if (options.needs_demands && instance.commodities().empty() && !has_others) {
    reading.note(demands_name + ": there are no demands to route");
  }
  if (has_others && (options.max_hops || options.extra_hops)) {
    reading.note("hop limits apply to commodities alone");
  }
  const auto is_directed = [](const Edge& edge) { return edge.directed; };
  if (!instance.nets().empty() &&
      std::any_of(instance.edges().begin(), instance.edges().end(), is_directed)) {
    reading.note("nets use only the undirected edges (see \"directed\" and --links)");
  }
}

void drop_unreachable(Input& input, Reading& reading) {
  Routable routable = without_unroutable(input.instance);
  input.instance = routable.instance;
  input.dropped = std::move(routable.dropped);
  input.dropped_nets = std::move(routable.dropped_nets);
  const auto remark = [&](const auto& dropped, std::string_view what) {
    double demand = 0;
    for (const auto& one : dropped) demand += one.demand;
    if (demand == 0) return;
    reading.note(
        fmt::format("dropping {} {}, of total demand {:.9g}", dropped.size(), what, demand));
  };
  remark(input.dropped, "commodities without a path");
  remark(input.dropped_nets, "nets without a tree");
}

Input finish_input(Reading& reading, const std::string& demands_name) {
  try {
    const ReadOptions& options = reading.options;
    Input input{reading.builder.build(), reading.format, options};
    if (!reading.has_demand_file) input.grid = std::move(reading.grid);
    remark_on_demands(input.instance, reading, demands_name);
    if (options.max_hops || options.extra_hops) {
      input.instance = with_hop_limits(input.instance, options.max_hops, options.extra_hops);
    }
    if (options.drop_unreachable) drop_unreachable(input, reading);
    return input;
  } catch (const InputError& error) {
    throw InputError(demands_name, error.what());
  }
}

Input assemble(std::vector<Source> sources, const ReadOptions& options,
               const WarningHandler& warn) {
  if (sources.empty() || sources.size() > 2) {
    throw InputError("an instance is one network file and at most one demand file");
  }
  arrange(sources, options.format);
  Reading reading(options, warn);
  apply_model(reading, warn);
  reading.format = sources[0].kind.format;
  read_nodes_beside(sources[0], reading, warn);
  if (sources.size() == 1) add_demands_beside(sources, reading, warn);
  reading.has_demand_file = sources.size() == 2;

  const Source& network = sources[0];
  reading.builder.set_name(std::filesystem::path(network.path).filename());
  network.read(network.kind.as_network, reading);
  if (reading.format == "tntp") read_tntp_positions(network.path, reading);
  reading.settle_node_demands(network.file.name);
  if (reading.has_demand_file) {
    reading.is_at_demand_file = true;
    sources[1].read(sources[1].kind.as_demands, reading);
    reading.nodes.finish(sources[1].file.name);
  } else if (reading.lacks_demands && options.needs_demands) {
    throw InputError(network.file.name,
                     "this network has no commodities; give a demand file too, or make some with "
                     "'ordflow generate demands'");
  }
  change_capacities(reading);
  remark_on_unused_options(reading);
  const std::string demands_name = sources.back().file.name;
  sources.clear();
  return finish_input(reading, demands_name);
}

}  // namespace

std::vector<std::string> files_involved(const std::vector<std::string>& paths,
                                        const ReadOptions& options, const Norm& norm) {
  std::vector<std::string> files = norm.files();
  if (!options.model.empty()) files.push_back(options.model);
  for (const std::string& given : paths) {
    std::string path = given;
    try {
      path = network_file(given);
    } catch (const InputError&) {  // Reading will say so.
    }
    files.push_back(path);
    for (const auto& sibling : {tntp_sibling(path, "trips"), tntp_sibling(path, "node"),
                                gmns_sibling(path, "node"), gmns_sibling(path, "demand")}) {
      if (sibling) files.push_back(*sibling);
    }
  }
  return files;
}

NetworkFile::NetworkFile(const std::string& path, ReadOptions options, WarningHandler warn)
    : path_(network_file(path)),
      options_(std::move(options)),
      warn_(std::move(warn)),
      file_(read_text(ByteStream(path_), warn_)) {
  if (path_ == "-") path_.clear();
}

Input NetworkFile::alone() const {
  ReadOptions options = options_;
  options.needs_demands = false;
  return assemble({Source(file_, options, path_)}, options, {});
}

Input NetworkFile::with_demands(TextFile demands, Layout layout) const {
  std::vector<Source> sources;
  sources.emplace_back(file_, options_, path_);
  if (layout == Layout::kFlatMatrix) {
    sources.emplace_back(std::move(demands), FileKind{"matrix", nullptr, read_flat_matrix});
  } else {
    sources.emplace_back(std::move(demands), options_);
  }
  return assemble(std::move(sources), options_, warn_);
}

Input read_instance(std::vector<TextFile> files, const ReadOptions& options,
                    const WarningHandler& warn) {
  std::vector<Source> sources;
  sources.reserve(files.size());
  for (TextFile& file : files) sources.emplace_back(std::move(file), options);
  return assemble(std::move(sources), options, warn);
}

Input read_parts(const std::vector<InstancePart>& parts, const ReadOptions& options,
                 const WarningHandler& warn) {
  std::vector<Source> sources;
  sources.reserve(parts.size());
  for (const InstancePart& part : parts) {
    if (part.feed) {
      const FileKind::Reader fed = [](const TextFile&, Reading&) {};
      const FileKind kind =
          sources.empty() ? FileKind{"memory", fed} : FileKind{"memory", nullptr, fed};
      sources.emplace_back(TextFile{part.name, ""}, kind).feed = part.feed;
    } else {
      const std::string path = network_file(part.name);
      sources.emplace_back(read_text(ByteStream(path), warn), options, path == "-" ? "" : path);
    }
  }
  return assemble(std::move(sources), options, warn);
}

Input read_instance(const std::vector<std::string>& paths, const ReadOptions& options,
                    const WarningHandler& warn) {
  std::vector<InstancePart> parts;
  parts.reserve(paths.size());
  for (const std::string& path : paths) parts.push_back({path});
  return read_parts(parts, options, warn);
}

}  // namespace ordflow
