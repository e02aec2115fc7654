#include "text/headings.hpp"

#include <algorithm>
#include <array>

#include "text/text.hpp"
#include "text/units.hpp"

namespace starstate {
namespace {

// Each quantity comes first among its names. 'p' is left out, as it is both power and pressure.
constexpr std::array<std::string_view, 10> kNames{
    "time t times zeit temps tiempo tempo",
    "velocity speed vel v u vx vy vz",
    "position displacement distance location travel stroke pos disp",
    "acceleration accel",
    "pressure overpressure pres",
    "density rho",
    "temperature",
    "power",
    "energy",
    "force"};

bool is_unit_of_time(std::string_view word) {
  return is_unit(word) && fold(word).find('w') == std::string::npos;
}

}  // namespace

std::string_view quantity_named_by(std::string_view heading) {
  const std::vector<std::string_view> words =
      words_in(heading.substr(0, heading.find_first_of("([/")));
  for (const std::string_view word : words) {
    for (const std::string_view line : kNames) {
      const std::vector<std::string_view> names = split(line, ' ');
      if (std::ranges::count(names, fold(word)) > 0) return names.front();
    }
  }
  // As in "elapsed (ms)", or in a row of units; but not in "m/s" or "m_s".
  const std::size_t bracket = heading.find_first_of("([");
  const auto unit = words_in(heading.substr(bracket == std::string_view::npos ? 0 : bracket));
  return unit.size() == 1 && is_unit_of_time(unit[0]) ? "time" : "";
}

}  // namespace starstate
