#include "step/long/hearing.hpp"

namespace starstate::long_step {

void Hearing::forget() {
  moments_.clear();
  rises_.clear();
  peaks_ = last_impulse_ = {};
}

void Hearing::begin(const Medium& medium, double dt) {
  medium_ = &medium;
  dt_ = dt;
  last_time_ = 0;
  last_impulses_.assign(cells_.size(), 0);
  moments_.clear();
  rises_.clear();
  if (!keeps_peaks_) return;
  if (peaks_.empty()) peaks_ = last_impulse_ = medium.grid().make_field(0.0);
  peaks_.fill(-kInfinity);
  last_impulse_.fill(0);
}

// Phi counts from the pressure that the state stores, which in a cavitated cell is less than it
// exerts.
double Hearing::lowest_rise(Index cell) const {
  const int content = medium_->cells().content[cell];
  const Primitive state = medium_->state().at(cell);
  if (content == kMixed) return 0;
  return medium_->context().laws[content].exerted(state) - state.pressure;
}

void Hearing::hear(double time, const RealField& impulse) {
  const double per_time = 1 / (time - last_time_);
  moments_.push_back(0.5 * (last_time_ + time) / dt_);
  last_time_ = time;
  for (std::size_t n = 0; n < cells_.size(); ++n) {
    const double now = impulse[cells_[n]];
    rises_.push_back((now - std::exchange(last_impulses_[n], now)) * per_time -
                     lowest_rise(cells_[n]));
  }
  if (!keeps_peaks_) return;
  for_each_strip(medium_->grid(), medium_->grid().owned(), [&](const Strip& strip) {
    const Pack rise = (strip.of(impulse) - strip.of(last_impulse_)) * per_time;
    store(&peaks_[strip.first],
          larger(strip.of(medium_->state().pressure) + rise, strip.of(peaks_)));
    store(&last_impulse_[strip.first], strip.of(impulse));
  });
}

}  // namespace starstate::long_step
