#include "deck/sections/formulas.hpp"

#include <fmt/format.h>

#include "starstate/errors.hpp"

namespace starstate::deck {

Formula read_formula(const Node& text, const Draft& draft) {
  try {
    Formula formula(text.text);
    for (const char axis : std::string_view("xyz").substr(draft.dimension())) {
      if (formula.uses(axis)) throw InputError(fmt::format("the mesh has no {} axis", axis));
    }
    return formula;
  } catch (const InputError& error) {
    draft.report.refuse(text, error.what());
  }
}

}  // namespace starstate::deck
