#pragma once

#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "demands/flow_problem.hpp"
#include "ordflow/io.hpp"
#include "result/claim.hpp"
#include "support/random.hpp"

namespace ordflow::testing {

using ::testing::AllOf;
using ::testing::Contains;
using ::testing::DoubleNear;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;
using ::testing::Pointwise;

/// Reads texts as the files "one" and "two".
Input read_texts(const std::vector<std::string>& texts, const ReadOptions& options = {},
                 std::vector<std::string>* warnings = nullptr);
Instance parse(const std::string& text);
/// The message with which the texts are refused.
std::string refusal(const std::vector<std::string>& texts, const ReadOptions& options = {});
/// The outline of what they are read as, or else that message.
std::string as_read(const std::vector<std::string>& texts, const ReadOptions& options = {});
/// The warnings that they draw, a line each.
std::string remarks_on(const std::vector<std::string>& texts, const ReadOptions& options = {});
/// Edges and demands in one line, such as "a>b:10 b-c:inf | a>c:4".
std::string outline(const Instance& instance);

std::string example(const std::string& name);
Instance read_example(const std::string& name);

/// The result JSON, with the timings zeroed.
std::string result_json(const Instance& instance, Result result, bool paths = true);
std::string instance_json(const Instance& instance);
Claim claim_of(const Instance& instance, const Result& result, bool paths = true);
/// Solves, and fails the test unless the written result passes the verifier.
Result solve_verified(const Instance& instance, const std::string& norm,
                      const Options& options = {}, const std::optional<WarmStart>& start = {});
double calls_per_customer(const Result& result);
void expect_optimum(const Result& result, double optimum);

/// A small routable graph with loops, parallel, closed, free and undirected edges, background flow
/// and non-transit nodes.
Instance random_instance(Random& random, bool with_supplies = false);
/// Whole numbers from 0 to 5.
Instance with_random_lengths(const Instance& instance, Random& random);
/// A grid with uneven capacities and random pairs.
Instance random_grid(std::uint64_t seed, std::size_t side, std::size_t pairs);
std::string random_norm_spec(Random& random);

}  // namespace ordflow::testing
