// Collects a deck's mistakes, so that the user sees them all at once.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "deck/node.hpp"

namespace starstate::deck {

class Report {
 public:
  Report(std::filesystem::path file, std::vector<std::string> overrides);

  const std::filesystem::path& file() const { return file_; }

  /// Records a mistake. Beyond kMaxMistakesShown it gives up, and throws them all.
  void mistake(const Place& place, const std::string& path, const std::string& text);
  void mistake(const Node& node, const std::string& text);
  /// Records the mistake and throws Abandoned.
  [[noreturn]] void refuse(const Node& node, const std::string& text);
  void warn(const Node& node, const std::string& text);

  /// Does work that stands or falls alone. False if it was abandoned.
  static bool attempt(const std::function<void()>& work);

  /// An InputError with a line for each mistake, in the order of the file.
  void throw_if_mistaken() const;
  const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  struct Mistake {
    Place place;
    std::string message;
  };

  std::string listing() const;
  std::string message(const Place& place, const std::string& path, const std::string& text) const;

  std::filesystem::path file_;
  std::vector<std::string> overrides_;
  std::vector<Mistake> mistakes_;
  std::vector<std::string> warnings_;
};

}  // namespace starstate::deck
