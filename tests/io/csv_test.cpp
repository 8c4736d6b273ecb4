#include "helpers/instances.hpp"
#include "helpers/samples.hpp"

namespace ordflow::testing {
namespace {

const std::string kOneDemand = "from,to,trips\na,b,1\n";

std::string capacities(const std::string& table, const ReadOptions& options = {}) {
  const std::string text = refusal({table, kOneDemand}, options);
  return replaced(replaced(replaced(text, "accepted as ", ""), " | a>b:1", ""), "a>b:", "");
}

TEST(CsvFormat, TakesTablesAsSpreadsheetsSaveThem) {
  for (const char* table : {
           "source,target,capacity\na,b,2.5\na,b,1200",
           "Links of 2031, \"draft\n\n FROM , To ,note,Capacity (Mbit/s),\n,,,\n a , b ,x, 2.5 "
           ",\n\na,b,,1200\n",
           "\"src\",\"dst\",\"bw\",\"note\"\n\"a\",\"b\",\"2.5\",\"say "
           "\"\"hi\"\",\nthen\"\na,b,\"1,200\"\n",
           "sep=;\norigin;destination;cap\na;b;2,5\na;b;1.200\n",
           "capacity\tsource_id\ttarget_id\n2,5\ta\tb\n1\u00A0200\ta\tb\n",
           "# a comment\nsource target capacity\na   b 2.5\n# another\na b 1.2E+03\n",
       }) {
    EXPECT_EQ(capacities(table), "2.5 1200") << table;
  }
}

TEST(CsvFormat, NeverGuessesADecimalMark) {
  const std::string table = "from;to;cap\na;b;1,234\n";
  EXPECT_THAT(capacities(table),
              AllOf(HasSubstr("one:2"), HasSubstr("'1,234' is ambiguous"), HasSubstr("--decimal")));
  EXPECT_THAT(capacities("from;to;cap\na;b;1.234\n"), HasSubstr("ambiguous"));
  EXPECT_THAT(capacities("from,to,cap\na,b,\"1,234\"\n"), HasSubstr("ambiguous"));
  EXPECT_EQ(capacities("from,to,cap\na,b,1.234\n"), "1.234");
  EXPECT_EQ(capacities(table, {.decimal = DecimalMark::kComma}), "1.234");
  EXPECT_EQ(capacities(table, {.decimal = DecimalMark::kPoint}), "1234");
  EXPECT_EQ(capacities(table + "a;b;0,125\n"), "1.234 0.125");
  EXPECT_EQ(capacities(table + "a;b;1,000,000\n"), "1234 1000000");
  EXPECT_THAT(capacities("from;to;cap\na;b;1,5\na;b;2.5\n"),
              HasSubstr("one:3: the capacity '2.5' has another decimal mark than '1,5'"));
  EXPECT_THAT(capacities("from,to,cap\na,b,1,5\n"), HasSubstr("one:2: this row has 4 cells"));
}

TEST(CsvFormat, ReadsOptionalColumns) {
  const Instance instance =
      read_texts({"id,u,v,capacity,directed,length,background\nx,a,b,inf,no,3,2\n", kOneDemand})
          .instance;
  EXPECT_EQ(outline(instance), "a-b:inf | a>b:1");
  EXPECT_EQ(instance.edges()[0].id, "x");
  EXPECT_EQ(instance.edges()[0].length, 3);
  EXPECT_EQ(instance.edges()[0].background, 2);
  EXPECT_EQ(capacities("from,to,flow,Lanes\na,b,9,2\n", {.capacity_attribute = "lanes"}), "2");
  EXPECT_EQ(capacities("from,to\na,b\n", {.default_capacity = 4}), "4");
}

TEST(CsvFormat, LocatesMistakes) {
  EXPECT_THAT(capacities("from,to,cap\na,b,1\na,,1\n"), HasSubstr("one:3: this row has no target"));
  EXPECT_THAT(capacities("from,to,cap\na,b,\n"), HasSubstr("one:2: the capacity is missing"));
  EXPECT_THAT(capacities("from,to,cap\na,b,NaN\n"), HasSubstr("one:2: the capacity 'NaN'"));
  EXPECT_THAT(capacities("from,to,cap\na,b,1e999\n"), HasSubstr("out of range"));
  EXPECT_THAT(capacities("from,to,cap\na,\"b,1\n"), HasSubstr("one:2: a quote is never closed"));
  EXPECT_THAT(capacities("from,to,cap,cap\na,b,1,2\n"), HasSubstr("two columns"));
  EXPECT_THAT(capacities("from,to,cap,backround\na,b,1,2\n"), HasSubstr("misspelt 'background'"));
  EXPECT_THAT(capacities("from,to,weight\na,b,1\n"), HasSubstr("--capacity-attribute"));
  EXPECT_THAT(capacities("from,to,cap\na,c,1\n"), HasSubstr("two:2: the network has no node 'b'"));
  EXPECT_THAT(capacities("a,b,1\n"), HasSubstr("header"));
  EXPECT_THAT(refusal({"from,to,cap\n1,2,5\n2,3,5\n", "1,2,3\n2,3,1\n3,1,2\n"}),
              HasSubstr("header"));
}

TEST(CsvFormat, RemarksOnNearlyEqualNamesAndOnNoDemands) {
  std::vector<std::string> warnings;
  read_texts({"from,to,cap\nNew York,b,1\nb,newyork,1\n", "from,to,demand\n"}, {}, &warnings);
  EXPECT_THAT(warnings, Contains("one: taking 'New York' and 'newyork' as different nodes"));
  EXPECT_THAT(warnings, Contains("two: there are no demands to route"));
}

TEST(CsvFormat, ReadsLabelledMatrices) {
  const std::string links = "from,to,cap\na,b,1\nb,a,1\n";
  for (const char* matrix : {",a,b\na,0,2\nb,3,0\n", "Trips\nO\\D;b;a\nb;-;3\na;2,0;\n",
                             "\"a\" \"b\"\n\"a\" 0 2\n\"b\" 3 0\n"}) {
    EXPECT_THAT(outline(read_texts({matrix, links}).instance),
                AllOf(HasSubstr(" a>b:2"), HasSubstr(" b>a:3")))
        << matrix;
  }
  EXPECT_THAT(refusal({links, ",a,b\na,0,2\n"}), HasSubstr("cut short"));
  EXPECT_THAT(refusal({links, ",a,b\na,0,2\nb,3\n"}),
              HasSubstr("two:3: this row of the matrix is cut short"));
  EXPECT_THAT(refusal({links, ",a,b\na,0,2\na,0,2\n"}), HasSubstr("repeated"));
}

}  // namespace
}  // namespace ordflow::testing
