#include "helpers/instances.hpp"

namespace ordflow::testing {
namespace {

TEST(JsonFormat, ReadsEveryField) {
  const Instance instance = parse(R"({
    "commodities": [{"source": "a", "target": 1, "demand": 4}, {"source": "a", "target": "1", "demand": 2},
                    {"source": "a", "target": "a", "demand": 9}, {"source": 1, "target": "a", "demand": 0}],
    "edges": [{"source": "a", "target": "b", "capacity": 10, "directed": true, "length": 3},
              {"source": "b", "target": "1", "capacity": "inf", "id": "trunk", "background": 2}],
    "nodes": [{"id": "a", "x": 1, "y": 2, "transit": false, "label": "Alpha"}],
    "directed": false, "name": "demo"})");
  EXPECT_EQ(outline(instance), "a>b:10 b-1:inf | a>1:6");
  EXPECT_EQ(instance.name(), "demo");
  const Node& a = instance.nodes()[instance.find_node("a").value()];
  EXPECT_FALSE(a.transit);
  EXPECT_EQ(a.position.value().y, 2);
  EXPECT_EQ(a.label, "Alpha");
  EXPECT_TRUE(instance.nodes()[instance.find_node("1").value()].numeric);
  EXPECT_EQ(instance.edges()[0].length, 3);
  EXPECT_EQ(instance.edges()[1].id, "trunk");
  EXPECT_EQ(instance.edges()[1].background, 2);
}

TEST(JsonFormat, LocatesMistakes) {
  const auto with = [](const std::string& capacity, const std::string& commodity) {
    return refusal({R"({"edges": [{"source": 1, "target": 2, "capacity": 1},
                                  {"source": 1, "target": 2, "capacity": )" +
                    capacity + R"(}], "commodities": [)" + commodity + "]}"});
  };
  EXPECT_EQ(with("-3", ""), "one: edges[1]: the capacity -3 is negative");
  EXPECT_EQ(with(R"("NaN")", ""), "one: edges[1].capacity: expected a number, but found 'NaN'");
  EXPECT_THAT(with("1e999", ""), AllOf(HasSubstr("one: edges[1]"), HasSubstr("1e999")));
  EXPECT_THAT(with("1e-999", ""), AllOf(HasSubstr("edges[1].capacity"), HasSubstr("out of range")));
  EXPECT_EQ(with("NaN", ""), "one: edges[1].capacity: expected a number, but found 'NaN'");
  EXPECT_THAT(with("ten", ""), HasSubstr("line 2"));
  EXPECT_THAT(with(R"(1, "capacity": 2)", ""), HasSubstr("given twice"));
  EXPECT_EQ(with("1", R"({"source": 1, "target": 2})"), "one: commodities[0]: 'demand' is missing");
  EXPECT_EQ(with("1", R"({"source": 1, "target": 7, "demand": 1})"),
            "one: commodities[0].target: the network has no node '7'");
  EXPECT_THAT(refusal({R"({"edges": [{"source": 1,)"}), HasSubstr("cut short"));
  EXPECT_THAT(refusal({"[]"}), HasSubstr("expected a JSON object"));
  EXPECT_THAT(refusal({"{}"}), HasSubstr("'edges' is missing"));
}

TEST(DimacsFormat, ReadsEachProblem) {
  EXPECT_EQ(outline(parse("c hi\np mcf 3 2 1\na 1 2 5\nc mid\ne 2 3 1.5\nk 1 3 2")),
            "1>2:5 2-3:1.5 | 1>3:2");
  EXPECT_EQ(outline(parse("p max 9 1\nn 9 t\nn 1 s\na 1 9 7\n")), "1>9:7 | 1>9:1");
  const Instance costs = parse("p min 2 1\nn 1 4\nn 2 -4\na 1 2 0 8 3\n");
  EXPECT_EQ(outline(costs), "1>2:8 | 1:4 2:-4");
  EXPECT_EQ(costs.edges()[0].length, 3);
}

TEST(DimacsFormat, LocatesMistakes) {
  EXPECT_EQ(refusal({"p mcf 2 2 0\na 1 2 5\n"}),
            "one:2: the file is cut short: it declares 2 arcs, but ends after 1");
  EXPECT_EQ(refusal({"p mcf 2 1 0\n\na 1 3 5\n"}), "one:3: the head 3 is not a node from 1 to 2");
  EXPECT_EQ(refusal({"p mcf 2 1 0\na 1 2 nan\n"}), "one:2: the capacity 'nan' is not a number");
  EXPECT_EQ(refusal({"p mcf 2 1 0\na 1 2\n"}), "one:2: the line ends before the capacity");
  EXPECT_THAT(refusal({"p min 2 1\na 1 2 9 8 3\n"}), HasSubstr("one:2: the lower bound"));
  EXPECT_THAT(refusal({"p min 2 1\nn 1 4\nn 2 -3\na 1 2 0 8 3\n"}), HasSubstr("do not balance"));
  EXPECT_THAT(refusal({"p min 2 1 3\n"}), HasSubstr("per-commodity capacities"));
  EXPECT_THAT(refusal({"p max 2 1\nn 1 s\na 1 2 1\n"}), HasSubstr("'n ID t' is missing"));
}

const std::string kTntpNet =
    "<NUMBER OF ZONES> 2\n<ODD KEY> x\n<FIRST THRU NODE> 3\t\n<NUMBER OF LINKS> 2\n"
    "<END OF METADATA> ~ text\n~ heading\n\t1\t2146237932\t1.5e+006\tinf\t0;\n 2146237932 2 40 7\n";
const std::string kTntpTrips =
    "<NUMBER OF ZONES> 2\n<TOTAL OD FLOW> 12\n<END OF METADATA>\n"
    "Origin 1\n 1 : 5.0; 2:7\nOrigin\t2\n";

TEST(TntpFormat, ReadsRealQuirksInEitherOrder) {
  for (const auto& files : {std::vector{kTntpNet, kTntpTrips}, std::vector{kTntpTrips, kTntpNet}}) {
    const Instance instance = read_texts(files).instance;
    EXPECT_EQ(outline(instance), "1>2146237932:1500000 2146237932>2:40 | 1>2:7");
    EXPECT_FALSE(instance.nodes()[0].transit);
    EXPECT_TRUE(instance.nodes()[1].transit);
    EXPECT_EQ(instance.edges()[1].length, 7);
  }
  EXPECT_EQ(read_example("town_net.tntp").commodities().size(), 6U);
}

TEST(TntpFormat, LocatesMistakes) {
  EXPECT_THAT(refusal({kTntpNet}), HasSubstr("give a demand file"));
  EXPECT_THAT(refusal({kTntpTrips}), HasSubstr("give the network file"));
  EXPECT_THAT(refusal({kTntpNet, kTntpNet}), HasSubstr("second network"));
  EXPECT_THAT(refusal({kTntpNet, kTntpTrips + "9 : 1;"}),
              HasSubstr("two:7: the network has no node 9"));
  EXPECT_THAT(refusal({kTntpNet, kTntpTrips.substr(0, kTntpTrips.find(" 2:7"))}),
              HasSubstr("cut short"));
  EXPECT_THAT(refusal({kTntpNet.substr(0, kTntpNet.rfind(" 2146")), kTntpTrips}),
              HasSubstr("declares 2 links"));
}

const std::string kRepetitaGraph =
    "NODES 2\nlabel x y\nleft 0 1\nright 2 3\n\nEDGES 2\nlabel src dest weight bw delay\n"
    "e0 0 1 10 500 1\ne1 1 1 10 70 1\n";

TEST(RepetitaFormat, NamesNodesByPosition) {
  const std::string demands = "DEMANDS 3\nlabel src dest bw\nd0 0 1 20\nd1 1 1 5\nd2 1 0 0\n";
  const Instance instance = read_texts({demands, kRepetitaGraph}).instance;
  EXPECT_EQ(outline(instance), "0>1:500 1>1:70 | 0>1:20");
  EXPECT_EQ(instance.nodes()[1].label, "right");
  EXPECT_THAT(refusal({kRepetitaGraph, "DEMANDS 2\nlabel src dest bw\nd0 0 1 20\n"}),
              HasSubstr("two:3: the file is cut short"));
  EXPECT_THAT(refusal({kRepetitaGraph, "DEMANDS 1\nlabel src dest bw\nd0 0 2 20\n"}),
              HasSubstr("two:3: the network has no node 2"));
}

TEST(OdFormat, PutsTheCostFirst) {
  EXPECT_EQ(outline(parse(" 3\n 2\n 1\n1 2 91 139\n2 3 4 -1\n1 3 38\n")),
            "1>2:139 2>3:inf | 1>3:38");
  EXPECT_THAT(refusal({"3\n2\n2\n1 2 91 139\n2 3 4 -1\n1 3 38\n"}),
              HasSubstr("declares 2 demands"));
  EXPECT_THAT(refusal({"3\n1\n1\n1 2 91 139\n2 3 4 -1\n1 3 38\n"}), HasSubstr("more rows"));
}

TEST(GridFormat, ReadsTwoPinNets) {
  const std::string header = "grid 2 2\nvertical capacity 3\nhorizontal capacity 5\nnum net ";
  EXPECT_EQ(outline(parse(header + "3\na 0 2\n0 0\n1 1\nb 01 2\n0 0\n1 1\nc 2 2\n1 0\n1 0\n")),
            "0,0-1,0:5 0,0-0,1:3 1,0-1,1:3 0,1-1,1:5 | 0,0>1,1:2");
  EXPECT_THAT(refusal({header + "1\na 0 2\n0 0\n2 1\n"}), HasSubstr("one:7: the pin (2, 1)"));
  EXPECT_THAT(refusal({header + "2\na 0 2\n0 0\n1 1\n"}), HasSubstr("declares 2 nets"));
}

TEST(Recognition, CanBeOverridden) {
  EXPECT_EQ(outline(read_texts({"2 1 1\n1 2 0 5\n1 2 3\n"}, {.format = "od"}).instance),
            "1>2:5 | 1>2:3");
  EXPECT_THAT(refusal({"hello world"}), HasSubstr("none of the formats"));
  EXPECT_THAT(refusal({" \n"}), HasSubstr("empty"));
  EXPECT_THAT(refusal({"{}"}, {.format = "yaml"}), HasSubstr("'yaml' is not one of"));
}

}  // namespace
}  // namespace ordflow::testing
