// Variations on samples/bubble.yaml.
#pragma once

#include <gmock/gmock.h>
#include <unistd.h>

#include <fstream>

#include "deck/deck.hpp"
#include "starstate/errors.hpp"
#include "text/text.hpp"

namespace starstate::deck {

using Overrides = std::vector<std::string>;
using testing::HasSubstr;

inline std::filesystem::path sample_path(const std::string& name) {
  return STARSTATE_SOURCE_DIR "/tests/deck/samples/" + name;
}

inline std::string bubble() { return read_bytes(sample_path("bubble.yaml"), 1); }

inline std::string replaced(std::string text, const std::string& from, const std::string& to) {
  EXPECT_THAT(text, HasSubstr(from));
  replace_all(text, from, to);
  return text;
}

inline Deck parse(const std::string& text, const Overrides& overrides = {}) {
  return parse_deck(text, "deck.yaml", overrides);
}

inline Problem bubble_with(const Overrides& overrides) {
  return parse(bubble(), overrides).problem;
}

template <class Work>
std::string refusal_of(const Work& work) {
  try {
    work();
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

inline std::string refusal(const std::string& text, const Overrides& overrides = {}) {
  return refusal_of([&] { parse(text, overrides); });
}

class ScratchFolder {
 public:
  ScratchFolder() { std::filesystem::create_directories(path_); }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() { std::filesystem::remove_all(path_); }

  std::filesystem::path write(const std::string& name, const std::string& bytes) const {
    std::ofstream(path_ / name, std::ios::binary) << bytes;
    return std::filesystem::canonical(path_ / name);
  }

 private:
  std::filesystem::path path_ = testing::TempDir() + "starstate_deck_" + std::to_string(getpid());
};

}  // namespace starstate::deck
