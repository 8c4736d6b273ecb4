#include "python/tables.hpp"

#include <fmt/format.h>
#include <pybind11/numpy.h>
#include <pybind11/stl.h>

#include <future>

#include "io/formats/readers.hpp"
#include "io/rules/edge_table.hpp"
#include "io/rules/node_attributes.hpp"
#include "io/tables/memory_table.hpp"
#include "io/tables/tables.hpp"
#include "python/interpreter.hpp"

namespace ordflow {
namespace {

namespace py = pybind11;

template <class Value>
std::vector<Value> values_of(py::handle array) {
  const py::array_t<Value, py::array::c_style | py::array::forcecast> plain(
      py::reinterpret_borrow<py::object>(array));
  return {plain.data(), plain.data() + plain.size()};
}

// 0.1 in single precision is 0.1, as in the file that it came from, and not 0.100000001.
std::vector<double> numbers_of(const py::array& array) {
  std::vector<double> numbers = values_of<double>(array);
  if (array.dtype().kind() != 'f' || array.itemsize() != sizeof(float)) return numbers;
  for (double& number : numbers)
    number = parse_number(fmt::format("{}", static_cast<float>(number))).value_or(number);
  return numbers;
}

// `table` is a `Table` of _tables.py, and must outlive the result. That takes the lock as it needs.
MemoryTable table_of(py::handle table, const ReadOptions& options) {
  const auto fetch = [table](std::size_t column, bool as_nodes) {
    const py::gil_scoped_acquire lock;
    const py::object given = table.attr("cells")(column, as_nodes);
    MemoryTable::Cells cells;
    if (!py::isinstance<py::tuple>(given)) return MemoryTable::Cells{numbers_of(given)};
    for (const py::handle text : given[py::int_(0)]) cells.add_text(text.cast<std::string>());
    cells.codes = values_of<std::uint32_t>(given[py::int_(1)]);
    return cells;
  };
  const auto error = [table](std::optional<std::size_t> row, const std::string& cause) {
    const py::gil_scoped_acquire lock;
    return InputError(py::str(row ? table.attr("row_name")(*row) : table.attr("name")), cause);
  };
  return {
      table.attr("name").cast<std::string>(),
      Headings(table.attr("headings").cast<std::vector<std::string>>()),
      {options.decimal, /*points_may_group=*/false},
      {table.attr("rows").cast<std::size_t>(), fetch, error, table.attr("is_list").cast<bool>()}};
}

std::string role_of(const std::string& text) {
  const Heading heading(text);
  // Plain A and B say nothing by themselves.
  if (is_among(heading.whole, "a b")) return "";
  if (heading.names_end(Role::kSource)) return "source";
  if (heading.names_end(Role::kTarget)) return "target";
  for (const auto& [role, name] :
       {std::pair(Role::kDemand, "demand"), std::pair(Role::kCapacity, "capacity"),
        std::pair(Role::kFallbackDemand, "demand"), std::pair(Role::kPeriod, "period")}) {
    if (heading.rank_as(role)) return name;
  }
  return "";
}

// The `Rules` of _tables.py. They must not outlive `reading`.
py::object rules_of(Reading& reading) {
  const auto matrix_order = [&reading] {
    std::vector<std::string> ids;
    for (const NodeIndex node : reading.nodes.matrix_order())
      ids.push_back(reading.builder.nodes()[node].id);
    return ids;
  };
  const auto names_ends = [](const std::vector<std::string>& texts) {
    return Headings(texts).hints_at_ends();
  };
  py::object rules = py::module_::import("types").attr("SimpleNamespace")();
  rules.attr("names_ends") = py::cpp_function(names_ends);
  rules.attr("role") = py::cpp_function(role_of);
  rules.attr("unit") = py::cpp_function([](const std::string& text) {
    const Heading heading(text);
    return heading.unit ? heading.unit->text : "";
  });
  rules.attr("knows") =
      py::cpp_function([&reading](const std::string& name) { return reading.nodes.knows(name); });
  rules.attr("node_count") =
      py::cpp_function([&reading] { return reading.builder.nodes().size(); });
  rules.attr("matrix_order") = py::cpp_function(matrix_order);
  rules.attr("note") =
      py::cpp_function([&reading](const std::string& message) { reading.note(message); });
  return rules;
}

void feed_graph(py::handle network, Reading& reading) {
  const py::tuple parts = network.attr("graph_tables")();
  MemoryTable nodes = table_of(parts[1], reading.options);
  NodeAttributes attributes(nodes.name, reading);
  attributes.set_headings(nodes.headings);
  nodes.located([&] {
    for (const py::handle id : parts[0]) {
      const NodeIndex node = py::isinstance<py::int_>(id)
                                 ? reading.builder.node(id.cast<std::int64_t>())
                                 : reading.builder.node(id.cast<std::string>());
      nodes.go_to(node);
      attributes.apply(node, nodes);
    }
  });
  attributes.columns.close();

  MemoryTable rows = table_of(parts[2], reading.options);
  const auto ends = parts[3].cast<std::vector<std::pair<NodeIndex, NodeIndex>>>();
  EdgeTable edges(rows.name, reading, EdgeTable::Dialect::kGraph);
  rows.located([&] {
    edges.set_headings(rows.headings);
    if (!ends.empty()) edges.require_capacity();
    for (const auto& [source, target] : ends) {
      rows.go_to(edges.size());
      edges.add({source, target}, rows);
    }
  });
  edges.finish(network.attr("graph").attr("is_directed")().cast<bool>());
}

void feed_network(py::handle network, Reading& reading) {
  const py::gil_scoped_acquire lock;
  reading.builder.set_name(network.attr("name").cast<std::string>());
  if (!network.attr("graph").is_none()) return feed_graph(network, reading);
  const py::tuple parts = network.attr("tables")(rules_of(reading));
  MemoryTable edges = table_of(parts[1], reading.options);
  const bool is_gmns = names_gmns_links(edges.headings) ||
                       (!parts[0].is_none() && edges.headings.any_of({"fromnodeid"}));
  if (is_gmns && reading.options.format.empty()) reading.kind = network_kind("gmns");
  if (!parts[0].is_none()) {
    MemoryTable nodes = table_of(parts[0], reading.options);
    read_node_list(nodes, reading);
  }
  read_edge_list(edges, reading);
}

void feed_demands(py::handle demands, py::handle network, Reading& reading) {
  const py::gil_scoped_acquire lock;
  const py::object given = demands.attr("table")(network, rules_of(reading));
  MemoryTable table = table_of(given, reading.options);
  read_demand_table(table, reading);
}

}  // namespace

InstancePart network_part(py::handle network) {
  if (py::isinstance<py::str>(network)) return {network.cast<std::string>()};
  return {"network", [=](Reading& reading) { feed_network(network, reading); }};
}

std::vector<InstancePart> parts_of(py::handle network, py::handle demands) {
  std::vector<InstancePart> parts{network_part(network)};
  if (py::isinstance<py::str>(demands)) {
    parts.push_back({demands.cast<std::string>()});
  } else if (!demands.is_none()) {
    parts.push_back(
        {"demands", [=](Reading& reading) { feed_demands(demands, network, reading); }});
  }
  return parts;
}

void for_each_period(const NetworkFile& file, py::handle network, py::handle demands,
                     std::size_t& count, const std::function<bool(const Period&)>& visit) {
  const py::gil_scoped_acquire lock;
  const py::object rules = rules_of(file.reading());
  bool goes_on = true;
  const auto visit_unlocked = [&](const Period& period) {
    ++count;
    std::packaged_task<bool()> task([&] { return visit(period); });
    without_interpreter([&] { task(); });
    return goes_on = task.get_future().get();
  };
  const py::list sets = demands.attr("split")(rules);
  for (std::size_t i = 0; goes_on && i < sets.size(); ++i) {
    const auto given_name = sets[i].attr("period").cast<std::optional<std::string>>();
    const PeriodName name = given_name ? PeriodName(*given_name) : PeriodName(count);
    const auto visit_fault = [&](const std::string& message) {
      visit_unlocked({name, [&]() -> Input { throw InputError(message); }});
    };
    try {
      const py::object given = sets[i].attr("table")(network, rules);
      MemoryTable table = table_of(given, file.reading().options);
      for_each_period(file, table, name, visit_unlocked);
    } catch (const InputError& error) {
      visit_fault(error.what());
    } catch (const py::error_already_set& error) {
      if (!error.matches(PyExc_ValueError)) throw;
      visit_fault(py::str(error.value()));
    }
  }
}

}  // namespace ordflow
