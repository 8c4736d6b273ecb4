#include "io/routes/route_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "instance/all_demands.hpp"
#include "instance/match_ids.hpp"
#include "io/formats/csv_table.hpp"
#include "io/routes/route_cells.hpp"
#include "result/saved_paths.hpp"

namespace ordflow {
namespace {

using Ends = std::pair<NodeIndex, NodeIndex>;

Column nodes_column(const Headings& headings) {
  return headings.any_of({"nodes", "path", "nodelabels"});
}

// The rows of one commodity, net or customer.
struct ListedDemand {
  std::string id;
  Ends ends;
  double flow = 0;
  std::vector<Tree> routes{};  // An option has its position as its one edge.
};

// Gathers rows by id, ends and demand, wherever they stand.
class ListedDemands {
 public:
  std::vector<ListedDemand> all;

  // A name can repeat, so the rows that follow a `demand` that is met are those of another.
  void add(const std::string& id, Ends ends, double demand, Tree route) {
    constexpr double kMet = 1 - 1e-9;
    const auto [latest, is_new] = latest_.try_emplace({ends, id, demand}, all.size());
    if (is_new || all[latest->second].flow >= kMet * demand) {
      latest->second = all.size();
      all.push_back({id, ends});
    }
    all[latest->second].flow += route.flow;
    all[latest->second].routes.push_back(std::move(route));
  }

 private:
  std::map<std::tuple<Ends, std::string, double>, std::size_t> latest_;
};

// Rows that draw one warning together.
struct RemarkedRows {
  std::size_t count = 0;
  std::string first{};  // With its place.
};

class RouteTableReader {
 public:
  RouteTableReader(CsvTable& table, const Instance& instance)
      : table_(table), instance_(instance), finder_(instance) {}

  WarmStart run(const WarningHandler& warn) {
    table_.located([&] { table_.for_each_row({flow_, demand_}, [&] { read_row(); }); });
    if (misfits_.count > 0 && paths_.all.empty() && trees_.all.empty() && options_.all.empty())
      throw InputError(misfits_.first + ", and no other route of this table fits the instance");
    if (warn) remark(warn);
    static_assert(kDemandKinds == 4);
    WarmStart start{.routing = routing(), .shares = shares()};
    for (ListedDemand& net : trees_.all) {
      start.trees.push_back(std::move(net.routes));
      start.net_ids.push_back(std::move(net.id));
    }
    return start;
  }

 private:
  [[nodiscard]] std::string_view cell(Column column) const {
    return column ? table_.cell(*column) : "";
  }

  void note(RemarkedRows& rows, const std::string& cause) const {
    if (rows.count++ == 0) rows.first = table_.error(cause).what();
  }

  void read_row() {
    const std::string kind = cell(kind_).empty() ? "path" : lowercase(cell(kind_));
    if (kind == "shed") return;
    if (!is_among(kind, "path tree option"))
      refuse("the kind {} is none of path, tree, option and shed", quote(cell(kind_)));
    const std::optional<double> flow = flow_ ? table_.number(*flow_, "flow") : 1;
    if (!flow) refuse("this route has no flow");
    if (*flow < 0 || *flow == kUnlimited) refuse("the flow {} is negative or infinite", *flow);
    const double demand =
        demand_ && flow_ ? table_.number(*demand_, "demand").value_or(kUnlimited) : kUnlimited;
    const std::string id(unguarded(cell(id_)));
    if (kind == "tree") return trees_.add(id, {}, demand, {*flow, indices_in(cell(edges_))});
    if (kind == "option") return options_.add(id, {}, demand, {*flow, indices_in(cell(target_))});
    try {
      read_path(id, demand, *flow);
    } catch (const Misfit& misfit) {
      note(misfits_, misfit.what());
    }
  }

  void read_path(const std::string& id, double demand, double flow) {
    if (cell(source_).empty() || cell(target_).empty())
      refuse("this path lacks its source or its target");
    const Ends ends{finder_.node(unguarded(cell(source_))), finder_.node(unguarded(cell(target_)))};
    auto [edges, guess] =
        finder_.path(ends.first, ends.second, cell(nodes_), indices_in(cell(edges_)));
    if (guess == PathFinder::Guess::kByNodes)
      note(by_nodes_, "the edges do not join the nodes in this network");
    if (guess == PathFinder::Guess::kAmongParallel)
      note(among_parallel_, "no index says which of the parallel edges is meant");
    if (flow == 0) note(idle_, "the flow 0 is no standby, as a tiny one such as 1e-9 is");
    paths_.add(id, ends, demand, {flow, std::move(edges)});
  }

  void remark(const WarningHandler& warn) const {
    const auto say = [&](const RemarkedRows& rows, std::string_view action) {
      if (rows.count > 0)
        warn(fmt::format("{}; {} {} in all", rows.first, action, counted(rows.count, "path")));
    };
    say(misfits_, "leaving out");
    say(idle_, "leaving out");
    say(by_nodes_, "going by the nodes for");
    say(among_parallel_, "taking the shortest for");
    const auto is_split = [](const ListedDemand& own) { return own.routes.size() > 1; };
    if (!flow_ && std::ranges::any_of(paths_.all, is_split))
      warn(table_.name + ": there is no column 'flow', so a demand's paths share it equally");
  }

  // As the instance spells them. A demand without a name is written with its index, so a number is
  // a name only if the instance has it for that pair, and no unnamed demand of the pair in that
  // place.
  [[nodiscard]] std::vector<std::string> path_names() const {
    const Instance listed = instance_.unsummed();
    const auto ends_of = [&](std::size_t k) {
      return Ends{listed.commodities()[k].source, listed.commodities()[k].target};
    };
    std::map<std::pair<Ends, std::string>, std::string> spellings;
    for (std::size_t k = 0; k < listed.commodities().size(); ++k) {
      const std::string id = listed.commodity_name(k).id;
      const std::string shown(unguarded(trim(printable(id))));
      if (shown != id || parse_integer(id)) spellings.emplace(std::pair(ends_of(k), shown), id);
    }
    std::vector<std::string> names;
    for (const ListedDemand& own : paths_.all) {
      const std::size_t k = names.size();
      const bool is_index = own.id == std::to_string(k) && k < listed.commodities().size() &&
                            ends_of(k) == own.ends && listed.commodity_name(k).id.empty();
      const auto spelling = spellings.find({own.ends, own.id});
      if (spelling != spellings.end() && !is_index) {
        names.push_back(spelling->second);
      } else {
        names.push_back(parse_integer(own.id) ? "" : own.id);
      }
    }
    return names;
  }

  // The table lists a pair's commodities before what the supplies send between its nodes.
  [[nodiscard]] Routing routing() const {
    const std::vector<std::string> names = path_names();
    std::vector<double> supply(instance_.nodes().size());
    for (const Supply& own : instance_.supplies()) supply[own.node] = own.amount;
    const auto may_supply = [&](Ends ends) {
      return supply[ends.first] > 0 && supply[ends.second] < 0;
    };
    std::map<Ends, std::ptrdiff_t> commodities;
    for (const Commodity& own : instance_.commodities()) {
      if (may_supply({own.source, own.target})) ++commodities[{own.source, own.target}];
    }
    SavedPaths saved;
    for (const ListedDemand& own : paths_.all) {
      for (const Tree& path : own.routes) saved.add_path(path.flow, path.edges);
      saved.close_row({own.ends.first, own.ends.second, own.flow},
                      may_supply(own.ends) && commodities[own.ends]-- <= 0,
                      names[saved.rows.size()]);
    }
    return as_routing(std::move(saved));
  }

  [[nodiscard]] std::vector<std::vector<double>> shares() const {
    std::vector<std::string> ids;
    std::vector<std::vector<Tree>> chosen;
    for (const ListedDemand& own : options_.all) {
      ids.push_back(own.id);
      chosen.push_back(own.routes);
    }
    std::vector<std::vector<double>> all;
    for (const std::vector<Tree>& options :
         in_order_of(instance_.customers(), ids, std::move(chosen))) {
      const ListedCustomer& customer = instance_.customers()[all.size()];
      std::vector<double>& own = all.emplace_back(customer.options.size());
      for (const Tree& option : options) {
        if (option.edges.size() != 1 || option.edges[0] >= own.size())
          throw InputError(
              table_.name,
              fmt::format(
                  "the customer {} has only {}, and a row's target must be one of them, from 0",
                  quote(customer.id), counted(own.size(), "option")));
        own[option.edges[0]] += option.flow;
      }
    }
    return all;
  }

  CsvTable& table_;
  const Instance& instance_;
  PathFinder finder_;
  const Column kind_ = table_.headings.any_of({"kind"});
  const Column id_ = table_.headings.first(Role::kDemandId);
  const Column source_ = table_.headings.first(Role::kSource);
  const Column target_ = table_.headings.first(Role::kTarget);
  const Column demand_ = table_.headings.any_of({"demand"});
  const Column flow_ = table_.headings.any_of({"flow", "share"});
  const Column edges_ = table_.headings.any_of({"edges"});
  const Column nodes_ = nodes_column(table_.headings);
  ListedDemands paths_;
  ListedDemands trees_;
  ListedDemands options_;
  RemarkedRows misfits_;
  RemarkedRows idle_;
  RemarkedRows by_nodes_;
  RemarkedRows among_parallel_;
};

}  // namespace

WarmStart read_route_table(const TextFile& file, const Input& input, const WarningHandler& warn) {
  const std::optional<CsvLayout> layout = find_csv_layout(file);
  if (!layout || !layout->is_list ||
      !(nodes_column(layout->headings) || layout->headings.any_of({"edges"})))
    throw InputError(file.name,
                     "this is neither a result, a route file, nor a table of routes, whose header "
                     "has 'source', 'target', and 'nodes' or 'edges'");
  CsvTable table(file, *layout, input.options);
  return RouteTableReader(table, input.instance).run(warn);
}

}  // namespace ordflow
