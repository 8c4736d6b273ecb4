// Files as they are saved, and as they break.

#include <zlib.h>

#include "helpers/instances.hpp"
#include "helpers/samples.hpp"
#include "helpers/shell.hpp"

namespace ordflow::testing {
namespace {

using Resave = std::function<std::string(const std::string&)>;

// The samples' only character outside ASCII is é.
std::string as_latin(const std::string& text) {
  return replaced(text, "é", "\xE9");
}

std::string as_units(const std::string& text, std::size_t before, std::size_t after) {
  std::string bytes;
  for (const char c : as_latin(text))
    bytes += std::string(before, '\0') + c + std::string(after, '\0');
  return bytes;
}

std::string gzipped(std::string text) {
  z_stream stream{};
  deflateInit2(&stream, 6, Z_DEFLATED, 16 + MAX_WBITS, 8, Z_DEFAULT_STRATEGY);
  std::string bytes(deflateBound(&stream, text.size()), '\0');
  stream.next_in = reinterpret_cast<Bytef*>(text.data());
  stream.avail_in = static_cast<uInt>(text.size());
  stream.next_out = reinterpret_cast<Bytef*>(bytes.data());
  stream.avail_out = static_cast<uInt>(bytes.size());
  deflate(&stream, Z_FINISH);
  bytes.resize(stream.total_out);
  deflateEnd(&stream);
  return bytes;
}

TEST(Decoding, EveryWayOfSavingGivesTheSameInstance) {
  const std::vector<Resave> ways{
      [](const std::string& t) { return "\xEF\xBB\xBF" + t; },
      [](const std::string& t) { return "\xFF\xFE" + as_units(replaced(t, "\n", "\r\n"), 0, 1); },
      [](const std::string& t) { return "\xFE\xFF" + as_units(t, 1, 0); },
      [](const std::string& t) { return as_units(t, 0, 1); },
      [](const std::string& t) { return std::string("\xFF\xFE\0\0", 4) + as_units(t, 0, 3); },
      as_latin,
      [](const std::string& t) { return replaced(t, "\n", "\r\n"); },
      [](const std::string& t) { return replaced(t, "\n", "\r"); },
      [](const std::string& t) { return t.substr(0, t.size() - 1); },
      [](const std::string& t) { return "\n" + replaced(t, "\n", "  \n\n "); },
      [](const std::string& t) { return gzipped(t.substr(0, 9)) + gzipped(t.substr(9)); },
  };
  for (const std::vector<std::string>& texts : sample_instances()) {
    const std::string expected = "accepted as " + outline(read_texts(texts).instance);
    for (std::size_t way = 0; way < ways.size(); ++way) {
      std::vector<std::string> resaved(texts.size());
      std::transform(texts.rbegin(), texts.rend(), resaved.begin(), ways[way]);
      EXPECT_EQ(refusal(resaved), expected) << "way " << way;
    }
  }
}

TEST(Decoding, KeywordsMayHaveAnyCase) {
  for (std::vector<std::string> texts : sample_instances()) {
    if (texts[0].find("caf") != std::string::npos || texts[0][0] == '{')
      continue;  // Names keep theirs.
    const std::string expected = "accepted as " + outline(read_texts(texts).instance);
    for (std::string& text : texts) {
      for (char& c : text) c = static_cast<char>(c >= 'a' ? std::toupper(c) : std::tolower(c));
    }
    EXPECT_EQ(refusal(texts), expected);
  }
}

TEST(Decoding, Windows1252HasItsOwnLettersAndIsAnnounced) {
  std::vector<std::string> warnings;
  const Instance instance =
      read_texts({"from,to,cap\n\x80\x9F,\x8A,1\n"}, {.needs_demands = false}, &warnings).instance;
  EXPECT_EQ(outline(instance), "€Ÿ>Š:1 |");
  EXPECT_THAT(warnings, Contains(HasSubstr("Windows-1252")));
}

TEST(Decoding, NoCutGoesUnnoticedWhereTheFormatCanTell) {
  for (const std::vector<std::string>& texts : sample_instances()) {
    if (texts[0].starts_with("source,") || texts[0].starts_with("link_id,") ||
        texts[0].starts_with("?SND"))
      continue;  // No counts.
    const std::string& text = texts[0];
    for (std::size_t end = text.find('\n'); end + 1 < text.size(); end = text.find('\n', end + 1)) {
      std::vector<std::string> cut = texts;
      cut[0].resize(end + 1);
      EXPECT_THAT(refusal(cut), ::testing::StartsWith("one")) << cut[0];
    }
  }
  EXPECT_THAT(refusal({sample("sndlib.txt").substr(0, sample("sndlib.txt").find("  D2"))}),
              HasSubstr("one:17: the file is cut short"));
  EXPECT_THAT(refusal({gzipped(sample("flow.max")).substr(0, 40)}),
              HasSubstr("gzip data is cut short"));
  EXPECT_THAT(refusal({"\xFF\xFEp"}), HasSubstr("cut short"));
  EXPECT_THAT(refusal({"PK\3\4xl"}), HasSubstr("spreadsheet"));
}

using Files = ShellTest;

TEST_F(Files, CharactersAndLineEndsSurviveChunkBorders) {
  for (const std::size_t padding : {0U, 1U, 2U, 3U, 4U}) {
    std::string text = std::string(padding, ' ') + "from,to,cap\r\n";
    for (int row = 0; row < 7000; ++row) text += "€€€,é,1\r\n";
    write("links.csv", text + "a,b,x\r\n");
    EXPECT_THAT(run("ordflow info links.csv").err,
                AllOf(HasSubstr("links.csv:7002:"), Not(HasSubstr("Windows"))));
  }
}

TEST_F(Files, TheProcessLocaleChangesNothing) {
  struct Comma : std::numpunct<char> {
    char do_decimal_point() const override { return ','; }
    std::string do_grouping() const override { return "\1"; }
  };
  const auto solved = [] {
    const Instance instance =
        read_texts({text_of("data/campus_links.csv"), sample("matrix.tsv")}).instance;
    return result_json(instance, solve_verified(instance, "0.5*linf+0.5*mean"));
  };
  const std::string expected = solved();
  const std::locale before = std::locale::global(std::locale(std::locale(), new Comma));
  EXPECT_EQ(solved(), expected);
  std::locale::global(before);
}

// The sanitizers reserve more address space than any cap allows.
#if defined(__SANITIZE_ADDRESS__)
const std::string kCapped = "ordflow solve ";
#else
const std::string kCapped = "ulimit -v 700000; ordflow solve --threads 2 ";
#endif

TEST_F(Files, HostileOnesAreRefusedUnderAMemoryCap) {
  std::string bomb;
  for (const std::string member = gzipped(std::string(1U << 24U, ' ')); bomb.size() < 4'000'000;)
    bomb += member;
  write("bomb.gz", bomb);
  write("deep.json", R"({"edges": )" + std::string(1'000'000, '['));
  write("wide.json", R"({"edges": [[)" + replaced(std::string(2'000'000, '0'), "0", "0,"));
  write("deep.xml", "<graphml>" + replaced(std::string(100'000, 'a'), "a", "<a>"));
  write("wide.csv", "from,to,cap\n" + std::string(5'000'000, ','));
  write("liar.mcf", "p mcf 9000000000000 9000000000000 9000000000000\na 1 8000000000000 1\n");
  write("liar.od", "2000000000\n2000000000\n2000000000\n1 2 3 4\n");
  write("liar.gr",
        "grid 2000 2000\nvertical capacity 1\nhorizontal capacity 1\nnum net 2000000000\n");
  write("vast.gr", "grid 4000000000 4000000000\n");
  EXPECT_EQ(output_of("truncate -s 2G huge"), "");
  for (const auto& [file, cause] :
       std::vector<std::pair<std::string, std::string>>{{"bomb.gz", "expands past the limit"},
                                                        {"deep.json", "nested deeper"},
                                                        {"wide.json", "limit of 1000000 values"},
                                                        {"deep.xml", "nested deeper"},
                                                        {"wide.csv", "limit of 100000 cells"},
                                                        {"liar.mcf", "cut short"},
                                                        {"liar.od", "cut short"},
                                                        {"liar.gr", "cut short"},
                                                        {"vast.gr", "limit"},
                                                        {"huge", "limit of 1 GiB"},
                                                        {"/dev/zero", "binary"}}) {
    const Outcome outcome = run(kCapped + file);
    EXPECT_EQ(outcome.exit_code, 2) << file;
    EXPECT_THAT(outcome.err, AllOf(HasSubstr(file), HasSubstr(cause)));
  }
}

}  // namespace
}  // namespace ordflow::testing
