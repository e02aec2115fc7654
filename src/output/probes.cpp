#include "output/probes.hpp"

#include <algorithm>

namespace starstate {
namespace {

constexpr std::size_t kBufferedValues = std::size_t{1} << 17;
constexpr std::size_t kFewestBufferedSteps = 16;

std::vector<Vec3> positions(const std::vector<Probe>& probes) {
  std::vector<Vec3> points(probes.size());
  std::ranges::transform(probes, points.begin(), &Probe::position);
  return points;
}

}  // namespace

ProbeBuffer::ProbeBuffer(const Grid& grid, const std::vector<FieldView>& fields,
                         const std::vector<Probe>& probes, const Viewpoint& viewpoint)
    : ranks_(grid.ranks()),
      sampler_(grid, fields, positions(probes), viewpoint),
      points_(probes.size()),
      columns_{"time"},
      capacity_(std::max(kFewestBufferedSteps, kBufferedValues / (sampler_.note_size() + 1))),
      notes_(capacity_ * sampler_.note_size()),
      earlier_(sampler_.note_size()) {
  sampler_.take_note(earlier_);
  times_.reserve(capacity_);
  for (const Probe& probe : probes) {
    for (const std::string& quantity : sampler_.quantities()) {
      columns_.push_back(probe.name + '.' + quantity);
    }
  }
}

void ProbeBuffer::record(double time) {
  sampler_.take_note(earlier_);
  later_.clear();
  std::ranges::copy(earlier_, next_note(time).begin());
}

void ProbeBuffer::record_within(double time, double part, std::span<const double> rises) {
  if (later_.empty()) {
    later_.resize(sampler_.note_size());
    sampler_.take_note(later_);
  }
  sampler_.note_between({earlier_, later_}, part, rises, next_note(time));
}

std::span<double> ProbeBuffer::next_note(double time) {
  times_.push_back(time);
  return std::span(notes_).subspan((times_.size() - 1) * sampler_.note_size());
}

void ProbeBuffer::drain(const std::function<void(std::span<const double>)>& take) {
  const std::span notes = std::span(notes_).first(times_.size() * sampler_.note_size());
  ranks_.sum(notes);
  for (std::size_t n = 0; ranks_.is_root() && n < times_.size(); ++n) {
    row_.assign(1, times_[n]);
    for (std::size_t point = 0; point < points_; ++point) {
      sampler_.interpolate(notes.subspan(n * sampler_.note_size()), point, row_);
    }
    take(row_);
  }
  times_.clear();
}

}  // namespace starstate
