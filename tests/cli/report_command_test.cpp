#include <unistd.h>

#include "helpers/instances.hpp"
#include "helpers/samples.hpp"
#include "helpers/shell.hpp"
#include "verify/capacity_results.hpp"

namespace ordflow::testing {
namespace {

class Report : public ShellTest {
 protected:
  [[nodiscard]] std::string page_for(const std::string& solve_arguments) const {
    return output_of("ordflow solve " + solve_arguments + " --no-paths | ordflow report -");
  }

  // What `expression` gives in a browser that shows `page`, whose own policy forbids all scripts.
  [[nodiscard]] std::string in_browser(const std::string& page,
                                       const std::string& expression) const {
    write("probe.html", replaced(page, "default-src 'none';", "") +
                            "<script>const $ = s => [...document.querySelectorAll(s)];"
                            "document.documentElement.innerText = 'seen:' + (" +
                            expression + ") + ':seen'</script>");
    const std::string dom =
        output_of(std::string("HOME=$PWD chromium --headless --disable-gpu --disable-quic "
                              "--no-first-run --disable-sync"
                              " --disable-background-networking --disable-component-update "
                              "--disable-dev-shm-usage --user-data-dir=profile"
                              " --window-size=1100,900 --dump-dom file://$PWD/probe.html") +
                  (geteuid() == 0 ? " --no-sandbox" : ""));
    const std::size_t start = dom.find("seen:") + 5;
    return dom.substr(start, dom.rfind(":seen") - start);
  }
};

TEST_F(Report, ShowsEverySectionForSeveralResultsInABrowser) {
  const std::string page = output_of(
      "ordflow solve $DATA/city.json -o a; ordflow solve $DATA/city.json --norm topk:5% -o b; "
      "ordflow report a b");
  EXPECT_THAT(
      page, AllOf(HasSubstr("The worst congestion is <b>2</b>"), HasSubstr("of the worst 10 edges"),
                  HasSubstr("under topk:5%"), Not(HasSubstr("<script")), Not(HasSubstr("://"))));
  EXPECT_EQ(in_browser(page, R"js([
      $('section').filter(s => s.offsetHeight > 80).map(s => s.id).join(' '),
      $('#curve svg')[0].querySelectorAll('.curve').length,
      $('#map svg').filter(s => s.getBBox().width > 300 && s.getBBox().height > 200).length,
      $('#worst td')[0].innerText, $('#capacity td')[0].innerText,
      document.body.scrollWidth <= innerWidth, performance.getEntriesByType('resource').length])js"),
            "map curve comparison worst capacity convergence,2,2,E5 – island,E5 – island,true,0");
}

TEST_F(Report, NamesStayTextInABrowser) {
  const std::string name = "</title></svg><img src=x><script>window.ran=1</script>";
  write("odd.json", replaced(R"({"name": "N", "nodes": [{"id": 1, "label": "N"}],
    "edges": [{"source": 1, "target": "\"N", "capacity": 1, "id": "N"}], "commodities": [{"source": 1, "target": "\"N", "demand": 1}]})",
                             "N", name));
  EXPECT_EQ(in_browser(page_for("odd.json"),
                       "[$('img').length, $('script').length, !window.ran, "
                       "$('h1')[0].innerText.length, $('.place')[0].textContent.length]"),
            "0,1,true," + std::to_string(name.size()) + "," + std::to_string(name.size()));
}

TEST_F(Report, ChoosesTheKindOfMap) {
  EXPECT_THAT(page_for("$DATA/layers.gr"), HasSubstr("class=\"tiles\""));
  EXPECT_THAT(page_for("$DATA/ring.mcf"),
              AllOf(HasSubstr("these are computed"), Not(HasSubstr("nan"))));
  EXPECT_THAT(page_for("$DATA/city.json"),
              AllOf(HasSubstr("class=\"edges\""), Not(HasSubstr("these are computed"))));
  EXPECT_THAT(page_for("$DATA/jobs.json"),
              AllOf(HasSubstr("The worst resources"), Not(HasSubstr("id=\"map\""))));
  write("idle.json",
        R"({"edges": [{"source": 1, "target": 1, "capacity": 1}], "commodities": []})");
  EXPECT_THAT(page_for("idle.json"),
              AllOf(HasSubstr("proven <b>optimal</b>"), Not(HasSubstr("nan"))));
}

TEST_F(Report, SaysWhatIsShedAndWhatToBuy) {
  write("shed.json", result_text(kCrowdedResult));
  write("expand.json", result_text(kShortResult));
  EXPECT_THAT(output_of("ordflow report shed.json"),
              AllOf(HasSubstr("Of the 29 offered, <b>20</b> is carried and 9 (31%) is shed"),
                    HasSubstr("proven <b>optimal</b>"), HasSubstr("c → a<td>5<td>0<td>1<td>5"),
                    HasSubstr("a → c<td>6<td>2<td>1<td>4"), Not(HasSubstr("a → c<td>6<td>6")),
                    HasSubstr("Demand gained"), HasSubstr("a → b<td>10<td>10<td>0.1<td>0.1"),
                    Not(HasSubstr("Convergence"))));
  EXPECT_THAT(output_of("ordflow report expand.json"),
              AllOf(HasSubstr("added to 1 edge, at a cost of <b>8</b>"),
                    HasSubstr("a → b<td>new<td>4<td>2<td>8"), HasSubstr("a → b<td>2<td>4<td>0.5"),
                    HasSubstr("0.5 (2 of 4)"), Not(HasSubstr("would help")),
                    Not(HasSubstr("Convergence"))));
  EXPECT_EQ(run("jq 'del(.carried)' shed.json | ordflow report -").exit_code, 2);
  EXPECT_EQ(run("jq '.shed_prices = []' shed.json | ordflow report -").exit_code, 2);
}

TEST_F(Report, AdvisesFromThePricesOfTheGoal) {
  // Only more of the short edge saves length: 2 a unit. The last edge is nearly full, to no effect.
  write("l.csv", "source,target,capacity,length\na,b,10,1\na,b,20,3\nb,c,15,1\n");
  write("d.csv", "source,target,demand\na,c,15\n");
  const auto advice = [&](const std::string& flags) {
    const std::string page = page_for("l.csv d.csv --eps 1e-5 " + flags);
    const std::size_t start = page.find("id=\"capacity\"");
    return start == std::string::npos ? ""
                                      : page.substr(start, page.find("</section", start) - start);
  };
  EXPECT_THAT(advice("--norm-limit 1 --set-capacity 2=16"),
              AllOf(HasSubstr("Length saved"), HasSubstr("a → b<td>10<td>20<td>0.2<td>0.2"),
                    Not(HasSubstr("a → b<td>20")), Not(HasSubstr("b → c"))));
  EXPECT_EQ(advice("--norm-limit 2"), "");
  EXPECT_THAT(advice("--shorten"), AllOf(HasSubstr("Objective falls"), HasSubstr("b → c")));
  EXPECT_THAT(run("ordflow solve l.csv d.csv --norm-limit 0.6 | ordflow report -").out,
              AllOf(HasSubstr("Objective falls"), HasSubstr("b → c<td>15<td>")));
}

TEST_F(Report, PlotsASeriesByItsGoal) {
  write("shed.jsonl", R"({"period": "x", "status": "error"}
    {"period": "am", "status": "solved", "objective": 1, "offered": 30, "carried": 20}
    {"period": "pm", "status": "solved", "objective": 1, "offered": 25, "carried": 24})");
  write("expand.jsonl", R"({"period": "am", "status": "solved", "objective": 1, "expansion": 70}
    {"period": "pm", "status": "infeasible", "objective": 2, "expansion": 90})");
  EXPECT_THAT(output_of("ordflow report shed.jsonl expand.jsonl"),
              AllOf(HasSubstr("carried: at most 24, in period pm"),
                    HasSubstr("at worst <b>10</b> is shed, in period am"),
                    HasSubstr("cost: at worst 70, in period am"),
                    HasSubstr("2 periods, of which <b>1 failed"), Not(HasSubstr("optimized"))));
}

TEST_F(Report, StaysSmallAtFortyThousandEdges) {
  const std::string page = output_of(
      "ordflow generate geometric --nodes 17000 --commodities 8 -o big.json;"
      "ordflow solve big.json --time-limit 0 --no-paths -o r.json; ordflow report r.json");
  EXPECT_THAT(page, HasSubstr("reached its time limit"));
  EXPECT_LT(page.size(), 1'500'000U);
  EXPECT_LT(std::count(page.begin(), page.end(), '<'), 4'000);
}

TEST_F(Report, RefusesWhatIsNoResultAndKeepsTheOldPage) {
  write("page.html", "old");
  write("short.json", replaced(sample("result_v1_jobs.json"), "\"prices\": [", "\"prices\": [0, "));
  EXPECT_THAT(run("ordflow report $DATA/jobs.json -o page.html").err,
              HasSubstr("is this a result"));
  EXPECT_THAT(run("ordflow report short.json -o page.html").err,
              HasSubstr("short.json: congestion and prices"));
  EXPECT_EQ(read("page.html"), "old");
}

}  // namespace
}  // namespace ordflow::testing
