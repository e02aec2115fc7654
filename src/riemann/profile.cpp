#include "riemann/profile.hpp"

#include "riemann/bracket.hpp"
#include "riemann/wave_curve.hpp"

namespace starstate::riemann {
namespace {

constexpr double kTolerance = 1e-11;

/// How fast the characteristic at a point of a fan outruns the undisturbed material.
double lead(const WavePoint& point) {
  return point.gain + (point.density > 0 ? point.impedance / point.density : 0);
}

}  // namespace

Wave SolvedSide::wave() const {
  Effort effort(kTolerance);
  WaveCurve curve(flank, effort);
  const State& ahead = flank.state;
  const WavePoint behind = curve.at(star.pressure);
  if (star.pressure > ahead.pressure) {
    const double mass_flux = (star.pressure - ahead.pressure) / behind.gain;
    const double speed = ahead.velocity + direction * mass_flux / ahead.density;
    return {true, speed, speed};
  }
  return {false, ahead.velocity + direction * lead(curve.start()),
          star.velocity + direction * (lead(behind) - behind.gain)};
}

State SolvedSide::sample(double speed) const {
  const Wave edges = wave();
  const State& ahead = flank.state;
  if (direction * (speed - edges.head_speed) >= 0) return ahead;
  if (direction * (speed - edges.tail_speed) <= 0) return star;

  Effort effort(kTolerance);
  WaveCurve curve(flank, effort);
  Bracket bracket{star.pressure, star.pressure, ahead.pressure};
  WavePoint point = curve.start();
  for (int iteration = 0; iteration < 300 && !bracket.is_closed(); ++iteration) {
    const double pressure = bracket.split(0);
    point = curve.at(pressure);
    bracket.narrow(pressure, lead(point) - direction * (speed - ahead.velocity));
  }
  return {point.density, ahead.velocity + direction * point.gain, point.pressure};
}

}  // namespace starstate::riemann
