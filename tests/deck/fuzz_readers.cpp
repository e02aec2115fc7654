// The libFuzzer harness of the deck and CSV readers; tests/deck/fuzz runs it.
// Any input must be read or else refused with an InputError, and a deck that is read must resolve
// to a deck that resolves to itself.
#include <cstdint>
#include <stdexcept>
#include <string>

#include "deck/deck.hpp"
#include "deck/estimate.hpp"
#include "starstate/errors.hpp"
#include "text/csv.hpp"

namespace starstate {
namespace {

// Each "\n--set " begins an override.
std::vector<std::string> take_overrides(std::string& bytes) {
  constexpr std::string_view kFlag = "\n--set ";
  std::vector<std::string> overrides;
  for (auto at = bytes.rfind(kFlag); at != std::string::npos; at = bytes.rfind(kFlag)) {
    overrides.insert(overrides.begin(), bytes.substr(at + kFlag.size()));
    bytes.resize(at);
  }
  return overrides;
}

void try_as_deck(std::string bytes) {
  const std::vector<std::string> overrides = take_overrides(bytes);
  Problem problem;
  try {
    problem = parse_deck(bytes, "fuzz.yaml", overrides).problem;
  } catch (const InputError&) {
    return;
  }
  if (!(deck::estimate_steps(problem).value_or(0) >= 0)) throw std::logic_error("no step count");
  if (parse_deck(problem.resolved_deck, "again.yaml").problem.resolved_deck !=
      problem.resolved_deck) {
    throw std::logic_error("the resolved deck changes when it is read again");
  }
}

void try_as_table(const std::string& bytes) {
  try {
    const CsvTable table(bytes, "fuzz.csv", {{"time", "power"}, bytes.size() % 2 == 0});
    for (std::size_t row = 0; row < table.rows(); ++row) {
      if (!std::isfinite(table.number(row, "time")) || !std::isfinite(table.number(row, "power"))) {
        throw std::logic_error("a number that is not finite");
      }
    }
  } catch (const InputError&) {
    return;
  }
}

}  // namespace
}  // namespace starstate

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string bytes(data, data + size);
  starstate::try_as_deck(bytes);
  starstate::try_as_table(bytes);
  return 0;
}
