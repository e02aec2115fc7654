// A fluid that does not flow, on which sources can be tried alone.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "interface/level_set/fringe.hpp"
#include "sources/sources.hpp"

namespace starstate {

using Profile = std::function<double(const Vec3&)>;

AxisOptions even_axis(double lower, double upper, int cells);
/// The last cell is `ratio` times as wide as the first, which is 1 / `fineness` of the range.
AxisOptions graded_axis(double lower, double upper, int fineness, double ratio);

/// Two ideal gases with T = e = p / rho, at first all of the first one with rho = p = 1.
class Bench {
 public:
  explicit Bench(const MeshOptions& mesh, const BoundaryOptions& sides = {},
                 MPI_Comm ranks = MPI_COMM_WORLD);

  /// The second material fills the space where the level is positive.
  void divide(const Profile& level);
  /// Fills the ghosts too.
  void paint(RealField& field, const Profile& profile) const;
  void start(const SourceOptions& options);
  /// Returns the cells that changed material on all ranks.
  int step(double dt);
  void run(double duration);

  FieldView field(const std::string& name) const;
  static FieldView view(const RealField& field);
  double history(const std::string& name) const;
  double integral(const FieldView& field) const;
  /// Internal, kinetic and stored.
  double energy() const;
  /// The largest over the cells, leaving out those where `exact` is not a number.
  double error(const FieldView& field, const Profile& exact) const;
  /// Counts the cells that differ from those of a bench that has the whole mesh on one rank.
  int differences(const FieldView& field, const Bench& whole, const FieldView& whole_field) const;

  BoundaryOptions boundaries;
  Grid grid;
  Materials materials;
  ByteField material;
  RealField distance;
  FlowState state;
  CarriedFields carried;
  std::vector<Fringe> fringes;
  Ledger ledger{2};
  std::vector<std::unique_ptr<Source>> sources;
  std::vector<CellChange> swept;  ///< By divide(), since the last step.
  double time = 0;
};

}  // namespace starstate
