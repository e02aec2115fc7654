#include "deck/sections/varying.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "deck/samples.hpp"
#include "deck/sections/formulas.hpp"
#include "deck/sections/time_table.hpp"
#include "flow/smooth_span.hpp"
#include "flow/varying_state.hpp"
#include "starstate/errors.hpp"
#include "text/text.hpp"

namespace starstate::deck {
namespace {

// How hard the reader looks. Together they take a tenth of a second.
constexpr double kFirstSamples = 16384;
constexpr std::size_t kLaterSamples = 64;
constexpr int kSampledTimes = 256;

// An inflow's formula is followed at this many points in every step.
constexpr std::size_t kWatchedPoints = 7;

std::vector<Vec3> some_of(const std::vector<Vec3>& points, std::size_t most) {
  std::vector<Vec3> few;
  for (std::size_t n = 0; n < points.size(); n += 1 + points.size() / most)
    few.push_back(points[n]);
  return few;
}

bool is_map(const Node& value) { return value.kind == Node::Kind::kMap; }

struct Value {
  double constant = 0;
  std::optional<Formula> formula{};
  std::vector<TimePoint> table{};
  std::vector<double> marked_times{};  // See Signal.

  double at(const Vec3& point, double time) const {
    if (formula) return (*formula)(point, time);
    return table.empty() ? constant : value_at(table, time);
  }
  bool is_unsteady() const { return !table.empty() || (formula && formula->uses('t')); }
  bool is_uniform() const {
    return !formula || !(formula->uses('x') || formula->uses('y') || formula->uses('z'));
  }
};

// A formula names the middle or the ends of a brief pulse among its numbers.
std::vector<double> marked_times_of(const Value& value) {
  std::vector<double> times;
  if (value.formula) times = value.formula->numbers();
  for (const TimePoint& point : value.table) times.push_back(point.time);
  std::ranges::sort(times);
  return times;
}

class DeckState final : public VaryingState {
 public:
  DeckState(const Node& node, const Draft& draft, bool may_be_unsteady)
      : path_(node.path),
        material_(draft.material(draft.material_index(node["material"]))),
        dimension_(draft.dimension()) {
    bool is_whole = true;
    const auto read = [&](const Node& given, const Quantity& quantity, Value& value) {
      is_whole &= Report::attempt([&] {
        value = read_value(given.accepted(), quantity, draft);
        value.marked_times = marked_times_of(value);
        if (value.is_unsteady() && !may_be_unsteady)
          draft.report.refuse(given, "an initial state cannot depend on the time");
      });
    };
    read(*node.find("density"), {"density", "kg/m3", false}, values_[0]);
    read(*node.find("pressure"), {"pressure", "pa"}, values_[1]);
    if (node.has("velocity")) {
      check_components(node["velocity"], draft);
      for (int a = 0; a < dimension_; ++a)
        read(node["velocity"].items()[a], {"velocity", "m/s"}, values_.at(2 + a));
    }
    if (!is_whole) throw Abandoned();
  }

  Primitive at(const Vec3& point, double time) const override {
    const auto value = [&](int n) { return values_[n].at(point, time); };
    return {value(0), {value(2), value(3), value(4)}, value(1)};
  }

  Primitive checked_at(const Vec3& point, double time) const override {
    const Primitive state = at(point, time);
    if (const auto fault = fault_of(state))
      throw InputError(path_ + ": " + complaint(point, time, *fault));
    return state;
  }

  bool is_unsteady() const override { return std::ranges::any_of(values_, &Value::is_unsteady); }

  /// The places at which smooth_span() follows a formula.
  void watch(std::vector<Vec3> points) { watched_ = std::move(points); }

  double smooth_span(double time, double longest) const override {
    double span = longest;
    for (const Value& value : values_) {
      if (!value.is_unsteady()) continue;
      for (const Vec3& point :
           std::span(watched_).first(value.is_uniform() ? 1 : watched_.size())) {
        const Signal signal{[&](double at) { return value.at(point, at); }, value.marked_times};
        span = std::min(span, starstate::smooth_span(signal, time, longest));
      }
    }
    return span;
  }

  std::optional<std::string> fault_of(const Primitive& state) const {
    const std::array<std::pair<const char*, double>, 3> sizes{{{"density", state.density},
                                                               {"velocity", norm(state.velocity)},
                                                               {"pressure", state.pressure}}};
    for (const auto& [name, size] : sizes) {
      if (std::abs(size) <= kMaxMagnitude) continue;
      return fmt::format("its {} is {}", name, std::isnan(size) ? "not a number" : "too large");
    }
    if (auto error = domain_error(material_.eos, state.density, state.pressure)) return error;
    if (state.pressure >= material_.min_pressure) return std::nullopt;
    return fmt::format("its pressure {:g} is below its min_pressure", state.pressure);
  }

  std::string complaint(const Vec3& point, double time, const std::string& fault) const {
    return fmt::format("the state of {} at ({:g}){} is impossible: {}", quote(material_.name),
                       fmt::join(point.begin(), point.begin() + dimension_, ", "),
                       is_unsteady() ? fmt::format(" and time {:g}", time) : "", fault);
  }

  double sound_speed(const Primitive& state) const {
    return std::sqrt(sound_speed_squared(material_.eos, state.density, state.pressure));
  }

  /// Even steps after the start, and the times at which each table is highest and lowest.
  std::vector<double> later_times(double end) const {
    std::vector<double> times;
    for (int n = 1; n <= kSampledTimes; ++n) times.push_back(end * n / kSampledTimes);
    for (const Value& value : values_) {
      const std::span<const TimePoint> used(
          std::ranges::lower_bound(value.table, 0.0, {}, &TimePoint::time),
          std::ranges::upper_bound(value.table, end, {}, &TimePoint::time));
      if (used.empty()) continue;
      const auto [low, high] = std::ranges::minmax(used, {}, &TimePoint::value);
      times.insert(times.end(), {low.time, high.time});
    }
    std::ranges::sort(times);
    return times;
  }

 private:
  static Value read_value(const Node& node, const Quantity& quantity, const Draft& draft) {
    if (!is_map(node)) return {node.number()};
    if (node.has("formula")) return {.formula = read_formula(node["formula"], draft)};
    return {.table =
                read_time_table(node[node.has("file") ? "file" : "table"], quantity, draft.report)};
  }

  std::string path_;
  Material material_;
  int dimension_;
  std::vector<Vec3> watched_{Vec3{}};
  std::array<Value, 5> values_;  // The density, the pressure and the velocity.
};

// Tries a state at points and times, and keeps what stands out.
class Survey {
 public:
  Survey(const Node& node, const Draft& draft, bool may_be_unsteady)
      : node_(node),
        report_(draft.report),
        state_(std::make_shared<DeckState>(node, draft, may_be_unsteady)) {}

  /// An impossible state is a mistake if the run is sure to use it, and is otherwise passed over.
  void sample(const std::vector<Vec3>& points, double time, bool is_used) {
    for (const Vec3& point : points) {
      const Primitive state = state_->at(point, time);
      if (const auto fault = state_->fault_of(state)) {
        if (!complaint_ || is_used) complaint_ = state_->complaint(point, time, *fault);
        if (is_used) report_.refuse(node_, *complaint_);
        continue;
      }
      if (time == 0) first_.push_back(state);
      const double signal = norm(state.velocity) + state_->sound_speed(state);
      if (signal <= fastest_signal_) continue;
      fastest_signal_ = signal;
      state_->fastest = state;
    }
  }

  void sample_later(const std::vector<Vec3>& points, double end, bool is_used) {
    state_->watch(some_of(points, kWatchedPoints));
    if (!state_->is_unsteady() || end == 0) return;
    const std::vector<Vec3> few = some_of(points, kLaterSamples);
    for (const double time : state_->later_times(end)) sample(few, time, is_used);
  }

  /// The typical state is the one of median pressure at the start.
  template <class Owner>
  void give_to(Owner& owner) {
    if (first_.empty()) report_.refuse(node_, complaint_.value_or(""));
    const auto sound = [&](const Primitive& state) { return state_->sound_speed(state); };
    state_->least = {std::ranges::min(first_, {}, &Primitive::density),
                     std::ranges::min(first_, {}, sound)};
    const auto middle = first_.begin() + std::ssize(first_) / 2;
    std::ranges::nth_element(first_, middle, {}, &Primitive::pressure);
    owner.state = *middle;
    owner.varying = state_;
  }

 private:
  const Node& node_;
  Report& report_;
  std::shared_ptr<DeckState> state_;
  std::vector<Primitive> first_;
  double fastest_signal_ = -1;
  std::optional<std::string> complaint_;
};

struct Samples {
  std::vector<Vec3> points;
  bool are_inside = false;
};

// A shape that holds no sample is thin or hidden. The cells about it then stand in for it.
Samples samples_where(const Lattice& lattice, const std::function<bool(const Vec3&)>& holds) {
  std::vector<Vec3> all;
  std::vector<Vec3> inside;
  for (std::size_t n = 0; n < lattice.size(); ++n) all.push_back(lattice.point(n));
  std::ranges::copy_if(all, std::back_inserter(inside), holds);
  return inside.empty() ? Samples{all, false} : Samples{inside, true};
}

}  // namespace

Rule varying(Rule plain) {
  const Rule map = record(
      "", "",
      {text("formula", "in x, y and z, and for an inflow in t"),
       list("table", "for an inflow: points [time, value]", pair("", "", number("", "")))
           .at_least(2)
           .instead_of({"formula"}),
       file("file", "for an inflow: such a table as a CSV file").instead_of({"formula", "table"})});
  Rule rule = either(std::exchange(plain.key, ""), std::exchange(plain.meaning, ""), {});
  rule.parts = {std::move(plain), map};
  return rule;
}

Rule varying_vector(std::string key, std::string meaning) {
  Rule rule = vector(std::move(key), std::move(meaning));
  rule.parts[0] = varying(rule.parts[0]);
  return rule;
}

// A formula or a table may be anything but zero.
void check_components(Node vector, const Draft& draft) {
  for (Node& component : vector.children) component.value += is_map(component) ? 1 : 0;
  draft.vector(vector);
}

bool varies(const Node& state) {
  const auto holds_map = [&](const char* key) {
    const Node* value = state.find(key);
    return value != nullptr && (is_map(*value) || std::ranges::any_of(value->children, is_map));
  };
  return std::ranges::any_of(std::array{"density", "velocity", "pressure"}, holds_map);
}

void read_varying_region(std::size_t number, Draft& draft) {
  const Node& node = draft.deck["initial"].items()[number];
  std::vector<Region>& regions = draft.problem.initial.regions;
  if (node.has("hydrostatic") && is_map(node["density"])) {
    draft.report.refuse(node["hydrostatic"],
                        "needs a constant density; put the weight into the pressure's formula");
  }
  Survey survey(node, draft, false);
  const auto lacks_shape = [](const Region& region) { return !region.shape; };
  if (regions.size() < draft.deck["initial"].items().size() ||
      std::any_of(regions.begin() + 1, regions.end(), lacks_shape))
    throw Abandoned();
  const Extent box = number == 0 ? kEverywhere : bounds_of(*regions[number].shape);
  const Samples samples = samples_where(
      centers_of(draft.mesh(), box, kFirstSamples),
      [&](const Vec3& point) { return std::cmp_equal(region_at(regions, point), number); });
  survey.sample(samples.points, 0, samples.are_inside && !node.has("snapshot"));
  survey.give_to(regions[number]);
}

void read_varying_inflow(const Node& node, const Extent& face, const Draft& draft,
                         BoundarySide& side) {
  Survey survey(node, draft, true);
  Lattice lattice = centers_of(draft.mesh(), face, kFirstSamples);
  for (int a = 0; a < draft.dimension(); ++a) {
    if (face.widths()[a] == 0) lattice.coordinates[a] = {face.lower[a]};
  }
  const Samples samples =
      samples_where(lattice, [&](const Vec3& point) { return !side.patch || side.patch(point); });
  survey.sample(samples.points, 0, samples.are_inside);
  survey.sample_later(samples.points, draft.deck["time"].number_if("end").value_or(0),
                      samples.are_inside);
  survey.give_to(side);
}

}  // namespace starstate::deck
