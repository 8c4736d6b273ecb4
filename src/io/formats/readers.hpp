#pragma once

#include <span>
#include <string>
#include <string_view>

#include "io/rules/reading.hpp"

namespace ordflow {

// One reader per kind of file. A demand file is read after its network.

void read_dimacs(const TextFile& file, Reading& reading);
void read_tntp_network(const TextFile& file, Reading& reading);
void read_tntp_trips(const TextFile& file, Reading& reading);
void read_tntp_nodes(const TextFile& file, Reading& reading);
void read_repetita_graph(const TextFile& file, Reading& reading);
void read_repetita_demands(const TextFile& file, Reading& reading);
void read_od_table(const TextFile& file, Reading& reading);
void read_routing_grid(const TextFile& file, Reading& reading);
void read_sndlib(const TextFile& file, Reading& reading);
/// Sets those of the reading's options that are not given.
void read_sndlib_model(const TextFile& file, Reading& reading);
void read_graphml(const TextFile& file, Reading& reading);
void read_gml(const TextFile& file, Reading& reading);
void read_matsim(const TextFile& file, Reading& reading);
void read_canad(const TextFile& file, Reading& reading);

void read_csv_edges(const TextFile& file, Reading& reading);
void read_csv_demands(const TextFile& file, Reading& reading);
/// GMNS's nodes with their zones, which may be left out, or else come before the links.
void read_gmns_nodes(const TextFile& file, Reading& reading);

/// ordflow's own instance JSON, and NetworkX's node-link JSON, which differs only in a few keys.
void read_json(const TextFile& file, Reading& reading);

/// Tells a file's kind by its content, since extensions say little. `options.format` overrides
/// that for anything that cannot hold demands. Throws `InputError` if nothing fits.
[[nodiscard]] FileKind recognize(const TextFile& file, const ReadOptions& options);

/// The kind that `--format` names. Throws `InputError` for an unknown name.
[[nodiscard]] FileKind network_kind(std::string_view format);
[[nodiscard]] std::span<const FileKind> network_kinds();
[[nodiscard]] std::string format_names();

}  // namespace ordflow
