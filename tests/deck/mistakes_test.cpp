// Each mistake is an InputError, with one line that names its place and its cause.
#include "deck/support.hpp"

namespace starstate::deck {
namespace {

using testing::ElementsAre;
using testing::Not;

struct Slip {
  std::string right;
  std::string typed;
  std::string message;
};

void expect_one_line(const std::string& message, const std::string& part) {
  EXPECT_THAT(message, HasSubstr(part));
  EXPECT_THAT(message, Not(HasSubstr("\n")));
}

void expect_refused(const std::vector<Slip>& slips) {
  for (const Slip& slip : slips) {
    expect_one_line(refusal(replaced(bubble(), slip.right, slip.typed)), slip.message);
  }
}

// Each case is its overrides, and then a part of the message.
void expect_refused(const std::string& text, const std::vector<Overrides>& cases) {
  for (const Overrides& each : cases) {
    expect_one_line(refusal(text, {each.begin(), each.end() - 1}), each.back());
  }
}

TEST(DeckMistakes, KeysAndNames) {
  expect_refused({
      {"pressure: 9", "presure: 9",
       "deck.yaml:14: initial[1].presure: unknown key; did you mean 'pressure'?"},
      {"scheme", "shceme", ":16: shceme: unknown key; did you mean 'scheme'?"},
      {"center", "centre", "did you mean 'center'?"},
      {"type: sphere", "tpye: sphere", "did you mean 'type'"},
      {"flux", "wind", "unknown key; the choices are flux, limiter, interface, integrator"},
      {"hllc", "hlc", ":16: scheme.flux: unknown name 'hlc'; did you mean 'hllc'?"},
      {"ideal_gas", "ideal",
       ":8: materials.air.eos.type: unknown name 'ideal'; did you mean 'ideal_gas'?"},
      {"material: air", "material: Air",
       ":11: initial[1].material: unknown material 'Air'; did you mean 'air'?"},
      {"    density: 1.4\n", "", ":11: initial[1].density: required key is missing"},
      {"density: 1.4", "density:", ":13: initial[1].density: the value is missing"},
      {"cfl: 0.4", "cfl: 0.4, step: 0.1", "give either 'step' or 'cfl', not both"},
      {"cfl: 0.4", "cfl: 0.4, CFL: 0.3", "time.CFL: duplicate key"},
      {"pressure: 9", "pressure: 9\n    pressure: 8",
       ":15: initial[1].pressure: duplicate key, first given on line 14"},
      {"cells: 10", "cells:10", "with a space after the colon"},
  });
}

TEST(DeckMistakes, Numbers) {
  expect_refused({
      {"density: 1.4", "density: 1,4", ":13: initial[1].density: '1,4' has a decimal comma"},
      {"gamma: 1.4", "gamma: 1,4", ":8: materials.air.eos.gamma: '1,4' has a decimal comma"},
      {"[0.5, 0.5]", "[0,5, 0,5]", "decimal comma"},
      {"[0.5, 0.5]", "[0.5 0.5]", "commas between numbers"},
      {"pressure: 9", "pressure: 9 MPa", ":14: initial[1].pressure: '9 MPa' has a unit"},
      {"radius: 0.2", "radius: 2dm", "has a unit or other text, 'dm'"},
      {"pressure: 9", "pressure: 9 000", "thousands separator"},
      {"pressure: 9", "pressure: 9*10^5", "arithmetic"},
      {"pressure: 9", "pressure: 9e", "no exponent"},
      {"pressure: 9", "pressure: .nan", "NaN"},
      {"pressure: 9", "pressure: NaN", "NaN"},
      {"pressure: 9", "pressure: -.inf", "infinity"},
      {"pressure: 9", "pressure: 1e999", "outside the range"},
      {"pressure: 9", "pressure: [9]", "must be a number, not a list"},
      {"cells: 10", "cells: 10.5", "whole number"},
      {"cells: 10", "cells: 0", ":2: mesh.x.cells: must be at least 1, not 0"},
  });
}

TEST(DeckMistakes, Syntax) {
  expect_refused({
      {"    density", "\tdensity", ":13: the line is indented with a tab"},
      {"cells: 10}", "cells: 10", ":2: not valid YAML: this '{' lacks its '}'"},
      {"    density", "     density", ":13: not valid YAML"},
      {"time:", "---\ntime:", ":18: a second YAML document"},
      {"mesh:", "```yaml\nmesh:", "Markdown fence"},
      {"mesh:", "PK\3\4", "save it as plain text"},
      {"hllc", "hl\1lc", ":16: this is not plain text"},
  });
  expect_one_line(refusal("# nothing\n"), "the deck is empty");
  expect_one_line(refusal("a sentence"), "the deck must be a map");
  expect_one_line(refusal(","), "stray comma");
  EXPECT_THAT(refusal_of([] { read_deck("absent.yaml"); }), HasSubstr("absent.yaml: cannot read"));
  EXPECT_THAT(refusal_of([] { read_deck(sample_path("")); }), HasSubstr("directory"));
}

TEST(DeckMistakes, Overrides) {
  expect_refused(bubble(), {
                               {"time.edn=2",
                                "--set 'time.edn=2': time.edn: unknown key; did you mean 'end'?"},
                               {"time.edn=null", "did you mean 'end'?"},
                               {"time.end", "key.path=value"},
                               {"time.end=", "the value is missing"},
                               {"time..end=1", "empty key"},
                               {"time.end=[1", "not valid YAML"},
                               {"time.end.x=1", "must be a number, not a map"},
                               {"initial.5.pressure=1", "no item 5 in a list of 2"},
                               {"initial.pressure=1", "must be the number of an item"},
                               {"materials.watr.eos.gamma=2", "did you mean 'water'?"},
                           });
}

TEST(DeckMistakes, Meshes) {
  expect_refused(
      bubble(),
      {
          {"mesh.x.range=[1, 1]", "must be less than"},
          {"mesh.x.range=[1, 1.00000000000001]", "too narrow"},
          {"mesh.x.spacing=[[0, 1], [0, 1]]", "coordinates must increase"},
          {"mesh.x.spacing=[[0, 1], [1, 0]]", "width must be positive"},
          {"mesh.y=null", "mesh.z={range: [0, 1], cells: 2}", "needs a y axis"},
          {"mesh.geometry=spherical", "has one axis"},
          {"mesh.geometry=axisymmetric", "mesh.y.range.0=-1", "cannot start below zero"},
          {"mesh.geometry=axisymmetric", "gravity=[0, -9.8]", "along the axis"},
          {"output.probes.far=[0.5, 2.1]", "output.probes.far: y = 2.1 is outside the mesh"},
          {"output.lines.a={from: [0, 0], to: [2, 0]}", "outside the mesh"},
          {"initial.1.velocity=[1]", "has 1 component but the mesh is 2D"},
          {"initial.1.velocity=[1, 2, 3]", "has 3 components but the mesh is 2D"},
      });
}

TEST(DeckMistakes, StatesAndShapes) {
  expect_refused(
      bubble(),
      {
          {"materials.air.eos.gamma=1", "gamma: must be greater than 1"},
          {"materials.water.eos.p_c=-1", "p_c: must be at least 0"},
          {"materials.water.eos.b=2", "initial[0].density: impossible state of 'water'"},
          {"materials.water.min_pressure=2", "below the min_pressure"},
          {"materials.water.conductivity=2", "needs a temperature law"},
          {"initial.1.density=-1", "density: must be at least 0"},
          {"initial.1.pressure=0", "initial[1].pressure: impossible state of 'air'"},
          {"initial.1.shape=null", "needs a 'shape'"},
          {"initial.0=null", "the background, and has no shape"},
          {"initial.0.snapshot=absent.h5", "there is no file 'absent.h5'"},
          {"initial.1.shape.radius=0", "radius: must be greater than 0"},
          {"initial.1.shape={type: halfspace, point: [0, 0], normal: [0, 0]}", "zero vector"},
          {"initial.1.shape={type: box, min: [0, 1], max: [1, 1]}", "the box is empty: along y"},
          {"initial.1.shape={type: cylinder, from: [0, 1], to: [0, 1], radius: 1}", "no length"},
          {"initial.1.shape={type: cone, from: [0, 0], to: [0, 1], radius: 0}",
           "the cone is empty"},
          {"time.cfl=1.5", "must be at most 1"},
          {"riemann.adapt_steps=true", "do not apply"},
      });
}

TEST(DeckMistakes, Boundaries) {
  expect_refused(
      bubble(),
      {
          {"boundaries.y_max=periodic", "y_max is periodic, so y_min must be periodic too"},
          {"mesh.geometry=axisymmetric", "boundaries=periodic", "y_max ends the radius"},
          {"mesh.geometry=axisymmetric", "boundaries.y_min=outflow", "must be 'symmetry'"},
          {"boundaries.x_min={type: wall, velocity: [1, 0]}", "can only slide along itself"},
          {"boundaries.x_min={material: air, density: 1, pressure: -1}", "impossible state"},
      });
}

TEST(DeckMistakes, Lasers) {
  const std::string lit =
      bubble() + "laser: {origin: [0, 0], direction: [1, 0], radius: 0.1, power: 1}";
  const ScratchFolder folder;
  const std::string table = folder.write("power.csv", "time,power\n0,1\n2,-1\n").string();
  expect_refused(
      lit,
      {
          {"laser.direction=[-1, 0]", "the beam misses the mesh"},
          {"laser.origin=[-1, -0.2]", "the beam misses the mesh"},
          {"laser.origin=[-1, -0.2]", "laser.half_angle=2.8", "the beam misses the mesh"},
          {"laser.origin=[-1, -0.2]", "laser.half_angle=2.9",
           "accepted"},  // atan(0.1 / 2) is 2.86.
          {"mesh.geometry=axisymmetric", "laser.origin.1=0.1",
           "laser.origin: the beam is off the axis"},
          {"mesh.geometry=axisymmetric", "laser.direction.1=1", "the beam is off the axis"},
          {"mesh.geometry=spherical", "mesh.y=null", "initial.1=null", "no spherical symmetry"},
          {"laser.power=[[0, 1], [2, 1], [1, 1]]", "laser.power[2]: the table runs backwards"},
          {"laser.power=[[0, 1], [2, -1]]", "cannot be negative"},
          {"laser.power.file=" + table, "power.csv:3: the power cannot be negative"},
          {"materials.air.temperature.cv=1",
           "phase_change={from: water, to: air, temperature: 1, latent_heat: 1}",
           "phase_change[0].from: a phase change needs a temperature law"},
      });
}

TEST(DeckMistakes, UnsafeNames) {
  expect_refused({
      {"air", "../air", "a name cannot hold '/'"},
      {"air", "=air", "formula"},
      {"air", R"("a\nb")", "control characters"},
      {"air", "\xE1gua", "save the deck as UTF-8"},
      {"air", std::string(65, 'a'), "limit of 64 bytes"},
  });
}

TEST(DeckMistakes, Limits) {
  std::string bomb = "a0: &a0 [x, x, x, x, x, x, x, x, x]\n";
  for (int n = 1; n < 10; ++n) {
    bomb += "a" + std::to_string(n) + ": &a" + std::to_string(n) + " [";
    for (int copy = 0; copy < 9; ++copy) bomb += "*a" + std::to_string(n - 1) + ",";
    bomb += "]\n";
  }
  expect_one_line(refusal(bomb), "aliases expanded the deck is over the limit");
  expect_one_line(refusal("a: &a [*a]"), "contains it");
  expect_one_line(refusal("a: " + std::string(50'000, '[')), "nesting is deeper than the limit");
  expect_refused(bubble(),
                 {
                     {"mesh.x.cells=4294967297", "over the limit"},
                     {"mesh.x.spacing=[[0, 1e-90], [1, 1e-90]]", "over the limit"},
                     {"initial.1=null", "mesh={x: &a {range: [0, 1], cells: 1e7}, y: *a, z: *a}",
                      "of memory, are over the limit"},
                 });
  std::string strewn = bubble();
  for (int n = 0; n < 200; ++n) strewn += "key" + std::to_string(n) + ": 1\n";
  EXPECT_THAT(refusal(strewn), testing::EndsWith("Reading stopped at 100 mistakes."));
  const ScratchFolder folder;
  const auto large = folder.write("large.yaml", bubble() + std::string(1 << 20, '#'));
  EXPECT_THAT(refusal_of([&] { read_deck(large); }), HasSubstr("limit of 1 MiB"));
}

TEST(DeckMistakes, AreAllReportedAtOnceInOrder) {
  std::string text = replaced(bubble(), "flux", "flux: roe, flux");
  text = replaced(replaced(text, "pressure: 9", "pressure: -9"), "p_c: 24", "p_c: 24 Pa");
  const std::string message = refusal(text + "outptu: {}", {"output.probes.p=[5, 0]"});
  EXPECT_THAT(split(message, '\n'),
              ElementsAre(HasSubstr(":6: "), HasSubstr(":14: "), HasSubstr(":16: "),
                          HasSubstr(":18: "), HasSubstr("outside the mesh")));
}

TEST(DeckWarnings, NameWhatIsLegalButUnlikelyToBeMeant) {
  EXPECT_THAT(parse(bubble()).warnings, testing::IsEmpty());
  for (const auto& [setting, warning] : std::vector<std::pair<std::string, std::string>>{
           {"initial.1.shape.radius=0.07", "deck.yaml:11: initial[1]: the region is thinner than"},
           {"initial.1.shape.center=[9, 9]", "initial[1]: the region covers no cell"},
           {"initial.1.shape.radius=9", "initial[0]: the region covers no cell: later regions"},
           {"initial.0.hydrostatic=[0, 0]", "without 'gravity'"},
           {"boundaries.z_min=wall", "no z axis"},
           {"time.step=0.01", "Courant number may reach 2"},
           {"output.interval=1e-6", "1e+06 snapshots"}}) {
    EXPECT_THAT(parse(bubble(), {setting}).warnings, ElementsAre(HasSubstr(warning)));
  }
}

}  // namespace
}  // namespace starstate::deck
