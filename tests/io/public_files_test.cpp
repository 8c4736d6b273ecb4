#include <fmt/core.h>

#include "helpers/instances.hpp"
#include "helpers/public_data.hpp"
#include "helpers/samples.hpp"

namespace ordflow::testing {
namespace {

using PublicFiles = PublicDataTest;

struct Counts {
  std::string files;
  std::size_t edges;
  std::size_t demands;  // Commodities, or supplies.
};

std::string tntp(const std::string& name) {
  return fmt::format("tntp/{}_net.tntp", name);
}

std::string repetita(const std::string& name) {
  return fmt::format("repetita/{0}.graph repetita/{0}.0000.demands", name);
}

// Counted apart from ordflow: rows of edges, and distinct pairs with positive demand.
TEST_F(PublicFiles, HaveTheRightCounts) {
  const std::vector<Counts> expected{
      {"dimacs/Network1.dmx", 4008, 80},
      {"dimacs/Network3.dmx", 244, 19},
      {"dimacs/ak-4102.max", 24619, 1},
      {"dimacs/bcp_small.dat", 9, 2},
      {"dimacs/max_flow.dat", 20, 1},
      {"dimacs/max_flow4.dat", 100, 1},
      {"dimacs/max_flow6.dat", 400, 1},
      {"dimacs/max_flow7.dat", 10000, 1},
      {"dimacs/netgen_sr_08a.min", 4096, 32},
      {"dimacs/road_flow_01_DC_a.min", 29768, 16},
      {"dimacs/rome99.gr", 8870, 0},
      {"ispd/ibm01.modified.txt", 8064, 11615},
      {"ispd/ibm02.modified.txt", 10096, 20291},
      {"nodelink/ASN2k.json", 8558, 0},
      {"nodelink/B4.json", 38, 0},
      {"nodelink/Kdl.json", 1790, 0},
      {"nodelink/topohub_geant.json", 36, 462},
      {"nodelink/topohub_germany50.json", 88, 662},
      {"od/SUBWAY-132-0.txt.gz", 24606, 119},
      {"od/grid1", 80, 50},
      {"od/grid10", 2400, 2000},
      {"od/grid3", 360, 50},
      {"od/planar1000", 5200, 20026},
      {"od/planar2500", 12990, 81430},
      {"od/planar30", 150, 92},
      {"od/planar300", 1680, 3584},
      {"od/planar80", 440, 543},
      {repetita("Abilene"), 28, 110},
      {repetita("Cogentco"), 490, 37805},
      {repetita("Geant2012"), 122, 1556},
      {repetita("Interoute"), 316, 11938},
      {repetita("rf1239_real_hard"), 1944, 97438},
      {repetita("rf1755_real_hard"), 322, 7474},
      {repetita("rf6461_real_hard"), 744, 18677},
      {"sndlib/abilene.xml", 15, 132},
      {"sndlib/abilene.txt", 15, 132},
      {"sndlib/dfn-gwin.xml", 47, 110},
      {"sndlib/dfn-gwin.txt", 47, 110},
      {"sndlib/geant.xml", 36, 462},
      {"sndlib/geant.txt", 36, 462},
      {"sndlib/germany50.xml", 88, 662},
      {"sndlib/germany50.txt", 88, 662},
      {"sndlib/janos-us.xml", 84, 650},
      {"sndlib/janos-us.txt", 84, 650},
      {"sndlib/polska.xml", 18, 66},
      {"sndlib/polska.txt", 18, 66},
      {"sndlib/ta2.xml", 108, 1614},
      {"sndlib/ta2.txt", 108, 1614},
      {tntp("Anaheim"), 914, 1406},
      {tntp("Barcelona"), 2522, 7922},
      {tntp("Braess"), 5, 1},
      {tntp("ChicagoSketch"), 2950, 93135},
      {tntp("EMA"), 258, 1113},
      {"tntp/Philadelphia_net.tntp.gz", 40003, 1149795},
      {tntp("SiouxFalls"), 76, 528},
      {tntp("Terrassa-Asym"), 3264, 2215},
      {tntp("berlin-center"), 28376, 49688},
      {tntp("friedrichshain-center"), 523, 506},
      {tntp("munich"), 1872, 66885},
  };
  for (const Counts& counts : expected) {
    const Instance instance = read(counts.files, {.default_capacity = 1, .needs_demands = false});
    EXPECT_EQ(instance.edges().size(), counts.edges) << counts.files;
    EXPECT_EQ(instance.commodities().size() + instance.supplies().size(), counts.demands)
        << counts.files;
  }
}

TEST_F(PublicFiles, AreRefusedForTheRightReasons) {
  const auto expect_refused = [&](const std::string& files, const std::string& cause) {
    EXPECT_THAT([&] { (void)solve(read(files), Norm()); },
                ::testing::ThrowsMessage<Error>(HasSubstr(cause)));
  };
  expect_refused("dimacs/max_flow4.dat", "no path for 1 of 1");
  expect_refused(tntp("munich"), "no path for 248 of");
  expect_refused("dimacs/rome99.gr", "give a demand file");
  expect_refused("nodelink/Kdl.json", "give a demand file");
  expect_refused("nodelink/topohub_geant.json", "--default-capacity");
  solve_verified(read(tntp("munich"), {.drop_unreachable = true}), "topk:10");
}

TEST_F(PublicFiles, LayeredGridsAndAdmissiblePathsSolve) {
  for (const std::string name : {"complex.gr", "dqn_test_benchmark_1.gr", "example.gr"}) {
    solve_verified(read("ispd/" + name), "ace", {.eps = 0.05});
  }
  // The adjustments leave this net one way, over edges of capacity 2.
  expect_optimum(solve_verified(read("ispd/3d.txt"), "linf"), 0.5);
  const Instance native = read("sndlib/polska.txt", {.admissible_paths = true});
  EXPECT_EQ(native.path_lists().size(), 66U);
  EXPECT_EQ(solve_verified(native, "ace").objective,
            solve_verified(read("sndlib/polska.xml", {.admissible_paths = true}), "ace").objective);
}

TEST_F(PublicFiles, SndlibOptimaAreMetFromBothForms) {
  for (const Optimum& optimum : optima("sndlib/")) {
    for (const std::string& files : {optimum.files, replaced(optimum.files, ".txt", ".xml")}) {
      SCOPED_TRACE(files + " " + optimum.norm);
      expect_bracketed(solve_verified(read(files), optimum.norm, {.eps = 1e-4}), optimum);
    }
  }
  const auto edges_under = [&](const std::string& model) {
    return read("sndlib/abilene.txt", {.model = paths("sndlib/abilene--" + model)[0]})
        .edges()
        .size();
  };
  EXPECT_EQ(edges_under("U-U-M-N-C-A-N-N.txt"), 15U);
  EXPECT_EQ(edges_under("D-B-M-N-C-A-N-N.txt"), 30U);
}

}  // namespace
}  // namespace ordflow::testing
