#include <gmock/gmock.h>

#include "starstate/run.hpp"
#include "support/scratch_folder.hpp"

namespace starstate {
namespace {

constexpr const char* kDeck = STARSTATE_SOURCE_DIR "/inputs/shock_tube.yaml";

TEST(RunDeck, RunsAndRestartsWithinOneProgram) {
  const ScratchFolder folder;
  RunOptions options;
  options.output = folder.path();
  options.overrides = {"time.max_steps=10"};
  const RunResult first = run_deck(kDeck, options);
  EXPECT_EQ(first.ending, Ending::kMaxSteps);
  EXPECT_EQ(first.steps, 10);

  std::vector<std::int64_t> steps;
  options.overrides = {"time.end=5e-8"};
  options.earlier_results = EarlierResults::kContinue;
  options.on_progress = [&](const Progress& progress) { steps.push_back(progress.step); };
  const RunResult second = run_deck(kDeck, options);
  EXPECT_EQ(second.ending, Ending::kEndTime);
  EXPECT_EQ(second.time, 5e-8);
  if (Communicator().is_root()) {
    EXPECT_THAT(steps, testing::IsSupersetOf({first.steps, second.steps}));
  } else {
    EXPECT_THAT(steps, testing::IsEmpty());
  }
}

TEST(RunDeck, ThrowsOnEveryRank) { EXPECT_THROW(run_deck("no such deck.yaml"), InputError); }

}  // namespace
}  // namespace starstate
