// How many bytes the ranks read to verify or restore a checkpoint.
#include <gtest/gtest.h>

#include <optional>

#include "output/checkpoint.hpp"
#include "support/scratch_folder.hpp"

namespace starstate {
namespace {

// By all the ranks so far, where the kernel counts them.
std::optional<double> bytes_read(const Communicator& ranks) {
  std::ifstream counts("/proc/self/io");
  std::string name;
  double bytes = 0;
  if (ranks.any(!(counts >> name >> bytes) || name != "rchar:")) return std::nullopt;
  ranks.sum(std::span(&bytes, 1));
  return bytes;
}

TEST(Checkpoint, IsReadOnceHoweverManyRanksShareItsRows) {
  const Communicator ranks;
  if (!bytes_read(ranks)) GTEST_SKIP() << "this kernel does not count reads";
  const ScratchFolder folder;
  // Only x is long enough to be divided.
  const MeshOptions mesh{Geometry::kCartesian,
                         {{{0, 1}, 2400, {}}, {{0, 1}, 7, {}}, {{0, 1}, 7, {}}}};
  const Grid grid(mesh, {}, ranks);
  RealField field = grid.make_field(1.0);
  const PersistentState state{{{"field", &field}}, {}, {}};
  // The first file also makes MPI read its own plug-ins and settings.
  write_checkpoint(folder / "c.h5", grid, {}, state);
  const auto size = static_cast<double>(std::filesystem::file_size(folder / "c.h5"));

  const double at_start = *bytes_read(ranks);
  write_checkpoint(folder / "c.h5", grid, {}, state);
  const double after_verifying = *bytes_read(ranks);
  read_checkpoint(folder / "c.h5", grid, state);
  EXPECT_NEAR((after_verifying - at_start) / size, 1, 0.2);
  EXPECT_NEAR((*bytes_read(ranks) - after_verifying) / size, 1, 0.2);
}

}  // namespace
}  // namespace starstate
