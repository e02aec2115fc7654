#include "cli/convergence.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>

namespace starstate::cli {
namespace {

using Json = nlohmann::ordered_json;

constexpr double kSafety = 2;
// An order that seems higher is luck: fronts and surfaces are of first order.
constexpr double kHighestOrder = 1;
constexpr double kLowestOrder = 0.3;
// Values that show no order count as converged if they lie within this part of each other.
constexpr double kScatter = 0.02;
// Nor has a number converged whose error may be this part of it.
constexpr double kLargestError = 0.6;

// A gauge's own settings are not results.
void collect(const Json& node, const std::string& name, Json& numbers) {
  if (node.is_number()) numbers[name] = node;
  if (!node.is_structured()) return;
  for (const auto& item : node.items()) {
    if (item.key() != "since" && item.key() != "ambient_pressure" && item.key() != "covered")
      collect(item.value(), name + '.' + item.key(), numbers);
  }
}

// Faint pulses come and go with the mesh, so the later one that is compared has the most impulse.
void collect_probe(Json probe, const std::string& name, Json& numbers) {
  const Json pulses = probe.value("pulses", Json::array());
  probe.erase("pulses");
  if (pulses.size() > 1) {
    probe["later_pulse"] = *std::max_element(
        pulses.begin() + 1, pulses.end(),
        [](const Json& one, const Json& other) { return one["impulse"] < other["impulse"]; });
  }
  collect(probe, name, numbers);
}

void collect_bubble(Json bubble, const std::string& name, Json& numbers) {
  constexpr std::size_t kMostCycles = 3;
  const Json cycles = bubble.value("cycles", Json::array());
  bubble.erase("cycles");
  for (std::size_t n = 1; n < std::min(cycles.size(), kMostCycles); ++n)
    bubble["cycles"][std::to_string(n)] = cycles[n];
  collect(bubble, name, numbers);
}

Json numbers_of(const Json& summary) {
  Json numbers = Json::object();
  for (const auto& item : summary.at("probes").items())
    collect_probe(item.value(), "probes." + item.key(), numbers);
  for (const auto& item : summary.at("bubbles").items())
    collect_bubble(item.value(), "bubbles." + item.key(), numbers);
  collect(summary.value("impact", Json()), "impact", numbers);
  return numbers;
}

Json judge(const std::array<double, 3>& values, double ratio) {
  const double first = values[1] - values[0];
  const double last = values[2] - values[1];
  Json verdict{{"values", values}, {"order", nullptr}, {"error", nullptr}};
  const double order = first * last > 0 ? std::log(first / last) / std::log(ratio) : 0;
  const auto estimate = [&](double change, double trusted) {
    return kSafety * std::abs(change) / (std::pow(ratio, trusted) - 1);
  };
  const auto [least, most] = std::ranges::minmax(values);
  if (order >= kLowestOrder) {
    // A last change that is small by chance is no smaller than the first one foretells.
    const double change = std::max(std::abs(last), std::abs(first) / (ratio * ratio));
    verdict["order"] = order;
    const double error = estimate(change, std::min(order, kHighestOrder));
    if (error <= kLargestError * std::abs(values[2])) verdict["error"] = error;
  } else if (most - least <= kScatter * std::abs(values[2])) {
    verdict["error"] = estimate(most - least, kHighestOrder);
  }
  return verdict;
}

}  // namespace

Json compare_runs(const std::array<Json, 3>& summaries, double ratio) {
  const std::array found{numbers_of(summaries[0]), numbers_of(summaries[1]),
                         numbers_of(summaries[2])};
  Json verdicts = Json::object();
  for (const auto& item : found[2].items()) {
    const Json values = {found[0].value(item.key(), Json()), found[1].value(item.key(), Json()),
                         item.value()};
    verdicts[item.key()] = values[0].is_null() || values[1].is_null()
                               ? Json{{"values", values}, {"order", nullptr}, {"error", nullptr}}
                               : judge(values.get<std::array<double, 3>>(), ratio);
  }
  return verdicts;
}

std::string convergence_table(const Json& numbers) {
  std::size_t longest = 0;
  for (const auto& item : numbers.items()) longest = std::max(longest, item.key().size());
  std::string table = fmt::format("{:{}}  {:>10}  {:>10}  {:>10}  {:>5}  {}\n", "", longest,
                                  "coarse", "middle", "fine", "order", "error of the fine");
  for (const auto& item : numbers.items()) {
    const Json& own = item.value();
    table += fmt::format("{:{}}", item.key(), longest);
    for (const Json& value : own["values"])
      table += fmt::format("  {:>10}",
                           value.is_null() ? "none" : fmt::format("{:.4g}", value.get<double>()));
    table += fmt::format("  {:>5}  ", own["order"].is_null()
                                          ? ""
                                          : fmt::format("{:.1f}", own["order"].get<double>()));
    if (own["error"].is_null()) {
      table += "has not converged\n";
      continue;
    }
    const double error = own["error"].get<double>();
    const double size = std::abs(own["values"][2].get<double>());
    table += fmt::format("{:.2g}{}\n", error,
                         size > 0 ? fmt::format(" ({:.2g}%)", 100 * error / size) : "");
  }
  return table;
}

}  // namespace starstate::cli
