// Keeps a warning that is given for many regions or probes from burying the others.
#pragma once

#include <map>
#include <string>
#include <vector>

namespace starstate::deck {

/// Warnings are of one kind if they end in the same words, numbers and quoted names apart.
class WarningCap {
 public:
  /// Whether to show this one. If not, it is counted.
  bool admits(const std::string& warning);
  /// A line for each kind of which some were not admitted since the last call.
  std::vector<std::string> take_omissions();

 private:
  struct Kind {
    int shown = 0;
    int omitted = 0;
    std::string last;
  };
  std::map<std::string, Kind> kinds_;
};

/// The first few of each kind, and then the omissions.
std::vector<std::string> capped(const std::vector<std::string>& warnings);

}  // namespace starstate::deck
