#include "instance/all_demands.hpp"
#include "io/convert/convert.hpp"
#include "json/json_names.hpp"

namespace ordflow {
namespace {

using Names = std::vector<std::string>;

void write_unless(TextWriter& out, double usual, std::string_view key, double value) {
  if (value != usual) out.write(", \"", key, "\": ", value);
}

void write_expansion_cost(TextWriter& out, const Edge& edge) {
  if (!edge.expansion_cost) return;
  out.write(R"(, "expansion_cost": )");
  *edge.expansion_cost == kUnlimited ? out.write(R"("inf")") : out.write(*edge.expansion_cost);
}

void write_network(TextWriter& out, const Instance& instance, const Names& names) {
  const bool directed = instance.edges().empty() || instance.edges()[0].directed;
  out.write(",\n  \"directed\": ", directed ? "true" : "false");
  write_json_nodes(out, instance, names);
  write_json_rows(out, "edges", instance.edges().size(), [&](std::size_t e) {
    const Edge& edge = instance.edges()[e];
    open_json_edge(out, edge, names);
    if (edge.directed != directed) out.write(R"(, "directed": )", edge.directed ? "true" : "false");
    write_unless(out, 0, "background", edge.background);
    write_unless(out, 1, "length", edge.length);
    write_unless(out, 0, "min_width", edge.min_width);
    write_unless(out, 0, "spacing", edge.spacing);
    write_expansion_cost(out, edge);
    out.write("}");
  });
}

void write_demands(TextWriter& out, const Instance& instance, const Names& names) {
  write_json_rows(out, "commodities", instance.commodities().size(), [&](std::size_t k) {
    const Commodity& commodity = instance.commodities()[k];
    open_json_commodity(out, commodity, names);
    write_json_name(out, instance.commodity_name(k));
    write_unless(out, 1, "priority", commodity.priority);
    if (!commodity.has_path_list()) return out.write("}");
    out.write(R"(, "paths": [)");
    out.join(instance.path_lists()[commodity.path_list], ", ",
             [&](const EdgeList& path) { write_json_numbers(out, path); });
    out.write("]}");
  });
  if (const std::span<const Net> nets = instance.nets(); !nets.empty()) {
    write_json_rows(out, "nets", nets.size(), [&](std::size_t n) {
      out.write(R"({"id": )", json_id(nets[n]), R"(, "terminals": [)");
      out.join(nets[n].terminals, ", ", [&](NodeIndex terminal) { out.write(names[terminal]); });
      out.write(R"(], "demand": )", nets[n].demand);
      write_unless(out, 1, "width", nets[n].width);
      out.write(nets[n].wire_length ? R"(, "wire_length": true})" : "}");
    });
  }
  if (const std::span<const Supply> all = instance.supplies(); !all.empty()) {
    write_json_rows(out, "supplies", all.size(), [&](std::size_t i) {
      out.write(R"({"node": )", names[all[i].node], R"(, "amount": )", all[i].amount, "}");
    });
  }
}

void write_resources_and_customers(TextWriter& out, const Instance& instance, const Names& names) {
  write_json_rows(out, "resources", instance.edges().size(), [&](std::size_t r) {
    out.write(R"({"id": )", names[r]);
    write_json_capacity(out, instance.edges()[r].capacity);
    write_unless(out, 0, "background", instance.edges()[r].background);
    write_expansion_cost(out, instance.edges()[r]);
    out.write("}");
  });
  write_json_rows(out, "customers", instance.customers().size(), [&](std::size_t c) {
    out.write(R"({"id": )", json_id(instance.customers()[c]), R"(, "options": [)");
    out.join(instance.customers()[c].options, ", ", [&](const std::vector<Load>& option) {
      out.write("{");
      out.join(option, ", ", [&](Load load) {
        out.write(json_string(instance.nodes()[load.resource].id), ": ", load.amount);
      });
      out.write("}");
    });
    out.write("]}");
  });
}

}  // namespace

void write_instance_json(std::ostream& stream, const Instance& instance) {
  static_assert(kDemandKinds == 4);
  TextWriter out(stream);
  const Names names = json_names(instance);
  out.write("{\n  \"name\": ", json_string(instance.name()));
  if (instance.has_graph()) {
    write_network(out, instance, names);
    const Instance apart = instance.by_priority();
    write_demands(
        out, apart.commodities().size() > instance.commodities().size() ? apart : instance, names);
  } else {
    write_resources_and_customers(out, instance, names);
  }
  out.write("\n}\n");
  out.flush();
}

}  // namespace ordflow
