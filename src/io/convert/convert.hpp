#pragma once

#include <iosfwd>

#include "ordflow/instance.hpp"
#include "ordflow/io.hpp"
#include "ordflow/norm.hpp"

namespace ordflow {

// Each writes nothing if it throws `InputError`.

/// Describes an instance as a JSON object with one figure per line.
void write_info(std::ostream& stream, const Input& input);

/// Holds everything. Demands of different priority stay apart.
void write_instance_json(std::ostream& stream, const Instance& instance);

/// `p mcf`, or `p min` for supplies. Refuses an instance whose answer would change, and warns of
/// what else is lost.
void write_dimacs(std::ostream& stream, const Instance& instance, const WarningHandler& warn = {});

/// The linear program in free MPS, with the same optimum as `solve`: arc flows aggregated by
/// source, and one threshold per top-k term of the norm. Refuses nets and hop limits. Of `goal` it
/// takes `norm_limit`, `shed` and `expand`, and then minimizes the total length, minus what is
/// carried, or the cost of expansion.
void write_mps(std::ostream& stream, const Instance& instance, const Norm& norm,
               const WarningHandler& warn = {}, const Options& goal = {});

}  // namespace ordflow
