#include "output/checkpoint.hpp"

#include <gmock/gmock.h>

#include <random>

#include "starstate/errors.hpp"
#include "support/formula_fields.hpp"
#include "support/scratch_folder.hpp"

namespace starstate {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

struct Sample {
  Grid grid;
  RealField real = grid.make_field(0.0);
  ByteField byte = grid.make_field<std::uint8_t>();
  double number = 0;
  PersistentState state{{{"a/real", &real}}, {{"byte", &byte}}, {{"number", &number}}};

  explicit Sample(const MeshOptions& mesh, const Communicator& ranks = Communicator())
      : grid(mesh, {}, ranks) {}

  static double formula(const Vec3& x) { return 100 + dot(x, {13, 47, 71}); }

  void save(const std::filesystem::path& path) {
    grid.for_each(grid.owned(), [&](const Cell& cell, Index index) {
      real[index] = formula(grid.center(cell));
      byte[index] = static_cast<std::uint8_t>(real[index]);
    });
    number = 0.1;
    write_checkpoint(path, grid, {{0.25, 7}, "the record"}, state);
  }

  void expect_restored(const std::filesystem::path& path) {
    const CheckpointHeader header = read_checkpoint_header(path, grid.ranks());
    read_checkpoint(path, grid, state);
    EXPECT_EQ(header.moment.time, 0.25);
    EXPECT_EQ(header.moment.step, 7);
    EXPECT_EQ(header.record, "the record");
    EXPECT_EQ(number, 0.1);
    int wrong = 0;
    grid.for_each(grid.owned(), [&](const Cell& cell, Index index) {
      const double expected = formula(grid.center(cell));
      if (real[index] != expected || byte[index] != static_cast<std::uint8_t>(expected)) ++wrong;
    });
    EXPECT_EQ(wrong, 0);
  }
};

TEST(Checkpoint, IsReadBackOnAnyNumberOfRanks) {
  const ScratchFolder folder;
  for (int dimension = 1; dimension <= 3; ++dimension) {
    Sample(graded_mesh(dimension)).save(folder / "c.h5");
    Sample(graded_mesh(dimension)).expect_restored(folder / "c.h5");
    Sample(graded_mesh(dimension), Communicator(MPI_COMM_SELF)).expect_restored(folder / "c.h5");
  }
}

TEST(Checkpoint, NamesWhatDiffersOrIsMissing) {
  const ScratchFolder folder;
  Sample(graded_mesh(2)).save(folder / "c.h5");
  const auto expect_refusal = [&](const Sample& reader, const char* text) {
    EXPECT_THAT([&] { read_checkpoint(folder / "c.h5", reader.grid, reader.state); },
                ThrowsMessage<InputError>(HasSubstr(text)));
  };
  MeshOptions mesh = graded_mesh(2);
  mesh.axes[1].range[1] = 2;
  expect_refusal(Sample(mesh), "mesh.y lies at 1 in the checkpoint and at 2 in the deck");
  mesh.axes[1].cells = 12;
  expect_refusal(Sample(mesh), "mesh.y has 11 cells in the checkpoint and 12 in the deck");
  expect_refusal(Sample(graded_mesh(3)), "other axes");

  Sample later(graded_mesh(2));
  double added = 5;
  later.state.numbers.push_back({"added", &added});
  expect_refusal(later, "'added'");
  later.state.numbers.back().required = false;
  later.expect_restored(folder / "c.h5");
  EXPECT_EQ(added, 5);
}

// A flipped bit may lie in padding, where it changes nothing.
TEST(Checkpoint, DamageIsRefusedOrHarmless) {
  const ScratchFolder folder;
  const Communicator ranks;
  Sample(graded_mesh(2)).save(folder / "c.h5");
  const std::string whole = folder.read("c.h5");
  Sample reader(graded_mesh(2));
  std::mt19937 random(2);
  const int trials = ranks.size() == 1 ? 1000 : 20;
  int refused = 0;
  for (int trial = 0; trial < trials; ++trial) {
    std::string bytes = whole;
    const std::size_t place = random() % bytes.size();
    const bool truncated = trial % 10 == 0;
    bytes[place] = static_cast<char>(bytes[place] ^ (1 << random() % 8));
    if (truncated) bytes.resize(place);
    on_root(ranks, [&] { std::ofstream(folder / "bad.h5", std::ios::binary) << bytes; });
    try {
      reader.expect_restored(folder / "bad.h5");
      EXPECT_FALSE(truncated) << place;
    } catch (const InputError& error) {
      EXPECT_THAT(error.what(), HasSubstr("damaged"));
      ++refused;
    }
    ranks.any(true);  // Every rank has closed the file.
  }
  EXPECT_GT(refused, trials / 4);
}

}  // namespace
}  // namespace starstate
