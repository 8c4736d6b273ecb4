#include "io/read_instance.hpp"

#include <algorithm>
#include <filesystem>
#include <utility>

#include "io/formats/readers.hpp"
#include "io/rules/edge_names.hpp"
#include "io/rules/row_filter.hpp"
#include "network/reachability.hpp"
#include "support/refusal.hpp"
#include "text/own_output.hpp"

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

  void refuse_if_own_output(std::string_view wanted) const {
    if (const OwnOutput own = own_output(file.text); own != OwnOutput::kNone)
      refuse_own_output(file.name, own, wanted);
  }
  void require_demands() const {
    if (kind.as_demands != nullptr) return;
    refuse_if_own_output("demands");
    throw InputError(file.name, "expected demands, but this is a second network");
  }
  void read(FileKind::Reader reader, Reading& reading) const {
    feed ? feed(reading) : reader(file, reading);
  }
};

Source open_source(const std::string& given, const ReadOptions& options,
                   const WarningHandler& warn) {
  const std::string path = network_file(given);
  return {read_text(ByteStream(path), warn), options, path == "-" ? "" : path};
}

Source open_part(const InstancePart& part, bool is_network, const ReadOptions& options,
                 const WarningHandler& warn) {
  if (!part.feed) return open_source(part.name, options, warn);
  const FileKind::Reader fed = [](const TextFile&, Reading&) {};
  Source source(TextFile{part.name, ""},
                is_network ? FileKind{"memory", fed, nullptr,
                                      kNamedColumns | kOptionalCapacities | kNoDemands}
                           : FileKind{"memory", nullptr, fed});
  source.feed = part.feed;
  return source;
}

// Puts the network first. Where both files could be either, the given order stands.
void arrange(std::vector<Source>& sources, const std::string& format = "") {
  if (sources.size() == 2 && sources[1].kind.as_network != nullptr &&
      sources[0].kind.as_demands != nullptr &&
      (sources[0].kind.as_network == nullptr || sources[1].kind.as_demands == nullptr)) {
    std::swap(sources[0], sources[1]);
  }
  if (!format.empty()) sources[0].kind = network_kind(format);
  if (sources[0].kind.as_network == nullptr) {
    sources[0].refuse_if_own_output("a network");
    throw InputError(sources[0].file.name,
                     "this file holds demands; give the network file too, which as a table has a "
                     "header such as 'source,target,capacity'");
  }
  if (sources.size() == 2) sources[1].require_demands();
}

void add_demands_beside(std::vector<Source>& sources, Reading& reading) {
  const FileKind::Siblings siblings = sources[0].kind.siblings;
  const std::optional<std::string> path = find_sibling(sources[0].path, siblings, siblings.demands);
  if (!path) return;
  reading.note("taking the {} from {}", siblings.demands_noun, printable(*path));
  sources.emplace_back(read_text(ByteStream(*path), reading.warn), ReadOptions{});
  arrange(sources, reading.options.format);
  reading.has_demand_file = true;
}

void read_nodes_beside(Source& network, Reading& reading) {
  const FileKind::Siblings& siblings = network.kind.siblings;
  const std::optional<std::string> path = find_sibling(network.path, siblings, siblings.node_list);
  if (!path) return;
  reading.note("taking the nodes and zones from " + printable(*path));
  reading.kind = network.kind = network_kind("gmns");
  read_gmns_nodes(read_text(ByteStream(*path), reading.warn), reading);
  for (const char* table : {"link_tod", "segment", "lane", "movement", "use_group"}) {
    if (const auto other = find_sibling(network.path, siblings, table))
      reading.note("not using {}; no flag reads such a table", printable(*other));
  }
}

// Coordinates change no answer, so a bad node file that nobody named is no reason to stop.
void read_positions_beside(const Source& network, Reading& reading) {
  const FileKind::Siblings& siblings = network.kind.siblings;
  const std::optional<std::string> path = find_sibling(network.path, siblings, siblings.positions);
  try {
    if (path) read_tntp_nodes(read_text(ByteStream(*path)), reading);
  } catch (const InputError& error) {
    reading.note("{}; skipping the other coordinates", error.what());
  }
}

// Reads the first of `sources`, and adds the demand file beside it unless there is another.
void read_network(std::vector<Source>& sources, Reading& reading) {
  // The model becomes part of the options, so that a result can record it.
  if (const std::string model = std::exchange(reading.options.model, ""); !model.empty())
    read_sndlib_model(read_text(ByteStream(model), reading.warn), reading);
  read_nodes_beside(sources[0], reading);
  if (!reading.has_demand_file) add_demands_beside(sources, reading);
  const Source& network = sources[0];
  reading.kind = network.kind;
  reading.lacks_demands = network.kind.has(kNoDemands);
  reading.builder.set_name(std::filesystem::path(network.path).filename());
  network.read(network.kind.as_network, reading);
  read_positions_beside(network, reading);
  reading.nodes.settle_centroids();
  reading.settle_lengths(network.file.name);
  reading.settle_node_demands(network.file.name);
  if (reading.has_demand_file) reading.nodes.index_labels();
}

void read_demands(const Source& demands, Reading& reading) {
  reading.is_at_demand_file = true;
  demands.read(demands.kind.as_demands, reading);
  reading.nodes.finish(demands.file.name);
}

void change_capacities(Reading& reading) {
  if (reading.options.set_capacity.empty()) return;
  InstanceBuilder& network = reading.builder;
  const EdgeNames names(network.nodes(), network.edges(), network.has_graph());
  with_place("--set-capacity", [&] {
    for (const CapacityChange& change : reading.options.set_capacity) {
      if (const std::string doubt = names.doubt(change.edge); !doubt.empty()) reading.note(doubt);
      for (const EdgeIndex e : names.at(change.edge)) {
        const Edge& edge = network.edges()[e];
        reading.note("giving edge {}, from {} to {}, the capacity {} in place of {}", e,
                     quote(network.nodes()[edge.source].id), quote(network.nodes()[edge.target].id),
                     change.capacity, edge.capacity);
        network.set_capacity(e, change.capacity);
      }
    }
  });
}

void remark_on_default_costs(Reading& reading) {
  if (!reading.options.needs_expansion_costs) return;
  const auto lacks_cost = [](const Edge& edge) {
    return edge.is_resource() && !edge.expansion_cost;
  };
  const auto count =
      static_cast<std::size_t>(std::ranges::count_if(reading.builder.edges(), lacks_cost));
  if (count == 0) return;
  const bool has_graph = reading.builder.has_graph();
  reading.note("taking {} as the cost of a unit of added capacity, on {} without an expansion_cost",
               has_graph ? "the length" : "1", counted(count, has_graph ? "edge" : "resource"));
}

void remark_on_unused_options(Reading& reading) {
  const ReadOptions& options = reading.options;
  const auto remark = [&](bool is_set, Trait needed, std::string_view subject) {
    if (is_set && !reading.kind.has(needed))
      reading.note("{} no effect on {}", subject, reading.kind.format);
  };
  remark(!options.capacity_attribute.empty(), kNamedColumns, "--capacity-attribute has");
  remark(!options.length_attribute.empty(), kNamedColumns, "--length-attribute has");
  remark(options.capacity_per.has_value(), kNamedColumns, "--capacity-per has");
  remark(!reading.has_demand_file && (options.hop_limits || options.admissible_paths),
         kRouteConstraints, "--hop-limits and --admissible-paths have");
  const auto lists_modes = [](const ColumnUse& own) {
    return own.use == "modes" || own.use == "lanes";
  };
  if (!options.mode.empty() && std::ranges::none_of(reading.columns, lists_modes))
    reading.note("--mode has no effect, since the edges have no allowed_uses or modes");
  remark(options.default_capacity.has_value(), kOptionalCapacities, "--default-capacity has");
}

// A flag that names a column is refused where there is none, since the answer would be another.
void require_named_columns(const Reading& reading) {
  const ReadOptions& options = reading.options;
  for (const std::string& text : options.where) {
    if (const std::string column = Condition(text).column; !reading.filtered_by.contains(column))
      throw InputError("--where", "neither the edges nor the demands have " + quote(column));
  }
  const auto is_demand = [](const ColumnUse& own) {
    return own.rows == "demands" && own.use == "demand";
  };
  if (!options.demand_attribute.empty() && std::ranges::none_of(reading.columns, is_demand))
    throw InputError("--demand-attribute",
                     "the demands have no " + quote(options.demand_attribute));
}

void remark_on_demands(const Instance& instance, Reading& reading,
                       const std::string& demands_name) {
  const ReadOptions& options = reading.options;
  const bool has_others =
      !instance.supplies().empty() || !instance.nets().empty() || !instance.customers().empty();
  if (options.needs_demands && instance.commodities().empty() && !has_others) {
    reading.note("{}: there are no demands to route{}", demands_name,
                 options.where.empty() ? "" : ", or --where keeps none");
  }
  if (has_others && (options.max_hops || options.extra_hops)) {
    reading.note("hop limits apply to commodities alone");
  }
  if (!instance.nets().empty() && std::ranges::any_of(instance.edges(), &Edge::directed)) {
    reading.note("nets use only the undirected edges (see \"directed\" and --links)");
  }
}

void drop_unreachable(Input& input, Reading& reading) {
  Routable routable = without_unroutable(input.instance, reading.options.needs_expansion_costs);
  input.instance = routable.instance;
  input.dropped = std::move(routable.dropped);
  input.dropped_nets = std::move(routable.dropped_nets);
  const auto remark = [&](const auto& dropped, std::string_view what) {
    double demand = 0;
    for (const auto& one : dropped) demand += one.demand;
    if (demand == 0) return;
    reading.note("dropping {} {}, of total demand {:.9g}", dropped.size(), what, demand);
  };
  remark(input.dropped, "commodities without a path");
  remark(input.dropped_nets, "nets without a tree");
}

Input finish_input(Reading& reading, const std::string& demands_name) {
  return with_place(demands_name, [&] {
    const ReadOptions& options = reading.options;
    Input input{reading.builder.build(), std::string(reading.kind.format), options};
    require_named_columns(reading);
    input.columns = reading.columns;
    input.lengths = reading.lengths;
    if (!reading.has_demand_file) input.grid = std::move(reading.grid);
    remark_on_demands(input.instance, reading, demands_name);
    if (options.max_hops || options.extra_hops) {
      input.instance = with_hop_limits(input.instance, options.max_hops, options.extra_hops,
                                       options.needs_expansion_costs);
    }
    if (options.drop_unreachable) drop_unreachable(input, reading);
    return input;
  });
}

Input assemble(std::vector<Source> sources, const ReadOptions& options,
               const WarningHandler& warn) {
  if (sources.empty() || sources.size() > 2)
    refuse("an instance is one network file and at most one demand file");
  arrange(sources, options.format);
  Reading reading(options, warn);
  reading.has_demand_file = sources.size() == 2;
  read_network(sources, reading);
  if (reading.has_demand_file) {
    read_demands(sources[1], reading);
  } else if (reading.lacks_demands && options.needs_demands) {
    sources[0].refuse_if_own_output("an instance");
    throw InputError(sources[0].file.name,
                     "this network has no commodities; give a demand file too, or make some with "
                     "'ordflow generate demands'");
  }
  change_capacities(reading);
  remark_on_default_costs(reading);
  remark_on_unused_options(reading);
  const std::string demands_name = sources.back().file.name;
  sources.clear();
  return finish_input(reading, demands_name);
}

Input read_without_demands(const InstancePart& network, Reading& reading) {
  std::vector<Source> sources;
  sources.push_back(open_part(network, /*is_network=*/true, reading.options, reading.warn));
  arrange(sources, reading.options.format);
  reading.has_demand_file = true;
  read_network(sources, reading);
  change_capacities(reading);
  remark_on_default_costs(reading);
  remark_on_unused_options(reading);
  return {reading.builder.build(), std::string(reading.kind.format), reading.options};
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
    for (const FileKind& kind : network_kinds()) {
      const FileKind::Siblings& siblings = kind.siblings;
      for (const std::string_view word :
           {siblings.node_list, siblings.demands, siblings.positions}) {
        if (const auto sibling = find_sibling(path, siblings, word)) files.push_back(*sibling);
      }
    }
  }
  return files;
}

NetworkFile::NetworkFile(const InstancePart& network, ReadOptions options, WarningHandler warn)
    : reading_(std::make_shared<Reading>(std::move(options), std::move(warn))),
      alone_(read_without_demands(network, *reading_)) {
  reading_ = std::make_shared<Reading>(*reading_, alone_.instance);  // Building took its nodes.
}

Input NetworkFile::with_demands(TextFile demands, FileKind::Reader reader) const {
  const FileKind kind = reader != nullptr ? FileKind{.format = "", .as_demands = reader}
                                          : recognize(demands, alone_.options);
  const Source source(std::move(demands), kind);
  source.require_demands();
  return with_demands(source.file.name,
                      [&](Reading& reading) { source.read(kind.as_demands, reading); });
}

Input NetworkFile::with_demands(const std::string& name,
                                const std::function<void(Reading&)>& feed) const {
  Reading reading(*reading_, alone_.instance);
  read_demands(open_part({name, feed}, /*is_network=*/false, reading.options, reading.warn),
               reading);
  return finish_input(reading, name);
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
  for (const InstancePart& part : parts)
    sources.push_back(open_part(part, sources.empty(), options, warn));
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
