#include <fmt/core.h>

#include <array>

#include "io/formats/csv_table.hpp"
#include "io/formats/readers.hpp"
#include "io/tables/tables.hpp"
#include "support/refusal.hpp"
#include "support/text.hpp"
#include "text/csv_rows.hpp"
#include "text/own_output.hpp"

namespace ordflow {
namespace {

constexpr unsigned kEdgeTable = kNamedColumns | kOptionalCapacities;
constexpr FileKind::Siblings kTntpFiles{
    .network_words = "_net", .demands = "_trips", .demands_noun = "trips", .positions = "_node"};
constexpr FileKind::Siblings kGmnsFiles{.network_words = "link links",
                                        .demands = "demand",
                                        .demands_noun = "demands",
                                        .node_list = "node"};

constexpr std::array kNetworkKinds{
    FileKind{"json", read_json, nullptr, kEdgeTable},
    FileKind{"nodelink", read_json, nullptr, kEdgeTable},
    FileKind{"csv", read_csv_edges, nullptr, kEdgeTable | kNoDemands},
    FileKind{"graphml", read_graphml, nullptr, kEdgeTable | kNoDemands},
    FileKind{"dimacs", read_dimacs, nullptr, kOptionalCapacities},
    FileKind{"tntp", read_tntp_network, nullptr, kEdgeTable | kNoDemands | kZonesAreNodes,
             kTntpFiles, "freeflowtime fftt ftime b power speed speedlimit toll linktype type"},
    FileKind{"repetita", read_repetita_graph, nullptr, kNamedColumns | kNoDemands, {}, "delay"},
    FileKind{"sndlib", read_sndlib, nullptr, kRouteConstraints},
    FileKind{"od", read_od_table},
    FileKind{"ispd", read_routing_grid},
    FileKind{"gml", read_gml, nullptr, kEdgeTable | kNoDemands},
    FileKind{"gmns", read_csv_edges, nullptr, kEdgeTable | kNoDemands | kCapacitiesPerLane,
             kGmnsFiles,
             "parentlinkid geometryid dirflag grade facilitytype freespeed bikefacility "
             "pedfacility parking toll jurisdiction rowwidth zcoord ctrltype parentnodeid"},
    FileKind{"canad", read_canad},
    FileKind{"matsim",
             read_matsim,
             nullptr,
             kEdgeTable | kNoDemands | kCapacitiesPerLink,
             {},
             "freespeed origid type"},
};

struct Signature {
  std::string_view starts;  // In lower case, with | between them; for XML, of the root element.
  std::string_view what;
  std::string_view advice =
      "which ordflow does not read; save it as GraphML, GML or a CSV edge list";
};

constexpr std::string_view kDownloadAgain = "not the file itself; download the raw file";

constexpr std::array kSignatures{
    Signature{"<html|<head|<body", "a saved web page (HTML)", kDownloadAgain},
    Signature{"404: not found", "a web server's error message", kDownloadAgain},
    Signature{"version https://git-lfs", "a Git LFS pointer", kDownloadAgain},
    Signature{"<model", "an SNDlib model file", "so give it with --model"},
    Signature{"<solution", "an SNDlib solution", "not a network"},
    Signature{"<population|<plans", "a MATSim population",
              "whose plans ordflow does not read; give a table of demands"},
    Signature{"<gexf", "GEXF"},
    Signature{"<osm", "OpenStreetMap XML"},
    Signature{"<net ", "a SUMO network"},
    Signature{"<routes|<trips|<data>|<data |<additional|<tazs|<demand>|<demand ",
              "a SUMO file of demands or zones",
              "which ordflow does not read; give a table of demands"},
    Signature{"<kml", "KML"},
    Signature{"*vertices|*network", "a Pajek network"},
    Signature{"digraph |digraph{|strict digraph|strict graph", "a Graphviz DOT file"},
    Signature{"@nodes", "a LEMON graph (LGF)"},
    Signature{"%%matrixmarket", "a Matrix Market file"},
    Signature{"33d32945", "a SteinLib file"},
    Signature{"$vision", "a PTV Visum file"},
};

// Past the declaration, comments and the document type.
std::string_view root_element(std::string_view text) {
  while (text.starts_with("<?") || text.starts_with("<!")) {
    if (text.starts_with("<!doctype html")) return "<html";
    const std::string_view close = text.starts_with("<!--") ? "-->" : ">";
    const std::size_t end = text.find(close);
    text = end == std::string_view::npos ? "" : trim(text.substr(end + close.size()));
  }
  return text;
}

bool is_undirected_dot(std::string_view text) {
  const std::string_view line = trim(text.substr(0, text.find('\n')));
  return line.starts_with("graph") && line.find('{') < line.find_first_of("[,;");
}

// As in "1 2 {'capacity': 10}".
bool is_networkx_edge_list(const TextFile& file) {
  Scanner in(file, '#');
  const std::string_view line = in.next_line() ? trim(in.rest()) : "";
  const std::size_t brace = line.find('{');
  return brace != std::string_view::npos && brace > 3 && line.ends_with('}') &&
         line.find_first_of("<[/") != 0 &&
         (line.substr(brace).starts_with("{'") || line.substr(brace) == "{}");
}

// Throws for a file that we know and do not read, with what it is and what to do.
void refuse_foreign(const TextFile& file) {
  // The two tables can serve as edges and as demands.
  if (const OwnOutput kind = own_output(file.text);
      kind != OwnOutput::kNone && kind != OwnOutput::kEdgeTable && kind != OwnOutput::kRouteTable)
    refuse_own_output(file.name, kind, "an instance");
  if (is_networkx_edge_list(file))
    throw InputError(
        file.name, 1,
        "this is NetworkX's edge list, which ordflow does not read; save it as GraphML "
        "or GML, or with to_pandas_edgelist as CSV");
  constexpr std::size_t kStartBytes = 4096;
  const std::string lower = lowercase(trim(std::string_view(file.text).substr(0, kStartBytes)));
  const std::string_view start = is_undirected_dot(lower) ? "strict graph" : root_element(lower);
  for (const Signature& signature : kSignatures) {
    for (const std::string_view own : split(signature.starts, '|')) {
      if (start.starts_with(own))
        throw InputError(file.name, 1,
                         fmt::format("this is {}, {}", signature.what, signature.advice));
    }
  }
}

// For a file that fits no format: throws if it is a table that only lacks its header.
void refuse_headless_table(const TextFile& file) {
  for (const char delimiter : {'\t', ';', ',', ' '}) {
    CsvRows rows(file.text, delimiter);
    try {
      if (!rows.next() || rows.cells().size() < 3 || rows.cell(2).find_first_of("0123456789{") != 0)
        continue;
    } catch (const InputError&) {
      continue;
    }
    throw InputError(
        file.name, rows.line(),
        "this table has no header; add a first line such as 'source,target,capacity' or "
        "'source,target,demand', with the same delimiter, or label a matrix's rows and columns");
  }
}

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
  return is_trips ? FileKind{"tntp", nullptr, read_tntp_trips} : network_kind("tntp");
}

// SNDlib's traffic matrices are network files without links.
FileKind sndlib_kind(bool has_links) {
  return {"sndlib", read_sndlib, has_links ? nullptr : read_sndlib, kRouteConstraints};
}

std::optional<FileKind> recognize_xml(const TextFile& file) {
  const std::string start = lowercase(std::string_view(file.text).substr(0, 1U << 16U));
  const auto has_tag = [&](const std::string& tag) {
    return start.find("<" + tag) != std::string::npos || start.find(":" + tag) != std::string::npos;
  };
  if (has_tag("graphml")) return network_kind("graphml");
  if (has_tag("network") && !has_tag("networkstructure") && (has_tag("nodes") || has_tag("links")))
    return network_kind("matsim");
  if (has_tag("network")) return sndlib_kind(file.text.find("</link>") != std::string::npos);
  // TNTP's metadata open with "<" too, but are never closed.
  const bool closes =
      start.find("</") != std::string::npos || start.find("/>") != std::string::npos;
  if (trim(start).starts_with("<?") || trim(start).starts_with("<!") ||
      (closes && start.find("end of metadata") == std::string::npos)) {
    throw InputError(file.name, 1, "this XML is neither GraphML nor an SNDlib or MATSim network");
  }
  return std::nullopt;
}

std::optional<FileKind> recognize_sndlib_native(const TextFile& file) {
  Scanner in(file, '#', "()=");
  in.next_line();
  const bool has_banner = lowercase(in.peek()) == "?sndlib";
  if (has_banner) in.next_line();
  const std::string word = lowercase(in.at_line_end() ? "" : in.word("first word"));
  if (word.ends_with("_model") && in.accept("=")) {
    throw InputError(file.name, "this is an SNDlib model file; give it with --model");
  }
  if (!has_banner && !((word == "nodes" || word == "meta") && in.accept("("))) return std::nullopt;
  while (in.next_line()) {
    if (!in.accept("links") || !in.accept("(")) continue;
    if (in.at_line_end()) in.next_line();
    return sndlib_kind(!in.accept(")"));
  }
  return sndlib_kind(false);
}

bool is_dimacs(const TextFile& file) {
  Scanner in(file);
  while (in.next_line() && (in.rest()[0] == 'c' || in.rest()[0] == 'C')) {
  }
  return in.accept("p") && !in.at_line_end() && !in.rest().starts_with(',');
}

// Editors put a few pairs, such as their own name, before the graph.
bool is_gml(const TextFile& file) {
  constexpr int kMostOpeningLines = 10;
  Scanner in(file, '#', "[");
  for (int line = 0; line < kMostOpeningLines && in.next_line(); ++line) {
    if (in.accept("graph") && (!in.at_line_end() || in.next_line())) return in.accept("[");
  }
  return false;
}

std::optional<FileKind> recognize_table(const TextFile& file, const ReadOptions& options) {
  const std::optional<CsvLayout> layout = find_csv_layout(file);
  if (!layout) return std::nullopt;
  const Headings& headings = layout->headings;
  const bool is_gmns = layout->is_list && names_gmns_links(headings);
  FileKind kind = network_kind(is_gmns ? "gmns" : "csv");
  if (!is_gmns && headings.any_of({"fromnodeid"})) {
    kind.siblings = kGmnsFiles;  // A list of nodes beside it would still make it GMNS.
    kind.siblings.demands = "";
  }
  with_place(file.name, layout->rows.line(), [&] {
    // Bandwidth names both what a link has and what a demand asks for.
    const std::string& wanted = options.capacity_attribute;
    const bool has_capacity = layout->is_list && (wanted.empty() ? headings.only(Role::kCapacity)
                                                                 : headings.called(wanted));
    const bool has_named_demand =
        !options.demand_attribute.empty() && headings.called(options.demand_attribute);
    if (!layout->is_list || (headings.first(Role::kDemand) && !has_capacity))
      kind.as_network = nullptr;
    if (!has_capacity || has_named_demand || headings.any_of({"bw", "bandwidth", "demand"}))
      kind.as_demands = read_csv_demands;
  });
  return kind;
}

std::optional<FileKind> recognize_content(const TextFile& file, const ReadOptions& options) {
  Scanner in(file);
  if (!in.next_line()) throw InputError(file.name, "the file is empty");
  refuse_foreign(file);
  const char first = in.rest()[0];
  if (first == '{' || first == '[' || first == '/') return network_kind("json");
  if (first == '<') {
    if (const std::optional<FileKind> kind = recognize_xml(file)) return kind;
  }
  if (first == '<' || first == '~') return recognize_tntp(file);
  if (is_gml(file)) return network_kind("gml");
  if (lowercase(in.peek()).starts_with("multigen.dat")) return network_kind("canad");
  if (is_dimacs(file)) return network_kind("dimacs");
  if (const std::optional<FileKind> kind = recognize_sndlib_native(file)) return kind;
  const std::string word = lowercase(in.word("first word"));
  const bool is_alone = in.at_line_end();
  if (parse_integer(in.peek())) {
    if (word == "nodes") return network_kind("repetita");
    if (word == "demands") return FileKind{"repetita", nullptr, read_repetita_demands};
    if (word == "grid") return network_kind("ispd");
  }
  if (parse_integer(word) && is_alone && (!in.next_line() || parse_integer(in.rest()))) {
    return network_kind("od");
  }
  return recognize_table(file, options);
}

}  // namespace

std::span<const FileKind> network_kinds() {
  return kNetworkKinds;
}

FileKind network_kind(std::string_view format) {
  for (const FileKind& kind : kNetworkKinds) {
    if (is_word(format, kind.format)) return kind;
  }
  if (is_word(format, "tsv")) return network_kind("csv");
  refuse("the format {} is not one of {}", quote(format), format_names());
}

FileKind recognize(const TextFile& file, const ReadOptions& options) {
  const std::optional<FileKind> found = recognize_content(file, options);
  const bool may_hold_demands = found && found->as_demands != nullptr;
  if (!options.format.empty() && !may_hold_demands) return network_kind(options.format);
  if (found) return *found;
  if (find_node_list(file))
    throw InputError(
        file.name,
        "this is a list of nodes; give the links, such as GMNS's link.csv, or their folder");
  refuse_headless_table(file);
  throw InputError(file.name, 1,
                   fmt::format("this is none of the formats {}; a table needs a header such as "
                               "'source,target,capacity' or 'source,target,demand'",
                               format_names()));
}

std::string format_names() {
  std::string names;
  for (const FileKind& kind : kNetworkKinds) {
    names += fmt::format("{}{}", names.empty() ? "" : ", ", kind.format);
  }
  return names;
}

}  // namespace ordflow
