// The constants that a model declares, as keys of a deck.
#pragma once

#include <vector>

#include "deck/rule.hpp"
#include "starstate/eos/model.hpp"

namespace starstate::deck {

template <class Model>
std::vector<Rule> parameter_rules() {
  std::vector<Rule> rules;
  for (const EosParameter<Model>& parameter : Model::parameters()) {
    Rule rule = number(std::string(parameter.key), std::string(parameter.meaning));
    // A model admits zero with a bound just below it.
    const bool admits_zero = 0 > parameter.above && parameter.above > -1 / kMaxMagnitude;
    if (parameter.above > -kMaxMagnitude)
      rule.lower = {admits_zero ? 0 : parameter.above, admits_zero};
    rules.push_back(parameter.required ? rule
                                       : std::move(rule).otherwise(Model().*parameter.member));
  }
  return rules;
}

template <class Model>
Model read_parameters(const Node& node) {
  Model model;
  for (const EosParameter<Model>& parameter : Model::parameters())
    model.*parameter.member = node[parameter.key].number();
  return model;
}

}  // namespace starstate::deck
