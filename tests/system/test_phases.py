"""Real water, and its kinetic change of phase. The tables are those of IAPWS-95."""

import numpy as np
import pytest
from scipy.optimize import brentq
from scipy.special import erf

from harness import assert_identical
from slow_decks import ball, box

GAS_CONSTANT = 461.52
# The temperature; the pressure, the liquid's density and the latent heat at saturation.
SATURATED = {280: (991.82, 999.86, 2484.6e3), 373.15: (101418, 958.35, 2256.4e3),
             450: (932204, 890.34, 2025.2e3), 550: (6.1172e6, 755.81, 1562.7e3)}


def saturation_pressure(temperature):
    """Wagner and Pruss's."""
    t = 1 - temperature / 647.096
    return 22.064e6 * np.exp((-7.85951783 * t + 1.84408259 * t**1.5 - 11.7866497 * t**3
                              + 22.6807411 * t**3.5 - 15.9618719 * t**4 + 1.80122502 * t**7.5)
                             / (1 - t))


def below(height, dimension=1):
    return {"type": "box", "min": [-1] * dimension, "max": [height] + [1] * (dimension - 1)}


def kettle(temperature, pressure, cells=(20,), **sections):
    """A closed box of 1 mm, with water below 0.4 mm and its vapour above."""
    state = {"temperature": temperature, "pressure": pressure}
    return {"mesh": box(cells, [1e-3] * 3),
            "materials": {"water": {"library": "real_water"},
                          "vapour": {"library": "water_vapour"}},
            "phase_change": [{"from": "water", "to": "vapour", "model": "kinetic"}],
            "initial": [{"material": "vapour", **state},
                        {"material": "water", **state, "shape": below(4e-4, len(cells))}],
            "boundaries": {"default": "wall"}, **sections}


def balanced(starstate, deck, overrides=(), **options):
    run = starstate.run(deck, overrides, **options)
    balance = run.summary["balance"]
    assert max(abs(own["error"]) for own in [balance["energy"], *balance["mass"].values()]) < 1e-9
    return run


def supersaturation(snapshot):
    """The most by which the pressure of vapour exceeds that of saturation, as a factor."""
    is_vapour = snapshot["fraction_vapour"] > 0.5
    temperature = np.minimum(snapshot["temperature_vapour"][is_vapour], 647)
    return (snapshot["pressure"][is_vapour] / saturation_pressure(temperature)).max(initial=0)


@pytest.mark.parametrize("name, density", [("real_water", 998.2), ("real_seawater", 1025)])
@pytest.mark.parametrize("speed", [100, 1000, 3500])
def test_a_shock_in_real_water_has_rice_and_walshs_speed(starstate, name, density, speed):
    """3500 m/s is 25 GPa."""
    exact = 1483 + 25306 * np.log10(1 + speed / 5190)
    deck = {"mesh": box([100]), "materials": {"water": {"library": name}},
            "initial": [{"material": "water", "velocity": [-speed]}],
            "boundaries": {"x_min": "wall"}, "time": {"end": 0.6 / (exact - speed)}}
    pressure = np.median(starstate.run(deck).final["pressure"][10:50])
    assert (pressure - 101325) / (density * speed) == pytest.approx(exact, rel=0.026)


@pytest.mark.parametrize("name, capacity", [("real_water", 4184), ("real_seawater", 3993)])
def test_real_water_has_its_specific_heat(starstate, name, capacity):
    deck = kettle(294.15, 101325, time={"end": 1e-9})
    deck["materials"]["water"]["library"] = name
    deck["initial"][0].update(material="water", temperature=293.15)
    start = starstate.run(deck).initial
    enthalpy = start["internal_energy"] + start["pressure"] / start["density"]
    assert enthalpy[0] - enthalpy[-1] == pytest.approx(capacity, rel=0.02)


@pytest.mark.parametrize("temperature", SATURATED)
def test_the_two_phases_have_waters_density_and_latent_heat(starstate, temperature):
    pressure, density, latent_heat = SATURATED[temperature]
    start = starstate.run(kettle(temperature, pressure, time={"end": 1e-9})).snapshots[0]
    enthalpy = start["internal_energy"] + start["pressure"] / start["density"]
    print(temperature, start["density"][0] / density, (enthalpy[-1] - enthalpy[0]) / latent_heat)
    assert start["density"][0] == pytest.approx(density, rel=0.015)
    assert enthalpy[-1] - enthalpy[0] == pytest.approx(
        latent_heat, rel=0.005 if temperature < 400 else 0.03 if temperature < 500 else 0.12)


@pytest.mark.parametrize("temperature, start, accommodation, cells", [
    (280, 0.3, 1, [20]), (450, 2, 1, [21]), (550, 0.2, 0.06, [20]), (550, 1.5, 1, [21]),
    pytest.param(280, 3, 0.06, [21], marks=pytest.mark.validation),
    pytest.param(373.15, 0.5, 0.06, [13, 4], marks=pytest.mark.validation)])
def test_a_closed_box_settles_on_the_saturation_curve(starstate, temperature, start, accommodation,
                                                      cells):
    """The vapour's pressure starts at a multiple of the right one."""
    deck = kettle(temperature, start * SATURATED[temperature][0], cells, time={"end": 2e-3})
    run = balanced(starstate, deck, {"phase_change.0.accommodation": accommodation})
    final = run.final
    surface = final["temperature_water"][final["fraction_water"] > 0.5][-1]
    pressure = final["pressure"][final["fraction_vapour"] > 0.5]
    print(temperature, surface, pressure.mean() / saturation_pressure(surface),
          supersaturation(final), run.summary["steps"], run.summary["long_steps"])
    np.testing.assert_allclose(pressure, saturation_pressure(surface), rtol=0.005)
    assert supersaturation(final) < 1.01


@pytest.mark.parametrize("geometry", ["planar", "oblique", "spherical"])
def test_water_evaporates_at_the_rate_of_hertz_knudsen_and_schrage(starstate, geometry):
    """The vapour is held at 95% of saturation, by the size of its room."""
    pressure = 0.95 * saturation_pressure(300)
    deck = kettle(300, pressure, [40], time={"end": 1e-4})
    deck["mesh"] = {"x": {"spacing": [[0, 1e-3], [0.02, 1e-3], [1, 0.1]]}}
    deck["initial"][1]["shape"], area = ball([0], 0.0103), 1
    if geometry == "spherical":
        deck["mesh"]["geometry"], area = "spherical", 4 * np.pi * 0.0103**2
    if geometry == "oblique":
        deck["mesh"]["y"], area = deck["mesh"]["x"], np.pi / 2 * 0.0103
        deck["initial"][1]["shape"] = ball([0, 0], 0.0103)
    history = balanced(starstate, deck, {"phase_change.0.accommodation": 0.01}).history
    rate = (history["vapour.mass"][-1] - history["vapour.mass"][0]) / (1e-4 * area)
    exact = 2 * 0.01 / 1.99 * (pressure / 0.95 - pressure) / np.sqrt(2 * np.pi * GAS_CONSTANT * 300)
    print("rate", geometry, rate / exact)
    assert rate == pytest.approx(exact, rel=0.02)


def stefan_error(starstate, cells):
    """A layer of vapour grows between a wall 10 K above saturation and saturated water."""
    conductivity, excess, first, last = 2.5, 10, 2e-4, 6e-4
    capacity = 1.33 * 1398.55
    density = 101418 / (GAS_CONSTANT * (373.15 + excess / 2))
    diffusivity = conductivity / (density * capacity)
    root = brentq(lambda b: b * np.exp(b * b) * erf(b) * np.sqrt(np.pi)
                  - capacity * excess / 2256.4e3, 0, 1)
    deck = kettle(373.15, 101418, [cells],
                  boundaries={"x_min": {"type": "wall", "temperature": 373.15 + excess},
                              "x_max": "farfield"},
                  time={"end": (last**2 - first**2) / (4 * root**2 * diffusivity)})
    # Air beyond the water holds the pressure.
    state = {"temperature": 373.15, "pressure": 101418}
    deck["mesh"] = box([2 * cells], [2e-3])
    deck["initial"] += [{"material": "vapour", **state, "shape": below(first)}]
    deck["initial"][0]["material"], deck["initial"][1]["shape"] = "air", below(1.2e-3)
    deck["materials"]["air"] = {"library": "air"}
    run = balanced(starstate, deck, {"materials.vapour.conductivity": conductivity,
                                     "materials.water.conductivity": 60,
                                     "phase_change.0.accommodation": 1})
    layer = run.final["fraction_vapour"][:cells].sum() * 1e-3 / cells
    print("stefan", cells, layer / last - 1, run.summary["steps"])
    return abs(layer / last - 1)


@pytest.mark.validation
def test_stefans_layer_grows_as_the_root_of_time(starstate):
    errors = [stefan_error(starstate, cells) for cells in (10, 20, 40)]
    assert errors == pytest.approx([0.022, 0.012, 0.006], abs=0.003)


def test_water_boils_within_only_past_its_superheat(starstate):
    def vapour_made(temperature):
        deck = kettle(temperature, 101418, time={"end": 1e-4}, boundaries={"x_max": "farfield"})
        deck["initial"] = [{**deck["initial"][0], "material": "water"}]
        return balanced(starstate, deck).history["vapour.mass"][-1]

    assert vapour_made(373.15 + 39) == 0 < vapour_made(373.15 + 41)


def test_vapour_that_expands_turns_to_mist_and_stays_saturated(starstate):
    """A piston draws saturated vapour out to four times its volume, and pushes it back."""
    deck = kettle(373.15, 101418, [40], time={"end": 4e-4}, output={"times": [2e-4]})
    del deck["initial"][1]
    deck["bodies"] = {"piston": {"shape": {"type": "box", "min": [2e-4], "max": [1]},
                                 "velocity": [[0, 0], [1e-4, 6], [3e-4, -6], [4e-4, 0]]}}
    run = balanced(starstate, deck)
    drawn = run.snapshots[1]
    temperature = drawn["temperature_vapour"][:20].mean()
    wet = run.history["water.mass"].max() / run.history["vapour.mass"][0]

    def entropy(heat, part):
        latent_heat = 2256.4e3 + (1860 - 4200) * (heat - 373.15)
        return 4200 * np.log(heat) + (1 - part) * latent_heat / heat

    exact = brentq(lambda part: entropy(temperature, part) - entropy(373.15, 0), 0, 1)
    print("mist", temperature, wet, exact, supersaturation(drawn), run.history["water.mass"][-1])
    assert supersaturation(drawn) == pytest.approx(1, abs=0.02)
    assert wet == pytest.approx(exact, rel=0.1)
    assert run.history["water.mass"][-1] < run.history["water.mass"].max()


def test_air_stays_when_the_vapour_around_it_condenses(starstate):
    deck = kettle(293.15, 101325, time={"end": 3e-3}, boundaries={"default": "farfield"})
    deck["mesh"] = {"geometry": "spherical",
                    "x": {"spacing": [[0, 2e-5], [1e-3, 2e-5], [0.1, 0.01]]}}
    deck["materials"]["air"] = {"library": "air"}
    deck["initial"] = [{"material": "water"}, {"material": "vapour", "shape": ball([0], 6e-4)},
                       {"material": "air", "shape": ball([0], 5e-4)}]
    history = balanced(starstate, deck).history
    print("air", history["vapour.mass"][[0, -1]], history["air.mass"][[0, -1]])
    assert history["air.mass"][-1] == pytest.approx(history["air.mass"][0], rel=1e-12)
    assert history["vapour.mass"][-1] < 0.1 * history["vapour.mass"][0]


def test_the_ranks_and_a_restart_change_no_bit(starstate):
    deck = kettle(420, 2e5, [24, 20], time={"end": 2e-5}, output={"times": [1e-5]},
                  boundaries={"default": "wall", "y_min": "periodic", "y_max": "periodic"},
                  bodies={"rod": {"shape": ball([4.2e-4, 5e-4], 1.3e-4)}},
                  surface_tension=[{"between": ["water", "vapour"], "coefficient": 0.05}])
    deck["materials"]["air"] = {"library": "air"}
    deck["initial"] += [
        {"material": "air", "pressure": 2e5, "shape": ball([3e-4, 1e-4], 2e-4)},
        {"material": "water", "pressure": 2e5, "temperature": 480,
         "shape": ball([7e-4, 9e-4], 1.5e-4)}]
    whole = balanced(starstate, deck)
    starstate.run(deck, {"time.end": 1e-5}, ranks=4, output="parts")
    parts = starstate.run(deck, ranks=2, output="parts", flags=["--restart"])
    assert_identical(whole.final, parts.final)


@pytest.mark.parametrize("overrides, message", [
    ({"phase_change.0.latent_heat": 2e6}, "follows from the two materials"),
    ({"phase_change.0.model": "reservoir"}, "required key is missing"),
    ({"materials.vapour": {"library": "air"}}, "needs a 'saturation' curve"),
    ({"materials.vapour.saturation.a2": 30}, "the pressure falls"),
    ({"materials.water": {"library": "air"}}, "is not a liquid"),
    ({"scheme.interface": "level_set"}, "needs 'scheme.interface: conservative'")])
def test_a_change_that_cannot_be_is_refused(starstate, overrides, message):
    deck = kettle(300, 3000, time={"end": 1})
    assert message in starstate.check(deck, overrides, status=2).stderr


def random_kettle(seed):
    """Hot and cold water, vapour and air, with tension, in any geometry, among other features."""
    random = np.random.default_rng(seed)
    geometry, dimension = [("cartesian", 2), ("axisymmetric", 2), ("spherical", 1),
                           ("cartesian", 3)][seed % 4]
    pressure = 10 ** random.uniform(3.5, 6)

    def blob(material, temperature):
        return {"material": material, "temperature": temperature,
                "pressure": pressure * random.choice([1, 1, 0.3, 5]),
                "velocity": [random.uniform(-10, 10)] + [0] * (dimension - 1),
                "shape": ball(random.uniform(0, 1e-3, dimension), random.uniform(5e-5, 4e-4))}

    deck = kettle(random.uniform(280, 400), pressure, [[60], [22, 19], [10, 9, 8]][dimension - 1],
                  time={"end": 2e-4, "max_steps": 600},
                  boundaries={"default": random.choice(["wall", "farfield", "outflow"]).item()},
                  surface_tension=[{"between": ["water", name], "coefficient": 0.07,
                                    "contact_angle": random.uniform(20, 160)}
                                   for name in ("vapour", "air")[:random.integers(1, 3)]])
    deck["mesh"]["geometry"] = geometry
    deck["materials"]["air"] = {"library": "air"}
    deck["phase_change"][0]["accommodation"] = random.choice([0.06, 1])
    deck["initial"] += [blob("water", random.uniform(280, 550)), blob("air", 300),
                        blob("vapour", random.uniform(300, 2000))]
    extra = random.choice(["body", "gravity", "conduction", "solid", "nothing"])
    if extra == "body" and dimension > 1:
        deck["bodies"] = {"rod": {"shape": blob("air", 0)["shape"],
                                  "velocity": [random.choice([0, 3])] + [0] * (dimension - 1)}}
    if extra == "gravity" and dimension > 1:
        deck["gravity"] = [-1e4] + [0] * (dimension - 1)
    if extra == "conduction":
        deck["materials"]["water"].update(conductivity=0.6, viscosity=1e-3)
        deck["materials"]["vapour"].update(conductivity=0.025, viscosity=1e-5)
    if extra == "solid":
        deck["materials"]["metal"] = {"library": "aluminium_1100"}
        deck["initial"].append(blob("metal", 300))
    return deck


@pytest.mark.parametrize("seed", [
    *range(3), *(pytest.param(seed, marks=pytest.mark.validation) for seed in range(3, 60))])
def test_any_mixture_keeps_its_balance_and_its_step(starstate, seed):
    run = balanced(starstate, random_kettle(seed))
    step = run.history["dt"]
    assert step[2:-4].min(initial=step[1]) > 0.2 * step[1]
    assert all(np.isfinite(run.final[name]).all() for name in run.final.names)
