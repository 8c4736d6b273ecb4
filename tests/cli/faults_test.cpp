#include <nlohmann/json.hpp>

#include "helpers/instances.hpp"
#include "helpers/shell.hpp"

namespace ordflow::testing {
namespace {

using Faults = ShellTest;

TEST_F(Faults, AnUnwritablePlaceIsFoundBeforeTheSolve) {
  for (const std::string place : {"absent/r.json", ".", "/proc/r.json"}) {
    const Outcome outcome =
        run("ordflow solve $DATA/town_net.tntp --method theory --eps 1e-6 -o " + place);
    EXPECT_EQ(outcome.exit_code, 1) << place;
    EXPECT_THAT(outcome.err, ::testing::StartsWith("error: cannot write " + place));
  }
}

TEST_F(Faults, AFullDiskLeavesTheOldOutputWhole) {
  write("r.json", "precious");
  const Outcome outcome =
      run("ordflow generate grid -o net.json; ulimit -f 8; ordflow solve net.json -o r.json");
  EXPECT_EQ(outcome.exit_code, 1);
  EXPECT_THAT(outcome.err, HasSubstr("cannot write r.json"));
  EXPECT_EQ(output_of("cat r.json; ls -A"), "preciousnet.json\nr.json\n");
  for (const std::string command : {"solve net.json -o /dev/full", "info net.json >/dev/full"}) {
    const Outcome full = run("ordflow " + command);
    EXPECT_EQ(full.exit_code, 1);
    EXPECT_THAT(full.err, HasSubstr("No space left"));
  }
}

#if !defined(__SANITIZE_ADDRESS__)  // The sanitizer reserves terabytes.
const std::string kHugeGrid =
    "grid 4000 4000\nvertical capacity 1\nhorizontal capacity 1\nnum net 1\nn 0 2\n0 0\n9 9\n";

TEST_F(Faults, RunningOutOfMemoryIsSaidAndLeavesNoFile) {
  write("huge.txt", kHugeGrid);
  for (const std::string kilobytes : {"300000", "900000"}) {
    const Outcome outcome = run("ulimit -v " + kilobytes + "; ordflow solve huge.txt -o r.json");
    EXPECT_EQ(outcome.exit_code, 1);
    EXPECT_THAT(outcome.err, HasSubstr("out of memory; it helps"));
    EXPECT_EQ(output_of("ls -A"), "huge.txt\n");
  }
}

TEST_F(Faults, ABatchGoesOnAfterRunningOutOfMemory) {
  write("huge.txt", kHugeGrid);
  const Outcome outcome =
      run("ulimit -v 1200000; ordflow batch --threads 2 huge.txt $DATA/city.json $DATA/ring.mcf");
  EXPECT_EQ(outcome.exit_code, 1);
  EXPECT_THAT(outcome.out, HasSubstr("out of memory"));
  EXPECT_THAT(outcome.err, HasSubstr("2 solved, 1 failed"));
}
#endif

TEST_F(Faults, TheDraftOfAKilledRunGoesAndThatOfALiveOneStays) {
  // A batch holds its draft while it waits for the pipe.
  const std::string start = "ordflow batch -q --manifest list -o rows & exec 3>pipe; ";
  write("list", "pipe\n");
  EXPECT_EQ(
      output_of(
          "mkfifo pipe; " + start +
          "ordflow solve -q $DATA/ring.mcf -o rows; kill -9 $!; wait $!; ls -A | grep -c tmp"),
      "1\n");
  EXPECT_EQ(output_of("ordflow solve -q $DATA/ring.mcf -o rows; ls -A"), "list\npipe\nrows\n");
}

TEST_F(Faults, PipesAndLinksAreWrittenThroughAndInputsAreSafe) {
  const std::string solve = "ordflow solve -q $DATA/ring.mcf -o ";
  for (const std::string& command :
       {solve + "/dev/stdout", "mkfifo pipe; " + solve + "pipe & cat pipe; wait $! && test -p pipe",
        "ln -s real link; " + solve + "link && test -L link && cat real"}) {
    EXPECT_EQ(nlohmann::json::parse(output_of(command))["status"], "solved");
  }
  EXPECT_EQ(output_of("chmod 600 real; " + solve + "real; stat -c %a real"), "600\n");
  EXPECT_EQ(run("cp $DATA/ring.mcf in; ordflow solve in -o ./in").exit_code, 2);
  EXPECT_EQ(output_of("cmp in $DATA/ring.mcf"), "");
}

TEST_F(Faults, AClosedPipeEndsQuietly) {
  const Outcome outcome = run("trap '' PIPE; ordflow generate grid --nodes 5000 | head -c 1");
  EXPECT_EQ(outcome.exit_code, 141);
  EXPECT_EQ(outcome.err, "");
}

TEST_F(Faults, ASecondSignalStopsAtOnce) {
  // Nobody opens the pipe, so an orderly end would wait for ever.
  EXPECT_EQ(run("mkfifo pipe; ordflow solve $DATA/town_net.tntp --method theory --eps 1e-6 -o pipe "
                "2>log &"
                "until grep -qs 'oracle calls' log; do sleep 0.01; done;"
                "while kill -INT $! 2>/dev/null; do sleep 0.1; done; wait $!")
                .exit_code,
            130);
}

TEST_F(Faults, NamesCannotDriveTheTerminalOrBreakTheJson) {
  write("links.csv", "from,to,cap\n\"a\"\"\x1b[2J\",b\x9d\x7f,1\n");
  write("there.csv", "from,to,flow\n\"a\"\"\x1b[2J\",b\x9d\x7f,1\n");
  write("back.csv", "to,from,flow\n\"a\"\"\x1b[2J\",b\x9d\x7f,1\n");
  write("bad.csv", "from,to,flow\nc\x1b[2J,b,1\n");
  for (const std::string demands : {"there.csv", "back.csv", "bad.csv"}) {
    const Outcome outcome = run("ordflow solve links.csv " + demands);
    EXPECT_THAT(outcome.err, HasSubstr("\\x1b[2J"));
    EXPECT_EQ((outcome.err + outcome.out).find_first_of("\x1b\x9d\x7f"), std::string::npos);
  }
  EXPECT_EQ(
      nlohmann::json::parse(output_of("ordflow solve links.csv there.csv"))["edges"][0]["source"],
      "a\"\x1b[2J");
}

using Recorded = ShellTest;

TEST_F(Recorded, VerifyNeedsNoReadingOptionRepeated) {
  write("links.csv", "from;to;lanes\na;b;1,500\nb;c;\nd;d;1\n");
  write("trips.csv", "from,to,flow\nc,a,3\na,d,4\n");
  const nlohmann::json result = nlohmann::json::parse(
      output_of("ordflow solve links.csv trips.csv --capacity-attribute lanes --default-capacity "
                "inf --decimal comma "
                "--links bidirected --demand-scale 2 --drop-unreachable | tee r.json"));
  EXPECT_EQ(result["objective"], 4);
  EXPECT_EQ(result["dropped"], R"([{"source": "a", "target": "d", "demand": 8}])"_json);
  const Outcome outcome = run("ordflow verify links.csv trips.csv r.json");
  EXPECT_EQ(outcome.exit_code, 0);
  EXPECT_THAT(outcome.err, HasSubstr("--demand-scale 2 --links bidirected"));
  EXPECT_EQ(run("ordflow verify links.csv trips.csv r.json --demand-scale 1").exit_code, 1);
  EXPECT_THAT(run(R"(sed /'"demand": 8'/d r.json | ordflow verify links.csv trips.csv -)").err,
              HasSubstr("dropped does not list"));
}

TEST_F(Recorded, AVersion1ResultStillVerifies) {
  EXPECT_THAT(output_of("ordflow verify $DATA/depots.min $DATA/../tests/samples/result_v1.json"),
              ::testing::StartsWith("valid"));
}

using Schemas = ShellTest;

TEST_F(Schemas, DescribeRealOutputAndRejectBrokenOutput) {
  const auto check = [&](const std::string& schema, const std::string& command) {
    return run(command +
               " >file.json && /usr/bin/python3 -W ignore -m jsonschema -i file.json "
               "$DATA/../docs/schemas/" +
               schema + ".schema.json");
  };
  for (const std::string input :
       {"$DATA/bottleneck.json", "$DATA/depots.min", "$DATA/layers.gr", "$DATA/jobs.json",
        "$DATA/backbone.json --extra-hops 2", "$DATA/../tests/samples/large_net.json",
        "$DATA/town_net.tntp",
        "$DATA/../tests/samples/nodelink.json --drop-unreachable --links directed"}) {
    EXPECT_EQ(check("instance", "ordflow convert -q --to json " + input).err, "");
    EXPECT_EQ(check("result", "ordflow solve -q --norm topk:2 " + input).err, "");
  }
  for (const std::string input :
       {"$DATA/layers.gr --max-paths 1", "$DATA/depots.min --shorten",
        "$DATA/../tests/samples/large_net.json --norm-limit 9",
        "$DATA/../tests/samples/tiles.gr --max-paths 1 --norm-limit 0.01"}) {
    EXPECT_EQ(check("result", "ordflow solve -q -o r.json " + input + "; cat r.json").err, "");
  }
  EXPECT_EQ(check("instance", "cat $DATA/bottleneck.json").exit_code, 0);
  EXPECT_THAT(check("instance", "sed 's/: 4}/: -4}/' $DATA/bottleneck.json").err, HasSubstr("-4"));
  EXPECT_THAT(check("result", "ordflow solve -q $DATA/ring.mcf | sed s/solved/done/").err,
              HasSubstr("done"));
}

}  // namespace
}  // namespace ordflow::testing
