// These walk the tables, so they cover a new option as soon as it has its line.

#include "options/table.hpp"

#include <fmt/core.h>

#include <cmath>
#include <nlohmann/json.hpp>
#include <sstream>

#include "helpers/instances.hpp"
#include "options/check_options.hpp"
#include "options/record.hpp"
#include "result/read_result.hpp"
#include "suite/run_record.hpp"

namespace ordflow::testing {
namespace {

// The defaults, with only `option` set.
template <class Record>
Record with_sample(const Option<Record>& option) {
  Record record;
  const Value& type = option.member.type;
  if (std::holds_alternative<bool>(type)) {
    option.member.set(record, true);
  } else if (!option.member.words.empty()) {
    option.parse(option.member.words.back(), record);
  } else if (std::holds_alternative<std::string>(type)) {
    option.parse(example("ring.mcf"), record);
  } else if (option.placeholder.find('=') != std::string::npos) {
    option.parse("a=b=inf", record);
    option.parse("c=0.5", record);
  } else {
    option.parse(std::holds_alternative<double>(type) ? "0.75" : "3", record);
  }
  return record;
}

std::string fingerprint_of(const Options& options, const ReadOptions& reading = {}) {
  return run_fingerprint({}, reading, Norm(), options, /*with_paths=*/true).hex();
}

std::string fingerprint_of(const ReadOptions& reading) {
  return fingerprint_of({}, reading);
}

template <class Record>
class OptionTable : public ::testing::Test {};
using OptionRecords = ::testing::Types<Options, ReadOptions>;
TYPED_TEST_SUITE(OptionTable, OptionRecords, );

TYPED_TEST(OptionTable, GivesEachLineAMemberOfItsOwn) {
  for (const Option<TypeParam>& option : option_table<TypeParam>()) {
    const TypeParam record = with_sample(option);
    check_options(record);
    for (const Option<TypeParam>& other : option_table<TypeParam>())
      EXPECT_EQ(other.is_set(record), other.name == option.name)
          << option.name << " " << other.name;
  }
}

TYPED_TEST(OptionTable, HoldsFlagsAndTheLibraryToTheSameRange) {
  for (const Option<TypeParam>& option : option_table<TypeParam>()) {
    const bool is_real = std::holds_alternative<double>(option.member.type);
    if (!is_real && !std::holds_alternative<std::uint64_t>(option.member.type)) continue;
    const auto [least, most, takes_zero] = option.range;
    for (const double number : {least, most, least - 1, least / 2, 2 * most, 0.0, std::nan("")}) {
      if (!is_real && !(number >= 0 && number < 1e9 && number == std::floor(number))) continue;
      SCOPED_TRACE(fmt::format("{} {}", option.name, number));
      TypeParam record;
      option.member.set(record, is_real ? Value(number) : static_cast<std::uint64_t>(number));
      const auto parse = [&] { option.parse(fmt::format("{}", number), record); };
      if ((number >= least && number <= most) || (takes_zero && number == 0)) {
        EXPECT_NO_THROW(check_options(record));
        EXPECT_NO_THROW(parse());
        continue;
      }
      if (option.is_set(record)) {
        EXPECT_THAT([&] { check_options(record); },
                    ::testing::ThrowsMessage<InputError>(HasSubstr(option.name)));
      }
      EXPECT_THROW(parse(), InputError);
    }
  }
}

TYPED_TEST(OptionTable, PutsWhatChangesTheResultInTheFingerprint) {
  for (const Option<TypeParam>& option : option_table<TypeParam>()) {
    EXPECT_EQ(fingerprint_of(with_sample(option)) == fingerprint_of(TypeParam()),
              option.effect == Effect::kNone)
        << option.name;
  }
}

TYPED_TEST(OptionTable, NamesWhatChangesTheProblemAsAFlag) {
  for (const Option<TypeParam>& option : option_table<TypeParam>()) {
    EXPECT_EQ(as_flags(with_sample(option)).starts_with(" " + option.flag()),
              option.effect == Effect::kProblem)
        << option.name;
  }
}

TEST(OptionRanges, AreThoseOfTheRelease) {
  EXPECT_NO_THROW(check_options(Options{.eps = 1e-6,
                                        .time_limit = kUnlimited,
                                        .threads = 0,
                                        .seed = UINT64_MAX,
                                        .max_paths = UINT32_MAX,
                                        .norm_limit = 0}));
  EXPECT_NO_THROW(
      check_options(ReadOptions{.default_capacity = kUnlimited, .max_hops = UINT32_MAX}));
  for (const Options& options :
       {Options{.eps = 9e-7}, Options{.eps = 1.1}, Options{.time_limit = -1},
        Options{.threads = 1025}, Options{.max_paths = 0}, Options{.norm_limit = 1e-101},
        Options{.norm_limit = kUnlimited}})
    EXPECT_THROW(check_options(options), InputError);
  EXPECT_THROW((void)read_instance({example("ring.mcf")}, {.demand_scale = 0}), InputError);
}

TEST(OptionRecord, GivesBackHowTheInstanceWasRead) {
  Input input{read_example("ring.mcf")};
  const Result result = solve(input.instance, Norm());
  for (const Option<ReadOptions>& option : option_table<ReadOptions>()) {
    input.options = with_sample(option);
    std::ostringstream text;
    write_result(text, input, result);
    const ReadOptions recorded = read_claim(ByteStream("result", text.str())).input;
    EXPECT_EQ(option.member.get(recorded), option.effect == Effect::kFile
                                               ? option.default_value()
                                               : option.member.get(input.options))
        << option.name;
  }
}

TEST(OptionRecord, TakesNoFileFromAResult) {
  const Instance ring = read_example("ring.mcf");
  nlohmann::json result = nlohmann::json::parse(result_json(ring, solve(ring, Norm())));
  result["input"]["model"] = "model.txt";
  EXPECT_EQ(read_claim(ByteStream("result", result.dump())).input.model, "");
}

TEST(OptionRecord, HasWhatChangedTheSolve) {
  const Instance ring = read_example("ring.mcf");
  const nlohmann::json usual = nlohmann::json::parse(result_json(ring, solve(ring, Norm())));
  for (const Option<Options>& option : option_table<Options>()) {
    SCOPED_TRACE(option.name);
    const Options given = with_sample(option);
    Options quick = given;
    quick.parameters.clear();  // The solver would refuse their names.
    if (quick.method != Method::kAuto) quick.time_limit = 0;
    Result result = solve(ring, Norm(), quick);
    result.options.parameters = given.parameters;
    const nlohmann::json written = nlohmann::json::parse(result_json(ring, result));
    const std::string key = option.name == "shorten" ? "shortened" : option.name;
    EXPECT_EQ(written.contains(key), option.effect != Effect::kNone);
    if (written.contains(key)) {
      EXPECT_EQ(written[key], nlohmann::json::parse(as_json(given))[option.name]);
      EXPECT_NE(written[key], usual.value(key, nlohmann::json()));
    }
    EXPECT_EQ(as_flags(claim_of(ring, result).options),
              (given.shed || given.expand ? " --norm-limit 1" : "") + as_flags(given));
  }
  EXPECT_EQ(as_json(Options{.parameters = {{"b", 2}, {"a", 0.5}}}),
            R"({"param": {"a": 0.5, "b": 2}})");
}

TEST(RunFingerprint, HasTheTimeLimitWhereItChangesTheSearch) {
  EXPECT_NE(fingerprint_of(Options{.time_limit = 5, .max_paths = 1}),
            fingerprint_of(Options{.max_paths = 1}));
  EXPECT_NE(fingerprint_of(Options{.time_limit = 5, .max_paths = 1}),
            fingerprint_of(Options{.time_limit = 6, .max_paths = 1}));
}

}  // namespace
}  // namespace ordflow::testing
