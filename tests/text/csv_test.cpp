#include "text/csv.hpp"

#include "deck/support.hpp"

namespace starstate::deck {
namespace {

std::vector<double> numbers(const std::string& text, bool by_position = true) {
  const CsvTable table(text, "t.csv", {{"time", "power"}, by_position});
  std::vector<double> values;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    for (const char* column : {"time", "power"}) values.push_back(table.number(row, column));
  }
  return values;
}

TEST(Csv, ReadsWhatSpreadsheetsSave) {
  for (const char* text : {
           "time,power\n0,1.5\n0.25,2854\n",
           "\xEF\xBB\xBFTime (s),Power [W]\r\n0,1.5\r\n2.5E-01,2.854d3",
           "sep=;\ntime;power\n0;1,5\n0,25;2854\n;\n;\n",
           "time\tpower\n0\t1,5\n0,25\t2854\n",
           "\"time\",\"power\"\n\"0\",\"1,5\"\n\"0,25\",\"2854\"\n",
           "  time   power\n  0   1.5\n  0.25  2854\n",
           "Laser time and power,,\n,,\ntime , power ,\n0, 1.5,\n\n# a remark\n0.25, 2854,\n",
           "# time, power\n0,1.5\n0.25,2854\n",
           ",power,note,time\n0,1.5,\"a, \"\"b\"\"\nc\",0\n1,2854,\xB5s,0.25\n",
           "time,power\n(s),[W]\n0,1.5\n0.25,\"2,854.0\"\n",
           "time;power\n0;1,5\n0,25;2.854,00\n",
           "time;power\n0;1,5\n0,25;2\u00A0854\n",
           "t,P\n0,1.5\n0.25,2854\n",
           "0,1.5\n0.25,2854\n",
           "0;1,5\n0,25;2854\n",
           "0 1.5\n0.25 2854\n",
           "0 1,5\n0,25 2854\n",
           "2024 pulse\ntime,power\n0,1.5\n0.25,2854\n",
       }) {
    ASSERT_EQ(refusal_of([&] { numbers(text); }), "accepted") << text;
    EXPECT_THAT(numbers(text), testing::ElementsAre(0, 1.5, 0.25, 2854)) << text;
  }
}

TEST(Csv, TakesTheSeparatorFromTheDataAndNotFromAComment) {
  for (const char* header :
       {"# time | power", "# time, power", "# time; power", "# time\tpower", "# time power",
        "% time [s] | power [W]", "// Columns: time, power", "## Measured.\n## time | power\n##"}) {
    for (const std::string gap : {"   ", "\t", ",", ";", " | "}) {
      const std::string text = header + ("\n0" + gap) + "1.5\n0.25" + gap + "2854\n";
      ASSERT_EQ(refusal_of([&] { numbers(text); }), "accepted") << text;
      EXPECT_THAT(numbers(text), testing::ElementsAre(0, 1.5, 0.25, 2854)) << text;
    }
  }
}

TEST(Csv, TakesTheOrderOfTheColumnsFromACommentOrFromNamesWithUnits) {
  for (const char* text : {"# power | time\n1.5 0\n", "# power [W]  time [s]\n1.5,0\n",
                           "power_W,time_s\n1.5,0\n", "Power in kW;Time in ms\n1,5;0\n"}) {
    EXPECT_THAT(numbers(text), testing::ElementsAre(0, 1.5)) << text;
  }
}

TEST(Csv, FindsTheTimeUnderOtherNames) {
  for (const char* top : {"P,t", "power,t", "Output (W),Elapsed (s)", "# P; t", "# P t", "W,s",
                          "Leistung,Zeit", "signal,t\nW,s"}) {
    EXPECT_THAT(numbers(top + std::string("\n1.5,0\n")), testing::ElementsAre(0, 1.5)) << top;
  }
  for (const char* top : {"# Power curve", "# Rise time", "t,T", "a,b"}) {
    EXPECT_THAT(numbers(top + std::string("\n0,1.5\n")), testing::ElementsAre(0, 1.5)) << top;
  }
}

TEST(Csv, ACommentedHeaderMayHaveMoreWordsThanTheDataHaveColumns) {
  for (const char* text : {"# time; power; measured\n0\t1.5\n", "# pulse; time; power\n0\t1.5\n",
                           "# power; time; note\n1.5 0\n", "# time;note;power\n0\t7\t1.5\n"}) {
    EXPECT_THAT(numbers(text), testing::ElementsAre(0, 1.5)) << text;
  }
}

TEST(Csv, TakesTheDecimalMarkFromTheOtherCells) {
  EXPECT_EQ(numbers("time;power\n0,5;2,854\n").at(1), 2.854);
  EXPECT_EQ(numbers("time;power\n0;-1.234.567\n").at(1), -1234567);
  EXPECT_EQ(numbers("time;power\n0.5;2.854\n").at(1), 2.854);
}

TEST(Csv, NamesTheLineAndTheCause) {
  for (const auto& each : std::vector<std::pair<std::string, std::string>>{
           {"", "t.csv: the file is empty"},
           {"time,power\n0,\"2,854\"\n",
            "t.csv:2: power: '2,854' may have a decimal comma or a thousands"},
           {"time;power\n0,5;2.854\n", "t.csv:2: power: '2.854' may have"},
           {"time;power\n0;2.854\n", "may have"},
           {"time\tpower\n0\t2.854,5\n1\t2.854\n", "t.csv:3: power: '2.854' may have"},
           {"time;power\n0;28,54.0\n", "thousands separator"},
           {"time,power\n(1),(2)\n", "'(1)' is not a number"},
           {"time,power\n0,5\xB5\n", "save the file as CSV UTF-8"},
           {"time,power\n0,1,5\n", "t.csv:2: the row has 3 cells but the table has 2 columns"},
           {"time,power\n\n0\n", "t.csv:3: power: the number is missing"},
           {"time,power\n0,5 kW\n", "t.csv:2: power: '5 kW' has a unit"},
           {"time,power\n0,nan\n", "NaN"},
           {"time,power\n0,1\n#REF!,1\n", "t.csv:3: time: '#REF!' is not a number"},
           {"time,power\n#DIV/0!,1\n", "is not a number"},
           {"O,1\n1,1\n", "t.csv:1: time: 'O' is not a number"},
           {"time,power\n0,\"1\n2,3\n", "t.csv:2: a quotation mark is never closed"},
           {"time,power,power\n0,1,2\n", "t.csv:1: the header has more than one column 'power'"},
           {"a,time,powr\n0,1,2\n", "no column 'power'; for 'powr', did you mean 'power'?"},
           {"power,x\n0,1\n", "no column 'time'"},
           {"PK\3\4", "workbook"}}) {
    EXPECT_THAT(refusal_of([&] { numbers(each.first); }), HasSubstr(each.second)) << each.first;
  }
  EXPECT_THAT(refusal_of([] { numbers("0,1\n", false); }), HasSubstr("no column 'time'"));
}

}  // namespace
}  // namespace starstate::deck
