// Points that move with the material, dx/dt = u, by Heun's method. The velocity is interpolated
// with the mass for a weight, so a tracer on a free surface stays with the matter. One that
// meets a body slides along it. Every rank has
// all of them, and their paths do not depend on the number of ranks.
#pragma once

#include <string>
#include <vector>

#include "grid/grid.hpp"
#include "grid/views.hpp"
#include "output/options.hpp"
#include "output/sampler.hpp"

namespace starstate {

/// How the tracers see the bodies. Both are empty if there are none.
struct Obstacles {
  std::function<bool(Index)> is_buried = {};  ///< Such a cell keeps a state that is out of date.
  std::function<Vec3(const Vec3&)> kept_outside = {};
};

class Tracers {
 public:
  /// Collective. `fields` are what the tracers record: the pressure first, and among the rest the
  /// density and the velocity. The grid, and what the fields show, must outlive this.
  Tracers(const Grid& grid, const std::vector<Probe>& starts, std::vector<FieldView> fields,
          Viewpoint viewpoint, Obstacles obstacles);

  bool empty() const { return tracers_.empty(); }

  /// Collective. After each step.
  void follow(double dt);

  /// time, and then for each tracer NAME.x and so on, NAME.QUANTITY and NAME.peak_pressure.
  std::vector<std::string> columns() const;
  /// Collective.
  std::vector<double> row(double time) const;

  void add_persistent(PersistentState& state);

 private:
  struct Tracer {
    std::string name;
    Vec3 position;
    Vec3 velocity = {};
    double peak_pressure = 0;
  };

  /// For each point, the quantities of the fields.
  std::vector<double> sample(const std::vector<FieldView>& fields,
                             const std::vector<Vec3>& points) const;
  std::vector<Vec3> positions() const;
  Vec3 within_mesh(Vec3 point) const;
  Vec3 within_fluid(const Vec3& point) const;

  const Grid& grid_;
  Viewpoint viewpoint_;
  Obstacles obstacles_;
  int dimension_;  ///< The deck's.
  std::vector<FieldView> recorded_;
  std::vector<FieldView> motion_;  ///< The density and the momentum.
  std::vector<FieldView>
      pressure_;  ///< With the material, which keeps it to one side of a surface.
  std::vector<Tracer> tracers_;
};

}  // namespace starstate
