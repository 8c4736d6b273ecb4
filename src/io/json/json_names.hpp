#pragma once

#include <string>
#include <utility>
#include <vector>

#include "io/json/json_value.hpp"
#include "ordflow/instance.hpp"
#include "text/text_writer.hpp"

namespace ordflow {

/// Each node's id as JSON: a number or a string, as the input gave it.
inline std::vector<std::string> json_names(const Instance& instance) {
  std::vector<std::string> names;
  for (const Node& node : instance.nodes()) {
    names.push_back(node.numeric ? node.id : json_string(node.id));
  }
  return names;
}

/// Opens an edge's object with the members that instances and results share.
inline void open_json_edge(TextWriter& out, const Edge& edge,
                           const std::vector<std::string>& names) {
  out.write(R"({"source": )", names[edge.source], R"(, "target": )", names[edge.target],
            R"(, "capacity": )");
  if (edge.capacity == kUnlimited) {
    out.write(R"("inf")");
  } else {
    out.write(edge.capacity);
  }
  if (!edge.id.empty()) out.write(R"(, "id": )", json_string(edge.id));
}

inline void open_json_commodity(TextWriter& out, const Commodity& commodity,
                                const std::vector<std::string>& names) {
  out.write(R"({"source": )", names[commodity.source], R"(, "target": )", names[commodity.target],
            R"(, "demand": )", commodity.demand);
}

/// Writes a top-level array with one row per line.
class JsonRows {
 public:
  JsonRows(TextWriter& out, std::string_view key) : out_(out) {
    out.write(",\n  \"", key, "\": [");
  }

  void next() { out_.write(std::exchange(is_empty_, false) ? "\n    " : ",\n    "); }
  void close() { out_.write(is_empty_ ? "]" : "\n  ]"); }

 private:
  TextWriter& out_;
  bool is_empty_ = true;
};

}  // namespace ordflow
