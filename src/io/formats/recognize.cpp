#include "io/formats/recognize.hpp"

#include <fmt/core.h>

#include <array>

namespace ordflow {
namespace {

using Role = FileKind::Role;

constexpr std::array kNetworkKinds{
    FileKind{"json", Role::kInstance, read_json},
    FileKind{"dimacs", Role::kInstance, read_dimacs},
    FileKind{"tntp", Role::kNetwork, read_tntp_network},
    FileKind{"repetita", Role::kNetwork, read_repetita_graph},
    FileKind{"od", Role::kInstance, read_od_table},
    FileKind{"ispd", Role::kInstance, read_routing_grid},
};

FileKind recognize_tntp(const TextFile& file) {
  Scanner in(file, '~');
  bool counts_links = false;
  bool totals_flow = false;
  while (in.next_line() && in.rest()[0] == '<') {
    const std::string line = lowercase(in.rest());
    counts_links |= line.find("number of links") != std::string::npos;
    totals_flow |= line.find("total od flow") != std::string::npos;
  }
  const bool is_trips = in.at_line_end() ? totals_flow && !counts_links : in.accept("origin");
  return is_trips ? FileKind{"tntp", Role::kDemands, read_tntp_trips} : network_kind("tntp");
}

bool is_dimacs(const TextFile& file) {
  Scanner in(file);
  while (in.next_line() && (in.rest()[0] == 'c' || in.rest()[0] == 'C')) {
  }
  return in.accept("p");
}

}  // namespace

std::optional<FileKind> recognize(const TextFile& file) {
  Scanner in(file);
  if (!in.next_line()) throw InputError(file.name, "the file is empty");
  const char first = in.rest()[0];
  if (first == '{' || first == '[' || first == '/') return network_kind("json");
  if (first == '<' || first == '~') return recognize_tntp(file);
  if (is_dimacs(file)) return network_kind("dimacs");
  const std::string word = lowercase(in.word("first word"));
  if (parse_integer(word) && in.at_line_end()) return network_kind("od");
  if (parse_integer(in.peek())) {
    if (word == "nodes") return network_kind("repetita");
    if (word == "demands") return FileKind{"repetita", Role::kDemands, read_repetita_demands};
    if (word == "grid") return network_kind("ispd");
  }
  return std::nullopt;
}

FileKind network_kind(std::string_view format) {
  for (const FileKind& kind : kNetworkKinds) {
    if (is_word(format, kind.format)) return kind;
  }
  throw InputError(fmt::format("the format {} is not one of {}", quote(format), format_names()));
}

std::string format_names() {
  std::string names;
  for (const FileKind& kind : kNetworkKinds) {
    names += fmt::format("{}{}", names.empty() ? "" : ", ", kind.format);
  }
  return names;
}

}  // namespace ordflow
