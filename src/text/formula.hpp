// Arithmetic in x, y, z and t, as a deck spells it. Nothing else in the project uses muparser.
#pragma once

#include <array>
#include <memory>
#include <string_view>
#include <vector>

namespace starstate {

/// It knows a fixed list of pure functions, and so cannot reach files or commands, and gives the
/// same value on every rank. Copies share their working space: use them from one thread.
class Formula {
 public:
  /// Throws InputError, which says what is wrong and where in the text.
  explicit Formula(std::string_view text);

  /// NaN or infinite where the arithmetic is.
  double operator()(const std::array<double, 3>& point, double time = 0) const;

  /// Of 'x', 'y', 'z' and 't'.
  bool uses(char variable) const;
  /// Those that stand in its text, without their signs.
  const std::vector<double>& numbers() const;

 private:
  struct Program;
  std::shared_ptr<Program> program_;
};

}  // namespace starstate
