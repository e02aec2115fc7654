#include <gmock/gmock.h>

#include "output/file_names.hpp"
#include "output/names.hpp"
#include "output/time_table.hpp"
#include "support/scratch_folder.hpp"

namespace starstate {
namespace {

TEST(Names, CannotLeadOutOfTheFolder) {
  EXPECT_EQ(line_file("../a b", 3), "line_..%2Fa%20b_00003.csv");
  for (const std::string name : {"a/b:c", "100%", "%41", "blåbär", "<&\">\n"}) {
    EXPECT_EQ(decode_name(encode_name(name)), name);
  }
}

TEST(Names, StayText) {
  EXPECT_EQ(csv_cell("gas.mass"), "gas.mass");
  EXPECT_EQ(csv_cell("a,\"b\""), "\"a,\"\"b\"\"\"");
  EXPECT_EQ(csv_cell("=1+1"), "'=1+1");
  EXPECT_EQ(xml_text("<a&b>\""), "&#60;a&#38;b&#62;&#34;");
}

TEST(FileNames, TellResultsFromAUsersFiles) {
  EXPECT_EQ(snapshot_number("solution_00012.h5"), 12);
  EXPECT_EQ(snapshot_number("solution_123456.h5"), 123456);
  EXPECT_EQ(snapshot_number("line_my_axis_00007.csv"), 7);
  for (const char* name : {"solution_1.h5", "solution_00001.h5.bak", "line_notes.csv", "", "_",
                           "my_solution_00001.h5", "deck.yaml", "solution_-0001.h5"}) {
    EXPECT_FALSE(is_result(name)) << name;
  }
}

TEST(TimeTable, ResumesFromEveryLengthAtWhichAKillCouldLeaveIt) {
  const ScratchFolder folder;
  if (!Communicator().is_root()) return;
  const std::vector<std::string> columns{"step", "time"};
  const std::string whole = "step,time\n0,0\n1,0.125\n2,0.25\n3,0.375\n";
  for (std::size_t length = 0; length <= whole.size(); ++length) {
    replace_file(folder / "t.csv", whole.substr(0, length));
    ASSERT_FALSE(TimeTable::conflicts(folder / "t.csv", columns));
    TimeTable table(folder / "t.csv", columns, 0.125);
    EXPECT_THAT(folder.read("t.csv"), testing::Not(testing::HasSubstr("0.25")));
    for (int step = 0; step < 4; ++step) table.add(std::vector{1.0 * step, 0.125 * step});
    table.flush();
    EXPECT_EQ(folder.read("t.csv"), whole) << length;
  }
  EXPECT_TRUE(TimeTable::conflicts(folder / "t.csv", {"step", "time", "more"}));
  EXPECT_TRUE(TimeTable::conflicts(folder / "t.csv", {"step"}));
}

}  // namespace
}  // namespace starstate
