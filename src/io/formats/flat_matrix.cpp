// A matrix on one line, as DOTE and FIGRET keep their series.

#include "io/formats/readers.hpp"
#include "support/refusal.hpp"

namespace ordflow {

void read_flat_matrix(const TextFile& file, Reading& reading) {
  const std::size_t nodes = reading.builder.nodes().size();
  Scanner in(file, '#', ",;");
  in.located([&] {
    std::size_t count = 0;
    for (in.next_line(); !in.at_line_end(); ++count) {
      const double demand = in.number("demand");
      if (count < nodes * nodes)
        reading.add_commodity(static_cast<NodeIndex>(count / nodes),
                              static_cast<NodeIndex>(count % nodes), demand);
      if (!in.accept(",")) in.accept(";");
    }
    if (count != nodes * nodes)
      refuse("this line has {} numbers, but a matrix for {} nodes has {}", count, nodes,
             nodes * nodes);
  });
}

}  // namespace ordflow
