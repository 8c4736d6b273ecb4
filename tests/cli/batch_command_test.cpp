#include <fmt/core.h>

#include "helpers/instances.hpp"
#include "helpers/shell.hpp"

namespace ordflow::testing {
namespace {

class Batch : public ShellTest {
 protected:
  void SetUp() override {
    (void)output_of(
        "mkdir -p suite/a suite/b; cp $DATA/{ring.mcf,town_*,campus_*} suite/a; cp "
        "$DATA/{ring.mcf,jobs.json} suite/b");
  }
  // The instances that a batch into out/ solves anew.
  [[nodiscard]] std::string redone(const std::string& flags = "") const {
    return output_of("ordflow batch suite --out-dir out " + flags +
                     " | jq -j 'select(.reused | not) | .instance + \" \"'");
  }
};

TEST_F(Batch, PairsFilesAndRunsEveryNorm) {
  write("suite/README.md", "notes");
  write("suite/a/campus_night_demands.csv", "source,target,demand\n");
  EXPECT_EQ(
      output_of(
          "ordflow batch suite | jq -r '[.instance, .demands // empty, .status] | join(\" \")'"),
      "suite/a/campus_links.csv suite/a/campus_demands.csv solved\n"
      "suite/a/campus_links.csv suite/a/campus_night_demands.csv solved\n"
      "suite/a/ring.mcf solved\n"
      "suite/a/town_net.tntp suite/a/town_trips.tntp solved\n"
      "suite/b/jobs.json solved\nsuite/b/ring.mcf solved\n");
  const std::string figures =
      " | jq -c '[.norm, .objective, .lower_bound, .gap, .oracle_calls // .stats.oracle_calls]'";
  EXPECT_EQ(
      output_of("ordflow batch --norm mean --norm topk:2 suite/a/town*" + figures),
      output_of("for n in mean topk:2; do ordflow solve suite/a/town* --norm $n; done" + figures));
}

TEST_F(Batch, ABadFileFailsOnlyItsOwnRow) {
  write("suite/b/broken.json", "{\"edges\": [");
  write("suite/b/cut.mcf", "p mcf 2 1 1\na 1 2 1\nk 2 1 1\n");
  EXPECT_EQ(run("ordflow batch suite absent.mcf > rows").exit_code, 1);
  EXPECT_EQ(output_of("jq -j '.status[0:1]' rows"), "essseess");
  EXPECT_THAT(output_of("jq -r '.error // empty' rows"),
              AllOf(HasSubstr("cannot open"), HasSubstr("cut short"), HasSubstr("2 -> 1")));
  EXPECT_EQ(run("ordflow batch suite --norm topk:0").exit_code, 2);
  EXPECT_EQ(run("mkdir empty; ordflow batch empty").exit_code, 2);
  EXPECT_EQ(run("ordflow batch suite/a --time-limit 0 --eps 1e-6").exit_code, 3);
}

TEST_F(Batch, ReadsAManifestAndWritesCsv) {
  write("suite/list",
        "# mine\nb/ring.mcf # first\na/town_net.tntp a/town_trips.tntp\n=odd name.mcf\t\n");
  write("suite/=odd name.mcf", read("suite/b/ring.mcf"));
  EXPECT_EQ(
      output_of("cd suite; ordflow batch --manifest list --output-format csv | cut -d, -f1-4"),
      "instance,demands,norm,status\nb/ring.mcf,,linf,solved\n"
      "a/town_net.tntp,a/town_trips.tntp,linf,solved\n'=odd name.mcf,,linf,solved\n");
  EXPECT_THAT(run("echo a b c > list; ordflow batch --manifest list").err,
              HasSubstr("list:1: expected a network"));
}

TEST_F(Batch, SkipsItsOwnOutputAndReplacesNoInput) {
  const std::string rows = output_of("ordflow batch suite | jq .objective");
  for (const std::string format : {"csv", "paths-csv"}) {
    (void)output_of(fmt::format(
        "ordflow solve suite/a/ring.mcf --output-format {0} -o suite/a/ring_{0}.csv", format));
  }
  (void)output_of(
      "ordflow failures suite/a/ring.mcf -o suite/f.txt; ordflow batch suite --output-format csv "
      "-o suite/t.csv");
  EXPECT_EQ(
      output_of(
          "for i in 1 2; do ordflow batch suite -o suite/rows; done; jq .objective suite/rows"),
      rows);
  write("w", "2 1");
  for (const char* command : {"batch suite --shard 1/9 -o suite/b/jobs.json",
                              "solve suite/a/town_net.tntp -o suite/a/town_trips.tntp",
                              "failures suite/a/ring.mcf --norm weights:@w -o w"}) {
    EXPECT_THAT(run(std::string("ordflow ") + command).err, HasSubstr("would replace an input"))
        << command;
  }
}

TEST_F(Batch, SaysWhenAGapStalledAboveEps) {
  EXPECT_EQ(output_of("ordflow generate chip --nodes 144 --nets 100 --seed 2 -o chip.json;"
                      "for i in 1 2; do ordflow batch chip.json --norm mean --eps 1e-4 --out-dir "
                      "out; done | jq .stalled"),
            "true\ntrue\n");
}

TEST_F(Batch, KeepsDistinctResultsThatVerify) {
  EXPECT_EQ(output_of("ordflow batch suite --norm topk:2 --norm topk:2% --out-dir suite/out > "
                      "rows; ls suite/out | wc -l"),
            "10\n");
  EXPECT_EQ(output_of("jq -r '[.instance, .demands // empty, .result] | join(\" \")' rows | xargs "
                      "-L 1 ordflow verify | grep -c ^valid"),
            "10\n");
  EXPECT_EQ(output_of("ordflow batch suite | wc -l"), "5\n");
}

TEST_F(Batch, RedoesOnlyWhatChanged) {
  const std::string all = redone();
  EXPECT_THAT(all, HasSubstr("suite/b/jobs.json"));
  EXPECT_EQ(redone("--threads 1 --time-limit 100"), "");
  (void)output_of(
      "echo c >> suite/a/ring.mcf; echo '~' >> suite/a/town_trips.tntp; touch suite/b/*");
  EXPECT_EQ(redone(), "suite/a/ring.mcf suite/a/town_net.tntp ");
  (void)output_of("rm out/campus*; truncate -s 100 out/jobs*");
  EXPECT_EQ(redone(), "suite/a/campus_links.csv suite/b/jobs.json ");
  (void)output_of("for note in out/.finished/*; do echo [ > $note; done");
  for (const char* flags : {"", "--eps 0.1", "--demand-scale 2", "--no-paths"})
    EXPECT_EQ(redone(flags), all) << flags;
  for (const char* weights : {"2 1", "3 1"}) {
    write("w", weights);
    EXPECT_EQ(redone("--norm weights:@w"), all);
  }
}

TEST_F(Batch, GoesOnAfterAKill) {
  const std::string batch =
      "ordflow batch suite/a/ring.mcf z.json --method simple --eps 0.02 --threads 1 --out-dir out";
  (void)output_of("ordflow generate grid --nodes 2500 -o z.json; " + batch +
                  " > first & until [ -s first ]; do sleep 0.01; done; kill -KILL $!; wait");
  EXPECT_EQ(output_of("cp suite/b/jobs.json z.json; " + batch + " | jq -c .reused"),
            "true\nfalse\n");
}

TEST_F(Batch, ShardsUnderGnuParallelEqualTheWhole) {
  const std::string batch = "ordflow batch suite --norm linf --norm mean";
  const std::string rows = " | jq -c 'del(.seconds)' | sort";
  const std::string whole = output_of(batch + rows);
  EXPECT_EQ(std::count(whole.begin(), whole.end(), '\n'), 10);
  for (const char* numbers : {"1 2 3", "0 1 2"}) {
    std::string command = "PARALLEL_HOME=$PWD/.parallel parallel " + batch;
    EXPECT_EQ(output_of(command.append(" --shard {}/3 ::: ").append(numbers).append(rows)), whole);
  }
  EXPECT_EQ(run(batch + " --shard 4/3").exit_code, 2);
}

}  // namespace
}  // namespace ordflow::testing
