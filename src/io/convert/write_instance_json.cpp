#include "io/convert/convert.hpp"
#include "json/json_names.hpp"

namespace ordflow {
namespace {

class InstanceWriter {
 public:
  InstanceWriter(std::ostream& stream, const Instance& instance)
      : out_(stream), instance_(instance), names_(json_names(instance)) {}

  void run() {
    out_.write("{\n  \"name\": ", json_string(instance_.name()));
    if (instance_.has_graph()) {
      write_network();
      write_rows("commodities", instance_.commodities(), &InstanceWriter::open_commodity);
      if (!instance_.nets().empty())
        write_rows("nets", instance_.nets(), &InstanceWriter::open_net);
      if (!instance_.supplies().empty()) {
        write_rows("supplies", instance_.supplies(), &InstanceWriter::open_supply);
      }
    } else {
      write_rows("resources", instance_.edges(), &InstanceWriter::open_resource);
      write_rows("customers", instance_.customers(), &InstanceWriter::open_customer);
    }
    out_.write("\n}\n");
    out_.flush();
  }

 private:
  template <class Row>
  void write_rows(std::string_view key, std::span<const Row> all,
                  void (InstanceWriter::*open)(const Row&)) {
    write_json_rows(out_, key, all.size(), [&](std::size_t i) {
      (this->*open)(all[i]);
      out_.write("}");
    });
  }

  void write_unless(double usual, std::string_view key, double value) {
    if (value != usual) out_.write(", \"", key, "\": ", value);
  }

  void write_network() {
    directed_ = instance_.edges().empty() || instance_.edges()[0].directed;
    out_.write(",\n  \"directed\": ", directed_ ? "true" : "false");
    write_json_nodes(out_, instance_, names_);
    write_rows("edges", instance_.edges(), &InstanceWriter::open_edge);
  }

  void open_edge(const Edge& edge) {
    open_json_edge(out_, edge, names_);
    if (edge.directed != directed_)
      out_.write(R"(, "directed": )", edge.directed ? "true" : "false");
    write_unless(0, "background", edge.background);
    write_unless(1, "length", edge.length);
    write_unless(0, "min_width", edge.min_width);
    write_unless(0, "spacing", edge.spacing);
  }

  void open_commodity(const Commodity& commodity) {
    open_json_commodity(out_, commodity, names_);
    write_json_name(out_, instance_.commodity_name(static_cast<std::size_t>(
                              &commodity - instance_.commodities().data())));
    if (!commodity.has_path_list()) return;
    out_.write(R"(, "paths": [)");
    out_.join(instance_.path_lists()[commodity.path_list], ", ",
              [&](const EdgeList& path) { write_json_numbers(out_, path); });
    out_.write("]");
  }

  void open_net(const Net& net) {
    out_.write(R"({"id": )", json_id(net), R"(, "terminals": [)");
    out_.join(net.terminals, ", ", [&](NodeIndex terminal) { out_.write(names_[terminal]); });
    out_.write(R"(], "demand": )", net.demand);
    write_unless(1, "width", net.width);
  }

  void open_supply(const Supply& supply) {
    out_.write(R"({"node": )", names_[supply.node], R"(, "amount": )", supply.amount);
  }

  void open_resource(const Edge& resource) {
    out_.write(R"({"id": )", names_[resource.source]);
    write_json_capacity(out_, resource.capacity);
    write_unless(0, "background", resource.background);
  }

  void open_customer(const ListedCustomer& customer) {
    out_.write(R"({"id": )", json_id(customer), R"(, "options": [)");
    out_.join(customer.options, ", ", [&](const std::vector<Load>& option) {
      out_.write("{");
      out_.join(option, ", ", [&](Load load) {
        out_.write(json_string(instance_.nodes()[load.resource].id), ": ", load.amount);
      });
      out_.write("}");
    });
    out_.write("]");
  }

  TextWriter out_;
  const Instance& instance_;
  std::vector<std::string> names_;
  bool directed_ = true;
};

}  // namespace

void write_instance_json(std::ostream& stream, const Instance& instance) {
  InstanceWriter(stream, instance).run();
}

}  // namespace ordflow
