// The PETSc side of the grid. A DMDA, which lives as long as the grid, knows the cells, the ranks'
// shares, the periodic sides and the stencil. It says who owns each ghost. A star forest made from
// that moves the halos within the padded fields, where the DMDA's own scatter would copy a block.
#pragma once

#include <petscdmda.h>
#include <petscsf.h>

#include <array>
#include <memory>
#include <span>
#include <vector>

#include "grid/grid.hpp"

namespace starstate {

class Decomposition {
 public:
  /// Sets `first` and `cells` of each axis to this rank's share.
  Decomposition(std::array<Axis, 3>& axes, int dimension, const Communicator& ranks,
                const Workload& workload);

  /// Its scatter has been released. DMDACreateCompatibleDMDA() gives one that has its own.
  DM array() const { return array_.get(); }

  /// Finds the owner of every ghost of the grid.
  void connect(const Grid& grid);

  void exchange(std::span<RealField* const> reals, std::span<ByteField* const> bytes);
  void shift_bytes(int axis, int toward, std::span<const std::byte> bytes,
                   std::vector<std::byte>& received);
  const HaloTraffic& traffic() const { return traffic_; }

 private:
  struct Destroy {
    void operator()(DM array) const;
    void operator()(PetscSF forest) const;
  };

  void create_array(const std::array<Axis, 3>& axes, int dimension, const Communicator& ranks,
                    const Workload& workload);

  std::unique_ptr<std::remove_pointer_t<DM>, Destroy> array_;
  std::unique_ptr<std::remove_pointer_t<PetscSF>, Destroy> halo_;
  /// By axis, the ranks below and above, or MPI_PROC_NULL.
  std::array<std::array<int, 2>, 3> beside_{};
  /// The star forest's own communicator, and a tag of it that PETSc leaves to shift_bytes().
  MPI_Comm channel_ = MPI_COMM_NULL;
  PetscMPIInt tag_ = 0;
  std::int64_t ghost_count_ = 0;
  std::int64_t neighbour_count_ = 0;
  HaloTraffic traffic_;
};

}  // namespace starstate
