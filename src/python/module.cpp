// ordflow._core, on which the package in python/ordflow stands. _core.pyi there has its types.

#include <pybind11/numpy.h>
#include <pybind11/stl.h>

#include <sstream>

#include "ordflow/customers.hpp"
#include "python/keywords.hpp"
#include "python/many_solves.hpp"
#include "python/result_file.hpp"
#include "python/tables.hpp"
#include "python/watcher.hpp"
#include "report/report.hpp"
#include "result/fields.hpp"
#include "result/read_result.hpp"
#include "support/text.hpp"
#include "verify/explain_claim.hpp"
#include "verify/verify.hpp"

namespace ordflow {
namespace {

namespace py = pybind11;

// A result, with the input that its indices refer to.
struct Solved {
  Input input;
  Result result{};
};

py::array_t<double> array_of(const std::vector<double>& values) {
  return py::array_t<double>(std::ssize(values), values.data());
}

py::list node_ids_of(const Solved& solved) {
  py::list ids;
  for (const Node& node : solved.input.instance.nodes()) {
    const std::optional<std::int64_t> number = node.numeric ? parse_integer(node.id) : std::nullopt;
    ids.append(number ? py::cast(*number) : py::cast(node.id));
  }
  return ids;
}

py::array_t<double> lengths_of(const Solved& solved) {
  std::vector<double> lengths;
  lengths.reserve(solved.input.instance.edges().size());
  for (const Edge& edge : solved.input.instance.edges()) lengths.push_back(edge.length);
  return array_of(lengths);
}

std::string json_of(const Solved& solved, bool paths, Watcher& watcher) {
  std::ostringstream text;
  watcher.run([&] { write_result(text, solved.input, solved.result, {.paths = paths}); });
  return std::move(text).str();
}

// The text of a result or of rows, unpacked and checked, and whether it is rows.
std::pair<std::string, bool> read_saved(const ResultFile& file, Watcher& watcher) {
  std::string text;
  bool is_rows = false;
  watcher.run([&] {
    TextStream stream(open_result(file));
    while (stream.append_to(text)) {
    }
    LineStream lines(ByteStream(stream.bytes().name(), text));
    is_rows = read_row_file(lines).has_value();
    if (!is_rows) (void)read_claim(lines, Routes::kKeep);
  });
  return {std::move(text), is_rows};
}

std::string report_of(const std::vector<ResultFile>& files, Watcher& watcher) {
  std::string page;
  watcher.run([&] {
    ReportFiles report;
    for (const ResultFile& file : files) report.read(file.first, open_result(file));
    page = std::move(report).page();
  });
  return page;
}

// A result's fields and arrays, by their names in the result JSON.
py::dict figures_of(const Result& result) {
  py::dict figures;
  for (const Field& field : fields_of(result)) figures[field.name.c_str()] = field.value;
  figures["congestion"] = array_of(result.congestion);
  figures["prices"] = array_of(result.prices);
  figures["flow"] = array_of(result.flow);
  figures["oracle_calls"] = result.oracle_calls;
  figures["seconds"] = result.seconds;
  return figures;
}

// What each field is where the JSON leaves it out.
py::dict blank_figures() {
  py::dict figures;
  for (const Field& field : fields_of(Result()))
    figures[field.name.c_str()] = field.is_shown() ? Value() : field.value;
  return figures;
}

// With a `routing` it evaluates.
Solved route(py::handle network, py::handle demands, const std::string& norm,
             const std::optional<ResultFile>& routing, const std::optional<ResultFile>& earlier,
             py::dict keywords, Watcher& watcher) {
  ReadOptions reading = take_options<ReadOptions>(keywords);
  const Options options = watcher.attach(take_options<Options>(keywords));
  refuse_other_keywords(keywords);
  set_needs(reading, options, routing ? routing->first : "");
  const std::vector<InstancePart> parts = parts_of(network, demands);
  std::optional<Solved> solved;
  watcher.run([&] {
    const Norm parsed(norm);
    const Input& input =
        solved.emplace(Solved{read_parts(parts, reading, options.on_warning)}).input;
    const Instance& instance = input.instance;
    if (options.stop.stop_requested()) return;
    if (std::optional<GivenRouting> given = open_routing(routing)) {
      solved->result =
          evaluate(instance, parsed, given->baseline_for(input, options.on_warning), options);
    } else if (earlier) {
      solved->result =
          solve(instance, parsed, options,
                SavedRoutes(open_result(*earlier)).as_start(input, options.on_warning));
    } else {
      solved->result = solve(instance, parsed, options);
    }
  });
  return std::move(solved.value());
}

py::tuple check(py::handle network, py::handle demands, const ResultFile& result,
                const std::optional<std::string>& norm, py::dict keywords, Watcher& watcher) {
  const ReadOptions given = take_options<ReadOptions>(keywords);
  refuse_other_keywords(keywords);
  const std::vector<InstancePart> parts = parts_of(network, demands);
  const WarningHandler warn = watcher.warning_handler();
  Verdict verdict;
  watcher.run([&] {
    const auto read = [&](const ReadOptions& options) { return read_parts(parts, options, warn); };
    verdict = verify_saved(open_result(result), read, given,
                           norm ? std::optional(Norm(*norm)) : std::nullopt, warn);
  });
  return py::make_tuple(verdict.faults, verdict.problem, verdict.flow_checked, verdict.objective,
                        verdict.lower_bound, verdict.carried, verdict.carried_bound,
                        verdict.expansion, verdict.expansion_bound, verdict.total_length,
                        verdict.overflow);
}

std::string explanation_of(py::handle network, py::handle demands, const ResultFile& result,
                           py::dict keywords, Watcher& watcher) {
  const ReadOptions given = take_options<ReadOptions>(keywords);
  refuse_other_keywords(keywords);
  const std::vector<InstancePart> parts = parts_of(network, demands);
  const WarningHandler warn = watcher.warning_handler();
  std::ostringstream text;
  watcher.run([&] {
    const Claim claim = read_claim(open_result(result), Routes::kSkip);
    const Input input = read_parts(parts, reading_for(claim, given, warn), warn);
    write_explanation(text, explain_claim(input.instance, claim, result.first, warn));
  });
  return std::move(text).str();
}

using Loads = std::vector<std::pair<std::int64_t, double>>;

py::dict mix(py::handle oracle, std::size_t count, std::vector<double> capacities, double ratio,
             const std::string& norm, py::dict keywords, Watcher& watcher) {
  const Options options = watcher.attach(take_options<Options>(keywords));
  refuse_other_keywords(keywords);
  const auto ask = [&](std::size_t customer, std::span<const double> prices) {
    const py::gil_scoped_acquire lock;
    const py::object answer =
        call_back(oracle, customer, py::array_t<double>(std::ssize(prices), prices.data()));
    if (py::isinstance<py::str>(answer)) throw std::runtime_error(answer.cast<std::string>());
    Choice choice;
    for (const auto& [resource, amount] : answer.cast<Loads>()) {
      if (resource < 0 || resource >= std::ssize(prices))
        throw std::out_of_range("there is no resource " + std::to_string(resource));
      choice.loads.push_back({static_cast<std::uint32_t>(resource), amount});
    }
    return choice;
  };
  CustomersSolution solution;
  watcher.run([&] {
    solution = solve(Customers{std::move(capacities), count, ask, ratio}, Norm(norm), options);
  });
  py::list mixes;
  for (const std::vector<SharedChoice>& own : solution.mixes) {
    py::list choices;
    for (const SharedChoice& shared : own) {
      py::dict loads;
      for (const Load& load : shared.choice.loads) loads[py::int_(load.resource)] = load.amount;
      choices.append(py::make_tuple(shared.share, loads));
    }
    mixes.append(choices);
  }
  Result result;
  static_cast<Solution&>(result) = solution;
  py::dict figures = figures_of(result);
  figures["mixes"] = mixes;
  return figures;
}

template <class Failure>
void bind_error(py::module_& module, const char* name, PyObject* base, const char* meaning) {
  const py::object type = py::register_exception<Failure>(module, name, base);
  type.attr("__module__") = "ordflow";
  type.attr("__doc__") = meaning;
}

void bind(py::module_& module) {
  module.attr("version") = ORDFLOW_VERSION;
  bind_error<InputError>(module, "InputError", PyExc_ValueError,
                         "A network, a demand, a file or an option is malformed.");
  bind_error<UnroutableError>(module, "UnroutableError", PyExc_ValueError,
                              "Some demand has no route.");
  bind_error<OracleError>(module, "OracleError", PyExc_RuntimeError,
                          "An oracle raised an exception, or returned what is no load.");
  bind_error<IoError>(module, "IoError", PyExc_OSError, "The system failed to read or write.");
  module.attr("blank_figures") = blank_figures();
  module.attr("solving_options") =
      describe_options<Options>([](Group group) { return group == Group::kSolving; });
  module.attr("route_options") =
      describe_options<Options>([](Group group) { return group == Group::kRoutes; });
  module.attr("reading_options") =
      describe_options<ReadOptions>([](Group group) { return group != Group::kHidden; });
  py::class_<Watcher>(module, "Watcher")
      .def(py::init<py::object, py::object, py::object>())
      .def("request_stop", &Watcher::request_stop);
  py::class_<Solved>(module, "Solved")
      .def("figures", [](const Solved& own) { return figures_of(own.result); })
      .def("node_ids", node_ids_of)
      .def("lengths", lengths_of)
      .def("json", json_of);
  py::class_<FailureChoice>(module, "FailureChoice")
      .def(py::init<std::string, FailureGroups, std::optional<std::string>,
                    std::optional<std::size_t>, std::string>());
  module.def("read_saved", read_saved);
  module.def("report", report_of);
  module.def("route", route);
  module.def("check", check);
  module.def("explain", explanation_of);
  module.def("mix", mix);
  module.def("series", solve_series);
  module.def("failures", solve_failures);
}

}  // namespace
}  // namespace ordflow

PYBIND11_MODULE(_core, module) {
  ordflow::bind(module);
}
