// Every column is used, harmless, or named; and lengths are spelled out where they decide.

#include <map>

#include "helpers/instances.hpp"
#include "helpers/samples.hpp"

namespace ordflow::testing {
namespace {

const std::string kOneLink = "source,target,capacity,directed\na,b,10,yes\n";
const std::string kOneTrip = "source,target,demand\na,b,1\n";

TEST(Columns, ThatAreUnknownAreNamedInOneLineWithTheFlags) {
  EXPECT_EQ(remarks_on({"source,target,capacity,directed,ospf_cost,name,vendor,spare\n"
                        "a,b,10,yes,7,east,acme,\n",
                        "source,target,demand,class,growth\na,b,1,gold,1.5\n"}),
            "one: not using 'ospf_cost' and 'vendor' of the edges (see --length-attribute, "
            "--capacity-attribute or --where)\n"
            "two: not using 'class' and 'growth' of the demands (see --demand-attribute, --where, "
            "or --period-attribute for a series)\n");
}

TEST(Columns, AreAccountedForInEveryFormatThatNamesThem) {
  const std::string numbered = "source,target,demand\n0,1,1\n";
  for (
      const std::vector<std::string>& texts : std::vector<std::vector<std::string>>{
          {R"({"edges": [{"source": 0, "target": 1, "capacity": 1, "odd": [1]}]})", numbered},
          {R"({"edges": [{"source": 0, "target": 1, "capacity": 1}], "odd": 1})", numbered},
          {R"({"nodes": [{"id": 0, "odd": 2}], "edges": [{"source": 0, "target": 1, "capacity": 1}]})",
           numbered},
          {R"({"edges": [{"source": 0, "target": 1, "capacity": 1}],
               "commodities": [{"source": 0, "target": 1, "demand": 1, "odd": true}]})"},
          {R"({"resources": ["m"], "customers": [{"options": [{"m": 1}], "odd": 1}]})"},
          {"graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 capacity 1 odd [ a 1 ] ] "
           "]",
           numbered},
          {R"(<graphml><key id="c" attr.name="capacity" for="edge"/><key id="o" attr.name="odd" for="node"/>
               <graph edgedefault="directed"><node id="0"><data key="o">x</data></node><node id="1"/>
               <edge source="0" target="1"><data key="c">1</data></edge></graph></graphml>)",
           numbered},
          {replaced(sample("matsim.xml"), R"(id="north")", R"(id="north" odd="1")"), numbered},
          {"<END OF METADATA>\n~ init_node term_node capacity length odd ;\n0 1 3 8 2 ;\n",
           numbered},
          {"NODES 2\nlabel x y\na 0 0\nb 0 0\nEDGES 1\nlabel src dest bw odd\ne 0 1 8 3\n",
           numbered}})
    EXPECT_THAT(remarks_on(texts), HasSubstr("not using 'odd'")) << texts[0];
}

TEST(Columns, OfTheSamplesDrawNoWarning) {
  for (const std::vector<std::string>& texts : sample_instances())
    EXPECT_THAT(remarks_on(texts), Not(HasSubstr("not using"))) << texts[0];
}

TEST(Columns, WithoutANameAreHarmlessOnlyIfTheyNumberTheRows) {
  EXPECT_EQ(remarks_on({kOneLink, ",from,to,demand,\n7,a,b,1,\n2,a,b,1,\n"}), "");
  for (const char* demands :
       {",from,to,demand\nAM,a,b,1\nPM,a,b,1\n", "index,from,to,demand\n0,a,b,1\n0,a,b,1\n",
        "key,from,to,demand\nAM,a,b,1\n", "from,to,demand,\na,b,1,7\n"})
    EXPECT_THAT(remarks_on({kOneLink, demands}), HasSubstr("not using")) << demands;
}

TEST(Columns, NameTheEndsByOneOfTheirWords) {
  for (const char* demands :
       {"dst_ip,src_ip,demand\nb,a,1\n", "Egress,Ingress,demand\nb,a,1\n",
        "start_time,end_time,cityTo,cityFrom,demand\n1,2,b,a,1\n", "to_city,a,b\na,0,0\nb,1,0\n",
        "Scenario,a,b\na,0,1\nb,0,0\n", "O-D,a,b\na,0,1\nb,0,0\n"})
    EXPECT_EQ(as_read({kOneLink, demands}), "a>b:10 | a>b:1") << demands;
  EXPECT_EQ(as_read({"from,to,capacity\nstart,end,3\n", ",start,end\nstart,0,1\nend,0,0\n"}),
            "start>end:3 | start>end:1");
  EXPECT_THAT(remarks_on({kOneLink, "site,a,b\na,0,1\nb,0,0\n"}),
              HasSubstr("'site' names neither"));
}

TEST(Columns, AreNotFoundInATitleOrAmongNodes) {
  for (const std::string title :
       {"Trips from home to work, 2024\n", "Rows: origin, columns: destination\n",
        "Start,08:00,\nEnd,09:00,\n", "OD,AM peak,\n", ",Destination,\n"}) {
    for (const std::string& table : {std::string(",a,b\na,0,1\nb,0,0\n"), kOneTrip})
      EXPECT_EQ(as_read({kOneLink, title + table}), "a>b:10 | a>b:1") << title << table;
  }
  EXPECT_EQ(as_read({kOneLink, ",Origin,\n,a,b\na,0,0\nb,1,0\n"}), "a>b:10 | a>b:1");
  EXPECT_EQ(as_read({"from,to,capacity\nod,end,3\n", "origin,od,end\nod,0,1\nend,0,0\n"}),
            "od>end:3 | od>end:1");
  EXPECT_THAT(as_read({"from,to,capacity\nsource,sink,3\n", "source,sink,5\nsource,sink,1\n"}),
              HasSubstr("could be a header or a demand"));
}

TEST(Columns, ThatCompeteAreNamed) {
  EXPECT_THAT(remarks_on({kOneLink,
                          "# in Mbps\nid,name,period,eta,from,to,demand\n"
                          "1,x,am,00:12,a,b,1\n2,y,am,00:12,a,b,1\n"}),
              AllOf(HasSubstr("by 'id', not by 'name'"), HasSubstr("'period' and 'eta' together"),
                    HasSubstr("not using the unit 'Mbps'")));
}

TEST(Columns, GiveOneUnit) {
  const std::string links = "from,to,LinkSpeedRaw\na,b,1e4\n";
  EXPECT_EQ(as_read({links, "from,to,kbps\na,b,2\n"}), "a>b:10000 | a>b:2000");
  EXPECT_THAT(as_read({links, "from,to,demand (kbit/s),unit\na,b,2,Mbps\n"}),
              HasSubstr("could be 'Mbps', or else that of 'demand (kbit/s)'"));
}

TEST(Columns, AreListedWithTheirUse) {
  std::map<std::string, std::string> uses;
  const Input input =
      read_texts({",from,to,bw,metric,note,spare,colour_code\n0,a,b,10,3,x,,7\n", kOneTrip});
  for (const ColumnUse& own : input.columns) uses[own.rows + " " + own.heading] = own.use;
  const std::map<std::string, std::string> expected{
      {"edges ", "harmless"},       {"edges from", "source"},        {"edges to", "target"},
      {"edges bw", "capacity"},     {"edges metric", "length"},      {"edges note", "harmless"},
      {"edges spare", "empty"},     {"edges colour_code", "unused"}, {"demands source", "source"},
      {"demands target", "target"}, {"demands demand", "demand"}};
  EXPECT_EQ(uses, expected);
  EXPECT_EQ(input.lengths, "'metric'");
}

TEST(Columns, OfUnitsDirectionsAndHopLimitsCount) {
  EXPECT_EQ(as_read({"from,to,capacity,unit\na,b,10,Gbps\na,b,500,Mbps\n",
                     "from,to,demand,unit\na,b,250,Mbit/s\nb,a,1,Gbit/s\n"}),
            "a>b:10 a>b:0.5 | a>b:0.25 b>a:1");
  EXPECT_THAT(as_read({"from,to,capacity,unit\na,b,10,Gbps\na,b,5,E1\n", kOneTrip}),
              HasSubstr("one:3: the unit 'E1' cannot be converted to 'Gbps'"));
  EXPECT_THAT(remarks_on({"from,to,capacity,unit\na,b,10,sales\n", kOneTrip}),
              HasSubstr("not using 'unit'"));
  EXPECT_EQ(as_read({"Source,Target,Type,capacity\na,b,Undirected,4\nb,c,Directed,2\n", kOneTrip}),
            "a-b:4 b>c:2 | a>b:1");
  EXPECT_THAT(remarks_on({"Source,Target,Type,capacity\na,b,fibre,4\n", kOneTrip}),
              HasSubstr("not using 'Type'"));
  const Instance limited =
      read_texts({kOneLink, "from,to,demand,max_hops\na,b,1,2.0\nb,a,1,\n"}).instance;
  EXPECT_EQ(limited.commodities()[0].max_hops, 2);
  EXPECT_EQ(limited.commodities()[1].max_hops, kUnconstrained);
}

TEST(Columns, HoldTheDemandsByNameOrAsTheOnlyNumbers) {
  const std::vector<std::string> two{kOneLink, "from,to,am,pm\na,b,3,4\n"};
  EXPECT_THAT(as_read(two), HasSubstr("two:1: no one column holds the demands: 'am' and 'pm'"));
  EXPECT_EQ(as_read(two, {.demand_attribute = "PM"}), "a>b:10 | a>b:4");
  EXPECT_THAT(as_read(two, {.demand_attribute = "night"}), HasSubstr("no 'night', only"));
  EXPECT_THAT(as_read({text_of("data/ring.mcf")}, {.demand_attribute = "pm"}),
              HasSubstr("no 'pm'"));
  const std::vector<std::string> one{kOneLink, "orig_taz,dest_taz,total\na,b,3\n"};
  EXPECT_EQ(as_read(one), "a>b:10 | a>b:3");
  EXPECT_THAT(remarks_on(one), HasSubstr("taking the demands from 'total'"));
}

TEST(Columns, ChooseRows) {
  const std::vector<std::string> texts{"from,to,capacity,state\na,b,1,up\na,b,,Planned\na,b,3,\n",
                                       "hour,from,to,demand\n8,a,b,1\n9.0,a,b,2\n10,a,b,4\n"};
  EXPECT_EQ(as_read(texts, {.where = {"state!=planned", "hour=9,10"}}),
            "a>b:1 a>b:0 a>b:3 | a>b:6");
  EXPECT_THAT(as_read({kOneLink, kOneTrip}, {.where = {"state=up"}}),
              HasSubstr("neither the edges nor the demands have 'state'"));
  EXPECT_THAT(as_read({kOneLink, kOneTrip}, {.where = {"state"}}),
              HasSubstr("is not COLUMN=VALUE"));
}

TEST(MissingValues, AreNoDemandButAColumnOfThemIsRefused) {
  EXPECT_EQ(as_read({kOneLink, "from,to,demand\na,b,NA\na,b,2\nb,a,\nb,a,NaN\n"}),
            "a>b:10 | a>b:2");
  EXPECT_THAT(as_read({kOneLink, "from,to,demand\na,b,NA\n"}),
              HasSubstr("two:2: this row has no demand"));
  EXPECT_THAT(as_read({kOneLink, "from,to,demand\na,b,1\nb,a"}),
              HasSubstr("two:3: this row has no demand"));
  EXPECT_EQ(as_read({"from,to,capacity,length\na,b,NaN,NA\n", kOneTrip}, {.default_capacity = 3}),
            "a>b:3 | a>b:1");
}

TEST(Lengths, AreSpelledOutWhereTheyDecide) {
  const auto said = [](const std::string& links) {
    EXPECT_THAT(remarks_on({links, kOneTrip}), Not(HasSubstr(", not '")));
    return remarks_on({links, kOneTrip}, {.needs_lengths = true});
  };
  EXPECT_THAT(said("from,to,capacity,ospf\na,b,1,5\n"),
              AllOf(HasSubstr("taking hops as the length"), HasSubstr("not using 'ospf'")));
  EXPECT_THAT(said("from,to,capacity,length,metric\na,b,1,5,6\n"),
              AllOf(HasSubstr("taking 'length' as the length"), HasSubstr("not using 'metric'")));
  EXPECT_THAT(said("from,to,capacity,weight\na,b,1,5\nb,a,1,\nb,c,0,\n"),
              HasSubstr("taking 'weight' as the length, and 1 for 1 edge without"));
  EXPECT_THAT(remarks_on({text_of("data/ring.mcf")}, {.needs_lengths = true}),
              HasSubstr("taking hops as the length"));
  EXPECT_THAT(remarks_on({sample("table.od")}, {.needs_lengths = true}),
              HasSubstr("cost as the length"));
}

TEST(Lengths, ThatCannotServeAreRefusedWhereTheyDecide) {
  for (const auto& [cost, cause] :
       {std::pair("-1", "'-1' is negative"), std::pair("high", "'high' is not a")}) {
    const std::vector<std::string> texts{
        std::string("from,to,capacity,cost\na,b,4,3\na,c,9,") + cost, kOneTrip};
    EXPECT_EQ(as_read(texts), "a>b:4 a>c:9 | a>b:1");
    EXPECT_THAT(as_read(texts, {.needs_lengths = true}),
                AllOf(HasSubstr("one:3: 'cost'"), HasSubstr(cause)));
  }
}

TEST(Modes, CloseTheLinksOfOthers) {
  const std::vector<std::string> texts{
      "link_id,from_node_id,to_node_id,lanes,capacity,allowed_uses\n"
      "road,a,b,2,10,\"BIKE, AUTO\"\nany,a,b,NaN,7,\npath,a,b,0,3,walk;bike\nbus,a,b,1,5,bus\n"
      "shut,a,b,0,,all\n",
      kOneTrip};
  EXPECT_EQ(as_read(texts), "a>b:20 a>b:7 a>b:0 a>b:0 a>b:0 | a>b:1");
  EXPECT_THAT(remarks_on(texts), AllOf(HasSubstr("closing 2 links whose 'allowed_uses'"),
                                       HasSubstr("closing 1 link with no lanes")));
  EXPECT_EQ(read_texts(texts).options.mode, "car");
  EXPECT_EQ(as_read(texts, {.mode = "bus"}), "a>b:20 a>b:7 a>b:0 a>b:5 a>b:0 | a>b:1");
  EXPECT_EQ(as_read(texts, {.default_capacity = 1, .mode = "walk"}),
            "a>b:0 a>b:7 a>b:3 a>b:0 a>b:1 | a>b:1");
  const std::string as_released = "a>b:20 a>b:7 a>b:0 a>b:5 a>b:1 | a>b:1";
  EXPECT_EQ(as_read(texts, {.default_capacity = 1, .mode = "all"}), as_released);
  EXPECT_EQ(as_read(texts, {.default_capacity = 1, .guesses_mode = false}), as_released);
}

TEST(Modes, MayBeAList) {
  const std::string trip = "from,to,demand\n0,1,1\n";
  EXPECT_EQ(as_read({R"({"directed": true, "edges": [
    {"source": 0, "target": 1, "capacity": 9, "modes": ["rail", "pt"]},
    {"source": 0, "target": 1, "capacity": 2, "modes": ["bus", "car"]}]})",
                     trip}),
            "0>1:0 0>1:2 | 0>1:1");
  EXPECT_EQ(as_read({R"(graph [ directed 1 node [ id 0 ] node [ id 1 ]
    edge [ source 0 target 1 capacity 9 modes "rail" modes "pt" ]
    edge [ source 0 target 1 capacity 2 modes "bus" modes "car" ] ])",
                     trip}),
            "0>1:0 0>1:2 | 0>1:1");
}

TEST(Modes, AreHintedAtByOtherColumnsOfGmns) {
  const std::string header = "link_id,from_node_id,to_node_id,capacity,facility_type,dir_flag\n";
  EXPECT_THAT(remarks_on({header + "1,a,b,9,footway,-1\n", kOneTrip}),
              AllOf(HasSubstr("'facility_type' is 'footway'"), HasSubstr("not using 'dir_flag'")));
  EXPECT_THAT(remarks_on({header + "1,a,b,9,primary,1\n", kOneTrip}),
              AllOf(Not(HasSubstr("facility_type")), Not(HasSubstr("dir_flag"))));
}

TEST(Modes, OfMatsimAreCarsUnlessALinkSaysOtherwise) {
  const std::string mixed =
      replaced(sample("matsim.xml"), R"(id="north")", R"(id="north" modes="rail,pt")");
  const std::string trips = sample("numbered_demands.csv");
  EXPECT_EQ(as_read({mixed, trips}), "0>1:1800 1>2:0 | 0>2:300");
  EXPECT_EQ(as_read({mixed, trips}, {.mode = "train"}), "0>1:0 1>2:600 | 0>2:300");
  EXPECT_THAT(as_read({mixed, trips}, {.mode = "ferry"}), HasSubstr("only 'car', 'pt' and 'rail'"));
  const std::string rails = replaced(sample("matsim.xml"), "<link ", R"(<link modes="rail" )");
  EXPECT_EQ(as_read({rails, trips}), "0>1:1800 1>2:600 | 0>2:300");
  EXPECT_THAT(remarks_on({rails, trips}), HasSubstr("leaving all open"));
}

TEST(Matrices, GoByTheNamesOfTheirAxes) {
  for (const char* matrix :
       {"destination,a\nb,2\n", "\\origin,a,b\nb,2,0\na,0,0\n", "origin,b\na,2\n",
        ",demand\ndestination,b\norigin,\na,2\n", "origin,a,b\na,0,2\n"})
    EXPECT_EQ(as_read({kOneLink, matrix}), "a>b:10 | a>b:2") << matrix;
  EXPECT_THAT(as_read({kOneLink, "from\\origin,a,b\na,0,2\nb,0,0\n"}),
              HasSubstr("the sources or the targets"));
}

TEST(Recognition, NamesWhatAFileIs) {
  EXPECT_THAT(as_read({"1 2 {'capacity': 10}\n2 3 {}\n", kOneTrip}),
              HasSubstr("NetworkX's edge list"));
  EXPECT_THAT(as_read({kOneLink, "<data>\n<interval/>\n</data>"}), HasSubstr("SUMO"));
  EXPECT_THAT(as_read({kOneLink, "<matrix>\n<cell/>\n</matrix>"}),
              HasSubstr("this XML is neither"));
}

}  // namespace
}  // namespace ordflow::testing
