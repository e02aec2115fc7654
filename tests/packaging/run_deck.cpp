// Usage: run_deck DECK FOLDER
#include <starstate/run.hpp>

int main(int count, char** arguments) {
  if (count != 3) return 2;
  starstate::RunOptions options;
  options.output = arguments[2];
  return starstate::run_deck(arguments[1], options).ending == starstate::Ending::kEndTime ? 0 : 1;
}
