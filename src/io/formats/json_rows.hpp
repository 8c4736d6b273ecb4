#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "instance/checks.hpp"
#include "instance/node_table.hpp"
#include "io/rules/edge_table.hpp"
#include "io/rules/reading.hpp"
#include "json/json_value.hpp"

namespace ordflow {

/// A row's `id`, or else its index, and whether that is a number.
[[nodiscard]] inline std::pair<std::string, bool> id_or_index(const JsonValue& row) {
  const JsonValue* const id = row.find("id");
  if (id == nullptr) return {std::to_string(row.index), true};
  return {id->name(), id->type == JsonValue::Type::kInteger};
}

class JsonRecord final : public Record {
 public:
  explicit JsonRecord(const JsonValue& row) : members_(row.members()) {}

  [[nodiscard]] std::string text(std::size_t column) const override {
    const JsonValue& value = members_[column];
    if (value.type == JsonValue::Type::kBoolean) return value.boolean() ? "true" : "false";
    if (value.is_name()) return value.name();
    if (value.type == JsonValue::Type::kNull || value.size == 0) return "";
    if (value.type != JsonValue::Type::kArray) return "{...}";
    std::string list;
    for (const JsonValue& own : value.elements())
      list += (list.empty() ? "[" : ", ") + (own.is_name() ? own.name() : "...");
    return list + "]";
  }
  [[nodiscard]] std::optional<double> number(std::size_t column,
                                             std::string_view /*what*/) const override {
    if (members_[column].type == JsonValue::Type::kNull) return std::nullopt;
    return members_[column].number();
  }

 private:
  std::span<const JsonValue> members_;
};

[[nodiscard]] inline Headings keys_of(const JsonValue& row) {
  std::vector<std::string_view> keys;
  for (const JsonValue& member : row.members()) keys.emplace_back(member.key);
  return Headings(keys);
}

/// Most rows have the keys of the one before.
[[nodiscard]] inline bool has_keys(const JsonValue& row, std::span<const Heading> headings) {
  return std::ranges::equal(headings, row.members(), {}, &Heading::text, &JsonValue::key);
}

/// The account of the keys in one array of objects.
class JsonKeys {
 public:
  /// The reader takes the `known` keys, which are literals.
  JsonKeys(const std::string& file, std::string_view rows, std::vector<std::string_view> known,
           Reading& reading)
      : columns(file, rows, reading), known_(std::move(known)) {}

  ColumnLedger columns;

  /// As `ColumnLedger::admit`. Tells `of_goal` of the row's keys.
  bool admit(const JsonValue& row, GoalColumn* of_goal = nullptr) {
    if (!has_keys(row, keys_.all())) {
      keys_ = keys_of(row);
      columns.set_headings(keys_);
      if (of_goal != nullptr) of_goal->choose(keys_);
      for (std::size_t column = 0; column < row.size; ++column) {
        for (const std::string_view key : known_) {
          if (is_word(trim(keys_[column].text), key)) columns.use(column, key);
        }
      }
    }
    return columns.admit(JsonRecord(row));
  }

 private:
  std::vector<std::string_view> known_;
  Headings keys_;
};

/// Adds `edge`, which has its ends, with what else `row` says of it.
inline void add_json_edge(EdgeTable& table, Edge edge, const JsonValue& row) {
  if (!has_keys(row, table.headings())) {
    for (const char* key : {"capacity", "background", "length"})
      (void)row.find(key);  // Refuses it twice.
    const Headings keys = keys_of(row);
    table.set_headings(keys, "source", "target");
    table.columns.use(keys.any_of({"minwidth"}), "min_width");
    table.columns.use(keys.any_of({"spacing"}), "spacing");
  }
  if (const JsonValue* width = row.find("min_width")) edge.min_width = width->number();
  if (const JsonValue* spacing = row.find("spacing")) edge.spacing = spacing->number();
  if (const JsonValue* id = row.find("id")) edge.id = id->name();
  const JsonValue* const directed = row.find("directed");
  table.add(std::move(edge), JsonRecord(row),
            directed != nullptr ? std::optional(directed->boolean()) : std::nullopt);
}

/// The part of instance JSON that has no graph: `resources` and `customers`, in either order.
class JsonCustomers {
 public:
  JsonCustomers(const std::string& file, Reading& reading)
      : reading_(reading),
        resource_keys_(file, "resources", {"id", "capacity", "background"}, reading),
        customer_keys_(file, "customers", {"id", "options"}, reading),
        costs_(Role::kExpansionCost, file, reading) {}

  void read_resource(const JsonValue& row) {
    if (row.is_name())
      return resources_.push_back({row.name(), row.type == JsonValue::Type::kInteger});
    for (const JsonValue& member : row.members())
      member.refuse_misspelt({"capacity", "background"});
    resource_keys_.admit(row, &costs_);
    const JsonValue& id = row.at("id");
    const JsonValue* const background = row.find("background");
    resources_.push_back(
        {id.name(), id.type == JsonValue::Type::kInteger, row.number_or("capacity", 1),
         background != nullptr ? background->number() : 0, costs_.read(JsonRecord(row))});
  }

  void read_customer(const JsonValue& row) {
    if (const JsonValue* demand = row.find("demand")) {
      demand->fail("a customer has no demand; put its size into the loads of its options");
    }
    customer_keys_.admit(row);
    ListedCustomer customer;
    std::tie(customer.id, customer.numeric) = id_or_index(row);
    const std::span<const JsonValue> options = row.at("options").elements();
    customer.options.reserve(options.size());
    for (const JsonValue& option : options) {
      std::vector<Load>& loads = customer.options.emplace_back();
      for (const JsonValue& load : option.members()) {
        const NodeIndex number =
            mentioned_.find(load.key).value_or(static_cast<NodeIndex>(mentions_.size()));
        if (number == mentions_.size()) {
          mentioned_.insert(load.key, number);
          mentions_.push_back({load.key, load.place()});
        }
        loads.push_back({number, load.number()});
        load.located([&] { check_quantity(loads.back().amount, "load"); });
      }
    }
    customers_.push_back(std::move(customer));
  }

  [[nodiscard]] bool has_customers() const { return !customers_.empty(); }
  void finish(const std::string& file_name) {
    const bool has_costs =
        costs_.settle(resource_keys_.columns) &&
        std::ranges::any_of(resources_, [](const Resource& own) { return own.cost.has_value(); });
    resource_keys_.columns.close();
    customer_keys_.columns.close();
    InstanceBuilder& builder = reading_.builder;
    for (std::size_t r = 0; r < resources_.size(); ++r) {
      const auto place = [&] { return fmt::format("{}: resources[{}]", file_name, r); };
      with_place(place, [&] {
        const auto& [id, numeric, capacity, background, cost] = resources_[r];
        builder.add_resource(numeric ? builder.node(parse_integer(id).value()) : builder.node(id),
                             capacity, background);
      });
    }
    if (has_costs) {
      const auto set_cost = [&](EdgeIndex r, Edge& edge) {
        edge.expansion_cost = resources_[r].cost;
      };
      builder = with_place(file_name, [&] { return InstanceBuilder(builder.build(), set_cost); });
    }
    std::vector<NodeIndex> resource_of;
    for (const Mention& mention : mentions_) {
      const std::optional<NodeIndex> resource = builder.find_node(mention.id);
      if (!resource) throw InputError(mention.place, "there is no resource " + quote(mention.id));
      resource_of.push_back(*resource);
    }
    for (std::size_t c = 0; c < customers_.size(); ++c) {
      for (std::vector<Load>& option : customers_[c].options) {
        for (Load& load : option) load.resource = resource_of[load.resource];
      }
      with_place([&] { return fmt::format("{}: customers[{}]", file_name, c); },
                 [&] { reading_.add_customer(std::move(customers_[c])); });
    }
  }

 private:
  struct Resource {
    std::string id;
    bool numeric;
    double capacity = 1;
    double background = 0;
    std::optional<double> cost{};
  };
  struct Mention {
    std::string id;
    std::string place;
  };

  Reading& reading_;
  JsonKeys resource_keys_;
  JsonKeys customer_keys_;
  GoalColumn costs_;
  std::vector<Resource> resources_;
  std::vector<ListedCustomer> customers_;  // Their loads count `mentions_` until the end.
  std::vector<Mention> mentions_;
  NodeTable mentioned_;
};

}  // namespace ordflow
