// The same deck, typed and saved in other ways.
#include <cstdint>
#include <random>

#include "deck/support.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);

namespace starstate::deck {
namespace {

void expect_same(const std::string& text) {
  static const std::string kClean = parse(bubble()).problem.resolved_deck;
  ASSERT_EQ(refusal(text), "accepted") << text;
  EXPECT_EQ(parse(text).problem.resolved_deck, kClean) << text;
}

std::string widened(const std::string& ascii, int width, bool big_endian) {
  std::string bytes(ascii.size() * width, '\0');
  for (std::size_t n = 0; n < ascii.size(); ++n)
    bytes[n * width + (big_endian ? width - 1 : 0)] = ascii[n];
  return bytes;
}

TEST(DeckForms, Encodings) {
  const std::string windows = replaced(bubble(), "\n", "\r\n");
  expect_same(windows);
  expect_same(replaced(bubble(), "\n", "\r"));
  expect_same("\xEF\xBB\xBF" + windows);
  expect_same("\xFF\xFE" + widened(windows, 2, false));
  expect_same("\xFE\xFF" + widened(windows, 2, true));
  expect_same(std::string("\xFF\xFE\0\0", 4) + widened(windows, 4, false));
  for (const int width : {2, 4}) {
    for (const bool big_endian : {false, true}) expect_same(widened(bubble(), width, big_endian));
  }
  expect_same("# 5 \xB5s at 20 \xB0, in Latin-1\n" + bubble());
  expect_same(replaced(bubble(), " ", "\u00A0"));
}

TEST(DeckForms, Numbers) {
  for (const char* ten :
       {"010", "10.0", "10.", "1e1", "1.0E+01", "1.0d1", "1D+1", "+10", ".1e2", "'10'"}) {
    expect_same(replaced(bubble(), "cells: 10", std::string("cells: ") + ten));
  }
  EXPECT_EQ(bubble_with({"initial.0.pressure=\u22122.5d\u22121"}).initial.regions[0].state.pressure,
            -0.25);
}

TEST(DeckForms, SpellingsAndLayout) {
  for (const auto& [from, to] : std::vector<std::pair<std::string, std::string>>{
           {"hllc", "HLLC"},
           {"ideal_gas", "Ideal Gas"},
           {"cfl", "CFL"},
           {"{default: wall}", "Wall"},
           {"{default: wall}", "{default: {type: wall}}"},
           {"[0.5, 0.5]", "[\n\t\t0.5,\n\t\t0.5]"},
           {"pressure: 9", "pressure:\t9\t# tabs between words"},
           {"mesh:", "%YAML 1.2\n---\nmesh:"},
           {"cfl: 0.4}\n", "cfl: 0.4}\noutput:\n...\n---\n"}}) {
    expect_same(replaced(bubble(), from, to));
  }
}

TEST(DeckForms, AnchorsAndMergeKeys) {
  const std::string merged = replaced(bubble(), "{material: water, density: 1, pressure: 1}",
                                      "{density: *one, <<: [*wet, {pressure: 7}]}");
  const std::string anchors = ": {a: &one 1, b: &wet {material: water, density: 5, pressure: 1}}\n";
  expect_same("x-common" + anchors + merged);
  expect_same("shared" + anchors + merged);
}

TEST(DeckForms, VectorsMayEndInZeros) {
  const Problem problem = bubble_with({"initial.1.velocity=[1, 2, 0]"});
  EXPECT_EQ(problem.initial.regions[1].state.velocity, Vec3(1, 2, 0));
}

TEST(DeckForms, TheSmallestDeck) {
  const Deck smallest = parse(
      "{mesh: {x: {range: [0, 1], cells: 1}}, materials: {a: {eos: {type: ideal_gas, gamma: 2}}},\n"
      " initial: {material: a, density: 1, velocity: 3, pressure: 1}, time: {max_steps: 1}}");
  EXPECT_EQ(smallest.problem.initial.regions.at(0).state.velocity, Vec3(3, 0, 0));
  EXPECT_THAT(smallest.warnings, testing::IsEmpty());
}

TEST(DeckForms, NamesStayText) {
  for (const std::string name : {"água", "soda lime", "a<b&\"c\", d", "007", "null", "1.5"}) {
    const Problem problem = parse(replaced(bubble(), "air", "'" + name + "'")).problem;
    EXPECT_EQ(problem.materials[1].name, name);
    EXPECT_EQ(parse(problem.resolved_deck).problem.materials[1].name, name);
  }
}

TEST(DeckForms, DamagedSamplesAreReadOrRefused) {
  std::mt19937 random(1);
  constexpr std::string_view kBytes = "\n\t ,:-.[]{}&*#'\"0159e";
  for (const char* name : {"bubble.yaml", "overridden.txt", "power.csv"}) {
    for (int trial = 0; trial < 100; ++trial) {
      std::string text = read_bytes(sample_path(name), 1);
      const std::size_t at = random() % text.size();
      const std::size_t cut = random() % 3;
      text.replace(at, cut, 1, kBytes[random() % kBytes.size()]);
      const std::vector<std::uint8_t> bytes(text.begin(), text.end());
      EXPECT_NO_THROW(LLVMFuzzerTestOneInput(bytes.data(), bytes.size())) << text;
    }
  }
}

}  // namespace
}  // namespace starstate::deck
