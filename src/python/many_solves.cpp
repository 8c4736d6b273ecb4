#include "python/many_solves.hpp"

#include "io/rules/edge_names.hpp"
#include "python/keywords.hpp"
#include "python/tables.hpp"
#include "suite/failure_sweep.hpp"
#include "suite/series.hpp"

namespace ordflow {
namespace {

std::optional<std::vector<Failure>> groups_in(const Instance& instance, const FailureGroups& groups,
                                              const WarningHandler& warn) {
  if (std::holds_alternative<std::monostate>(groups)) return std::nullopt;
  if (const auto* path = std::get_if<std::string>(&groups))
    return read_failure_groups(read_text(ByteStream(*path), warn), instance, warn);
  const EdgeNames names(instance.nodes(), instance.edges(), instance.has_graph());
  std::vector<Failure> failures;
  for (const auto& group : std::get<NamedGroups>(groups)) {
    EdgeList edges;
    with_place("groups, " + quote(group.first), [&] {
      if (group.second.empty()) refuse("this group has no edges");
      for (const std::string& name : group.second)
        std::ranges::copy(names.at(name), std::back_inserter(edges));
    });
    failures.push_back({group.first, std::move(edges)});
  }
  return failures;
}

template <class Choice>
Choice choice_for(const char* keyword, const std::string& word) {
  return with_place(keyword, [&] { return to_choice<Choice>(word); });
}

}  // namespace

void solve_series(pybind11::handle network, const std::vector<pybind11::handle>& sources,
                  const std::string& norm, const std::optional<ResultFile>& routing,
                  pybind11::dict keywords, Watcher& watcher) {
  ReadOptions reading = take_options<ReadOptions>(keywords);
  const Options options = watcher.attach(take_options<Options>(keywords));
  refuse_other_keywords(keywords);
  set_needs(reading, options, routing ? routing->first : "");
  const InstancePart part = network_part(network);
  std::vector<std::optional<std::string>> paths(sources.size());
  for (std::size_t i = 0; i < paths.size(); ++i) {
    if (pybind11::isinstance<pybind11::str>(sources[i])) paths[i] = sources[i].cast<std::string>();
  }
  const WarningHandler& warn = options.on_warning;
  const auto on_row = [&](const Row& row, const Result* result) {
    if (result == nullptr)
      warn(fmt::format("period {}: {}", period_name(row), row["error"].get<std::string>()));
    watcher.post_row(json_line(row));
  };
  watcher.run([&] {
    const NetworkFile file(part, reading, warn);
    const Instance& bare = file.alone().instance;
    Series series(bare, Norm(norm), options, open_routing(routing));
    std::size_t count = 0;
    for (std::size_t i = 0; i < sources.size(); ++i) {
      const std::optional<std::string>& path = paths[i];
      const auto periods = [&](const PeriodVisitor& visit) {
        path ? for_each_period(file, bare.nodes().size(), *path, warn, visit)
             : for_each_period(file, network, sources[i], count, visit);
      };
      series.run(periods, {on_row});
    }
  });
}

std::vector<std::string> solve_failures(pybind11::handle network, pybind11::handle demands,
                                        const std::string& norm,
                                        const std::optional<ResultFile>& routing,
                                        const FailureChoice& choice, pybind11::dict keywords,
                                        Watcher& watcher) {
  ReadOptions reading = take_options<ReadOptions>(keywords);
  const Options options = watcher.attach(take_options<Options>(keywords));
  refuse_other_keywords(keywords);
  set_needs(reading, options, routing ? routing->first : "");
  const auto kind = choice_for<FailureKind>("fail", choice.fail);
  SweepPlan plan{.worst = choice.worst,
                 .shard = with_place("shard", [&] { return Shard(choice.shard); })};
  if (choice.rank_by) plan.ranking = choice_for<Ranking>("rank_by", *choice.rank_by);
  const std::vector<InstancePart> parts = parts_of(network, demands);
  const WarningHandler& warn = options.on_warning;
  std::vector<std::string> lines;
  watcher.run([&] {
    const Norm parsed(norm);
    const Input input = read_parts(parts, reading, warn);
    const FailureSet failures(input.instance, kind, groups_in(input.instance, choice.groups, warn));
    if (std::optional<GivenRouting> given = open_routing(routing))
      plan.baseline = given->baseline_for(input, warn);
    if (options.stop.stop_requested()) return;
    const FailureSweep sweep(input.instance, parsed, options, plan);
    const auto on_row = [&](const Row& row) { watcher.post_row(json_line(row)); };
    sweep.run(failures, {.on_row = on_row}).rows.drain([&](const Row& row) {
      lines.push_back(json_line(row));
    });
  });
  return lines;
}

}  // namespace ordflow
