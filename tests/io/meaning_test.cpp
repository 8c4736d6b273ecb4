// What a file says of its columns and names is honoured, or else remarked on.

#include "helpers/instances.hpp"
#include "helpers/samples.hpp"

namespace ordflow::testing {
namespace {

const std::string kFromAToB = "source,target,demand\na,b,1\n";

std::vector<double> lengths_in(const std::vector<std::string>& texts,
                               const ReadOptions& options = {}) {
  const Instance instance = read_texts(texts, options).instance;
  std::vector<double> lengths;
  for (const Edge& edge : instance.edges()) lengths.push_back(edge.length);
  return lengths;
}

TEST(Meaning, HeadingsMayComeInAnyOrder) {
  EXPECT_EQ(as_read({"NODES 2\nlabel x y\na 0 0\nb 0 0\nEDGES 1\nlabel dest src bw weight delay\ne "
                     "1 0 8 3 1\n",
                     "DEMANDS 1\nlabel bw src dest\nd 2 0 1\n"}),
            "0>1:8 | 0>1:2");
  EXPECT_EQ(as_read({"<NUMBER OF LINKS> 1\n<END OF METADATA>\n~ init_node term_node length "
                     "capacity ;\n1 2 3 8 ;\n",
                     "source,target,demand\n1,2,2\n"}),
            "1>2:8 | 1>2:2");
  EXPECT_EQ(as_read({"source,target,capacity\na,b,8\n", "to\\from,a,b\na,0,0\nb,2,0\n"}),
            "a>b:8 | a>b:2");
}

TEST(Meaning, LanesAndDirectionsCount) {
  EXPECT_EQ(as_read({"from,to,capacity per lane,num_lanes\na,b,5,3\n", kFromAToB}),
            "a>b:15 | a>b:1");
  const std::vector<std::string> unclear{"from,to,capacity,lanes\na,b,5,3\n", kFromAToB};
  EXPECT_EQ(as_read(unclear), "a>b:5 | a>b:1");
  EXPECT_THAT(remarks_on(unclear), HasSubstr("--capacity-per"));
  EXPECT_EQ(as_read(unclear, {.capacity_per = CapacityPer::kLane}), "a>b:15 | a>b:1");
  EXPECT_EQ(as_read({"from,to,capacity,oneway\nb,a,5,no\na,c,2,yes\n", kFromAToB}),
            "b>a:5 a>b:5 a>c:2 | a>b:1");
  EXPECT_EQ(as_read({"from,to,cap_ab,cap_ba\na,b,5,3\n", kFromAToB}), "a>b:5 b>a:3 | a>b:1");
}

TEST(Meaning, UnitsAreConvertedOrRemarkedOn) {
  const std::string links = "from,to,capacity (Gbit/s)\na,b,10\n";
  EXPECT_EQ(as_read({links, "from,to,demand_mbps\na,b,500\n"}), "a>b:10 | a>b:0.5");
  EXPECT_EQ(as_read({links, "from,to,demand [GB/s]\na,b,1\n"}), "a>b:10 | a>b:8");
  EXPECT_THAT(
      remarks_on({"from,to,capacity (veh/h)\na,b,10\n", "from,to,demand (veh/day)\na,b,5\n"}),
      HasSubstr("--demand-scale"));
}

TEST(Meaning, PeriodsAreSummedWithAWarning) {
  const std::vector<std::string> texts{"from,to,capacity\na,b,10\n",
                                       "when,from,to,demand\n2031-01-01,a,b,1\n2031-01-02,a,b,2\n"};
  EXPECT_EQ(as_read(texts), "a>b:10 | a>b:3");
  EXPECT_THAT(remarks_on(texts), HasSubstr("2 values of 'when'"));
}

TEST(Meaning, ANameOfTwoNodesIsSettledByAFlag) {
  const std::vector<std::string> texts{text_of("tests/cases/label-or-id/graph.json"),
                                       "from,to,demand\n1,2,4\n"};
  EXPECT_THAT(remarks_on(texts), HasSubstr("--node-names"));
  EXPECT_EQ(as_read(texts, {.node_names = NodeNames::kId}), "0>1:5 1>2:100 | 1>2:4");
  EXPECT_EQ(as_read(texts, {.node_names = NodeNames::kLabel}), "0>1:5 1>2:100 | 0>1:4");
}

TEST(Meaning, AWeightStandsInForTheLength) {
  const std::vector<std::string> texts{"from,to,capacity,metric,km\na,b,10,7,30\n", kFromAToB};
  EXPECT_THAT(lengths_in(texts), ElementsAre(7));
  EXPECT_THAT(remarks_on(texts), HasSubstr("taking 'metric' as the length"));
  EXPECT_EQ(read_texts(texts).options.length_attribute, "metric");
  EXPECT_THAT(lengths_in(texts, {.length_attribute = "km"}), ElementsAre(30));
  EXPECT_THAT(lengths_in(texts, {.length_attribute = "none"}), ElementsAre(1));
  EXPECT_THAT(as_read(texts, {.length_attribute = "miles"}), HasSubstr("no 'miles', only"));
}

TEST(Meaning, ColumnNamesWorkAsGraphAttributes) {
  EXPECT_EQ(
      as_read(
          {R"({"directed": true, "nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": "a", "target": "b", "bw": 4}]})",
           kFromAToB}),
      "a>b:4 | a>b:1");
  EXPECT_EQ(
      as_read(
          {R"(graph [ directed 1 node [ id "a" ] node [ id "b" ] edge [ source "a" target "b" bandwidth 4 ] ])",
           kFromAToB}),
      "a>b:4 | a>b:1");
}

TEST(Meaning, MessagesNameTheCause) {
  for (const char* list : {"a b 10\nb c 10\n", "1,2,10\n2,3,10\n", "1 2 10\n2 3 10\n3 1 10\n",
                           "1\t2\t10\n2\t3\t10\n3\t4\t5\n4\t1\t5\n"})
    EXPECT_THAT(as_read({list, kFromAToB}), HasSubstr("one:1: this table has no header")) << list;
  EXPECT_THAT(as_read({"<!DOCTYPE html>\n<html></html>"}), HasSubstr("web page"));
  EXPECT_THAT(as_read({"digraph G { a -> b }"}), HasSubstr("Graphviz"));
  EXPECT_THAT(as_read({"*Vertices 2\n"}), HasSubstr("Pajek"));
}

TEST(GmlFormat, ReadsTheZooAndLocatesMistakes) {
  const std::string zoo = sample("zoo.gml");
  const Instance instance = read_texts({zoo, sample("zoo_demands.csv")}).instance;
  EXPECT_EQ(outline(instance), "0-1:10 2-0:2.5 | 2>1:2");
  EXPECT_EQ(instance.nodes()[0].label, "K\u00F6ln");
  EXPECT_EQ(instance.nodes()[2].position.value().x, 6.08);
  EXPECT_THAT(as_read({replaced(zoo, "target 1", "target 9")}),
              HasSubstr("one:8: '9' is not in the list of nodes"));
  EXPECT_THAT(as_read({zoo.substr(0, zoo.size() - 2)}), HasSubstr("cut short"));
}

TEST(MatsimFormat, TakesACapacityAsThatOfAllLanes) {
  const std::vector<std::string> texts{
      replaced(sample("matsim.xml"), "<network ",
               "<!DOCTYPE network SYSTEM 'network_v2.dtd'><network "),
      sample("numbered_demands.csv")};
  EXPECT_EQ(as_read(texts), "0>1:1800 1>2:600 | 0>2:300");
  EXPECT_THAT(lengths_in(texts), ElementsAre(500, 300));
  EXPECT_THAT(remarks_on({replaced(texts[0], "01:00:00", "12:00:00"), texts[1]}),
              HasSubstr("per 12:00:00"));
}

TEST(GmnsFormat, TakesACapacityAsThatOfOneLane) {
  const std::vector<std::string> texts{sample("gmns_link.csv"), sample("numbered_demands.csv")};
  EXPECT_EQ(as_read(texts), "0>1:1800 1>2:600 | 0>2:300");
  EXPECT_EQ(as_read(texts, {.capacity_per = CapacityPer::kLink}), "0>1:900 1>2:600 | 0>2:300");
}

TEST(CanadFormat, TakesTheUnitCostAsTheLength) {
  EXPECT_EQ(as_read({sample("canad.dow")}), "1>2:10 2>3:8 | 1>3:5");
  EXPECT_THAT(lengths_in({sample("canad.dow")}), ElementsAre(4, 6));
  EXPECT_THAT(as_read({replaced(sample("canad.dow"), " 1 3 5\n", "")}), HasSubstr("cut short"));
}

}  // namespace
}  // namespace ordflow::testing
