// The formats in which networks come from other tools.

#include "helpers/instances.hpp"
#include "helpers/samples.hpp"

namespace ordflow::testing {
namespace {

std::vector<std::string> warnings_for(const std::vector<std::string>& texts,
                                      const ReadOptions& options = {}) {
  std::vector<std::string> warnings;
  read_texts(texts, options, &warnings);
  return warnings;
}

std::string outline_of(const std::vector<std::string>& texts, const ReadOptions& options = {}) {
  return outline(read_texts(texts, options).instance);
}

TEST(SndlibFormat, NativeAndXmlAgreeAndSayWhatTheyAssume) {
  for (const char* name : {"sndlib.txt", "sndlib.xml"}) {
    EXPECT_EQ(outline_of({sample(name)}),
              "library-café:10 café-lab.1:2.5 library-lab.1:40 | library>lab.1:12 café>lab.1:1.5");
    EXPECT_EQ(parse(sample(name)).nodes()[0].position.value().x, 0.5);
    EXPECT_THAT(warnings_for({sample(name)}),
                ElementsAre(HasSubstr("1 of 3 links"), HasSubstr("as undirected"),
                            HasSubstr("hop limits"), HasSubstr("admissible paths")));
  }
}

TEST(SndlibFormat, DirectionComesFromTwinsOrTheModelOrTheFlag) {
  const std::string twins =
      "NODES ( a b )\nLINKS (\n1 ( a b ) 1 0 0 0 ( )\n2 ( b a ) 2 0 0 0 ( )\n)\n"
      "DEMANDS (\nD ( a b ) 1 3 UNLIMITED\n)\n";
  EXPECT_EQ(outline_of({twins}), "a>b:1 b>a:2 | a>b:3");
  EXPECT_THAT(warnings_for({twins}), ElementsAre(HasSubstr("twin")));
  const std::string model = ORDFLOW_ROOT "/tests/samples/model.txt";
  EXPECT_EQ(outline_of({twins}, {.model = model}), "a>b:1 b>a:1 b>a:2 a>b:2 | a>b:3");
  EXPECT_EQ(outline_of({twins}, {.links = LinkModel::kUndirected, .model = model}),
            "a-b:1 b-a:2 | a>b:3");
  EXPECT_THAT(warnings_for({twins}, {.model = model}), IsEmpty());
  EXPECT_THAT(refusal({twins, sample("model.txt")}), HasSubstr("--model"));
}

TEST(SndlibFormat, ATrafficMatrixReplacesTheDemands) {
  const std::string matrix =
      "NODES (\n café\n)\nLINKS (\n)\nDEMANDS (\n D ( café library ) 1 7 UNLIMITED\n)";
  EXPECT_THAT(outline_of({matrix, sample("sndlib.xml")}), ::testing::EndsWith("| café>library:7"));
}

TEST(SndlibFormat, LocatesMistakes) {
  EXPECT_EQ(refusal({replaced(sample("sndlib.txt"), "40.00", "-4")}),
            "one:14: the capacity -4 is negative");
  EXPECT_EQ(refusal({replaced(sample("sndlib.xml"), "40.0", "x")}),
            "one:14: the capacity 'x' is not a number");
  EXPECT_THAT(refusal({replaced(sample("sndlib.txt"), "L3 ( library", "L3 ( gym")}),
              HasSubstr("one:14: 'gym' is not in the list of nodes"));
  EXPECT_THAT(refusal({replaced(sample("sndlib.txt"), "2 6.00", "-2 -6")}), HasSubstr("negative"));
}

TEST(NodeLinkFormat, TakesIdsNotPositionsAndPythonsConstants) {
  const Input input = read_texts({sample("nodelink.json")});
  EXPECT_EQ(input.format, "nodelink");
  EXPECT_EQ(outline(input.instance), "0-1:10 1-2:2.5 0-2:40 2-3:inf | 0>3:12 1>2:1.5");
  const Node& dorms = input.instance.nodes()[input.instance.find_node("3").value()];
  EXPECT_EQ(dorms.label, "dorms");
  EXPECT_EQ(dorms.position.value().y, 2);
  EXPECT_EQ(outline_of({R"({"links": [{"source": [0, 0], "target": [0, 1], "capacity": 1}]})"},
                       {.needs_demands = false}),
            "0,0-0,1:1 |");
  EXPECT_THAT(refusal({replaced(sample("nodelink.json"), R"({"3": 12})", R"({"9": 12})")}),
              HasSubstr("graph.demands.0.9: the network has no node '9'"));
}

TEST(NodeLinkFormat, CapacitiesComeFromAnAttributeOrADefault) {
  const std::string text = replaced(sample("nodelink.json"), R"("capacity": 40)", R"("Speed": 7)");
  EXPECT_THAT(refusal({text}), AllOf(HasSubstr("links[2]"), HasSubstr("--default-capacity")));
  EXPECT_THAT(outline_of({text}, {.default_capacity = 3}), HasSubstr("1-2:2.5 0-2:3 "));
  EXPECT_THAT(outline_of({text}, {.capacity_attribute = "speed", .default_capacity = 3}),
              HasSubstr("1-2:3 0-2:7 "));
  EXPECT_THAT(warnings_for({text}, {.capacity_attribute = "speed", .default_capacity = 3}),
              ElementsAre("edges without a capacity get 3"));
  EXPECT_THAT(refusal({text}, {.capacity_attribute = "sped", .default_capacity = 3}),
              HasSubstr("sped"));
}

TEST(JsonSpelling, SlipsThatWouldChangeTheAnswerAreRefused) {
  const std::string text = text_of("data/bottleneck.json");
  for (const std::string slip : {"capcity", "backround", "undirected", "Directd"}) {
    EXPECT_THAT(refusal({replaced(text, R"("id": "bridge")", "\"" + slip + "\": 1")}),
                AllOf(HasSubstr("edges[0]." + slip), HasSubstr("misspelt")));
  }
  EXPECT_THAT(refusal({replaced(text, R"("x": 0)", R"("transt": false)")}), HasSubstr("'transit'"));
  EXPECT_THAT(refusal({replaced(text, "commodities", "comodities")}), HasSubstr("'commodities'"));
  EXPECT_THAT(refusal({replaced(text, R"("demand": 8)", R"("demand": 8, "maxhops": 1)")}),
              HasSubstr("'max_hops'"));
  EXPECT_EQ(outline_of({replaced(text, R"("id": "bridge")", R"("owner": {"a": [1]})")}),
            outline_of({text}));
  EXPECT_EQ(outline_of({replaced(text, R"("capacity": 4)", R"("Capacity": " 4.0 ")")}),
            outline_of({text}));
}

TEST(GraphmlFormat, ReadsKeysDefaultsAndLabels) {
  const std::vector<std::string> texts{sample("campus.graphml"),
                                       text_of("data/campus_demands.csv")};
  EXPECT_EQ(outline_of(texts), "0-1:10 1-2:2.5 0>2:40 2-3:1250.5 | 0>3:12 1>2:1.5");
  EXPECT_EQ(read_texts(texts).instance.nodes()[0].position.value().y, 50.7);
  EXPECT_THAT(warnings_for(texts), ElementsAre(HasSubstr("linkspeedraw"), HasSubstr("labels")));
  EXPECT_THAT(refusal(texts, {.capacity_attribute = "bw"}),
              HasSubstr("no 'bw', only 'LinkSpeedRaw'"));
  EXPECT_THAT(refusal({replaced(texts[0], "<default>10</default>", ""), texts[1]}),
              HasSubstr("one:13: the capacity is missing"));
  EXPECT_THAT(refusal({replaced(texts[0], ">dorms<", ">lab<"), "from,to,flow\n0,lab,1"}),
              HasSubstr("several nodes have the label 'lab'"));
  EXPECT_THAT(refusal({texts[0]}), HasSubstr("give a demand file"));
}

TEST(DimacsFormat, ReadsBcpAndShortestPathFiles) {
  EXPECT_EQ(outline_of({sample("bcp.dat")}), "0>1:5 1>2:2.5 | 0>2:4");
  EXPECT_EQ(outline_of({replaced(sample("bcp.dat"), "tiny", "mcf")}), "0>1:5 1>2:2.5 | 0>2:4");
  const std::vector<std::string> texts{"p sp 2 1\na 1 2 535\n", "src,dst,volume\n1,2.0,3\n"};
  EXPECT_EQ(outline_of(texts), "1>2:1 | 1>2:3");
  EXPECT_EQ(read_texts(texts).instance.edges()[0].length, 535);
  EXPECT_THAT(warnings_for(texts), ElementsAre(HasSubstr("no capacities")));
  EXPECT_THAT(refusal({texts[0]}), HasSubstr("give a demand file"));
}

TEST(ReadingOptions, ScaleAndDropApplyToEveryFormat) {
  EXPECT_EQ(outline_of({sample("table.od")}, {.demand_scale = 4}), "1>2:5 2>3:inf | 1>3:10");
  EXPECT_THAT(outline_of({text_of("data/depots.min")}, {.demand_scale = 2}),
              HasSubstr("| 1:24 2:16 5:-12"));
  const Input input =
      read_texts({"p mcf 2 1 2\na 1 2 1\nk 2 1 5\nk 1 2 3"}, {.drop_unreachable = true});
  EXPECT_EQ(outline(input.instance), "1>2:1 | 1>2:3");
  EXPECT_EQ(input.dropped.at(0).demand, 5);
  EXPECT_THAT(refusal({sample("table.od")}, {.demand_scale = 0}), HasSubstr("above 0"));
}

}  // namespace
}  // namespace ordflow::testing
