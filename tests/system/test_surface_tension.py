"""Surface tension, against Laplace, Lamb, Young, Neumann and Hysing."""

import numpy as np
import pytest
from scipy.optimize import brentq, curve_fit

from harness import assert_identical
from slow_decks import ball, box

MATERIALS = {"liquid": {"eos": {"type": "stiffened_gas", "gamma": 7, "p_c": 1e4}},
             "gas": {"eos": {"type": "ideal_gas", "gamma": 1.4}}}
AMBIENT = 1000
GEOMETRIES = {"planar": (2, 1), "axisymmetric": (2, 2), "3d": (3, 2), "spherical": (1, 2)}


def drop(geometry, cells, shape, jump=0, **sections):
    """A liquid of density 1 and tension 1, in a gas of density 0.001, in a mirrored box of 0.25."""
    dimension = GEOMETRIES[geometry][0]
    mesh = box([cells] * dimension, [0.25] * 3)
    if geometry in ("axisymmetric", "spherical"):
        mesh["geometry"] = geometry
    return {"mesh": mesh, "materials": MATERIALS,
            "surface_tension": [{"between": ["liquid", "gas"], "coefficient": 1}],
            "initial": [{"material": "gas", "density": 0.001, "pressure": AMBIENT},
                        {"material": "liquid", "density": 1, "pressure": AMBIENT + jump,
                         "shape": shape}],
            "boundaries": {"default": "symmetry"}, **sections}


def viscous(viscosity):
    """The gas is as heavy as the liquid, and both are this viscous."""
    return {"initial.0.density": 1, "materials.gas.viscosity": viscosity,
            "materials.liquid.viscosity": viscosity}


def balanced(starstate, deck, overrides=(), **options):
    run = starstate.run(deck, overrides, **options)
    assert run.summary["balance"]["largest_error"] < 1e-10
    return run


def top_speed(snapshot):
    return np.linalg.norm(snapshot["velocity"], axis=-1).max()


def jump_of(snapshot):
    pressure, liquid = snapshot["pressure"], snapshot["fraction_liquid"]
    return pressure[liquid == 1].mean() - pressure[liquid == 0].mean()


@pytest.mark.parametrize("geometry, long_steps", [
    ("planar", True), ("spherical", True),
    *[pytest.param(*case, marks=pytest.mark.validation)
      for case in [("planar", False), ("axisymmetric", True), ("3d", True)]]])
def test_a_drop_at_rest_has_laplaces_jump_and_its_currents_die(starstate, geometry, long_steps):
    """It starts at the gas's pressure, with 8 cells to its radius."""
    dimension, curvatures = GEOMETRIES[geometry]
    viscous_times = 3 if geometry == "3d" else 2
    deck = drop(geometry, 16, ball([0] * dimension, 0.127),
                time={"end": viscous_times * 0.127**2 / 0.01, "long_steps": long_steps})
    run = balanced(starstate, deck, viscous(0.01))
    print("jump", jump_of(run.final) * 0.127 / curvatures, "speed", top_speed(run.final))
    assert jump_of(run.final) == pytest.approx(curvatures / 0.127, rel=0.005)
    assert top_speed(run.final) < 1e-6 * np.sqrt(1 / 0.127)
    assert run.history["surface.energy"][-1] == pytest.approx(
        {"planar": np.pi / 2, "axisymmetric": 2 * np.pi * 0.127, "3d": np.pi / 2 * 0.127,
         "spherical": 4 * np.pi * 0.127}[geometry] * 0.127, rel=0.01)


def frequency_of(time, energy, guess):
    def model(t, size, decay, frequency):
        return size * np.exp(-decay * t) * (1 - np.cos(frequency * t))

    return curve_fit(model, time, energy, [energy.max() / 2, 0, guess])[0][1:]


@pytest.mark.parametrize("geometry, cells, long_steps", [
    ("planar", 32, True), ("axisymmetric", 32, True),
    pytest.param("planar", 32, False, marks=pytest.mark.validation),
    pytest.param("3d", 32, True, marks=pytest.mark.validation)])
def test_a_drop_rings_as_lamb_says(starstate, geometry, cells, long_steps):
    """An ellipse or a spheroid of mean radius 0.1. The kinetic energy has twice the frequency."""
    dimension, curvatures = GEOMETRIES[geometry]
    stretch = 1.04
    radii = [0.1 * stretch] + [0.1 * stretch ** (-1 / curvatures)] * (dimension - 1)
    shape = {"type": "ellipsoid", "center": [0] * dimension, "radii": radii}
    exact = 2 * np.sqrt((6 / 1.001 if curvatures == 1 else 24 / 3.002) / 0.1**3)
    deck = drop(geometry, cells, shape, curvatures / 0.1,
                time={"end": 8 * np.pi / exact, "long_steps": long_steps})
    run = balanced(starstate, deck, {"initial.0.pressure": 200,
                                     "initial.1.pressure": 200 + curvatures / 0.1})
    history = run.history
    decay, frequency = frequency_of(history["time"], history["kinetic_energy"], exact)
    print("frequency", frequency / exact, "loss in a period", decay * 4 * np.pi / exact)
    assert frequency == pytest.approx(exact, rel=0.015)
    assert -0.01 < decay * 4 * np.pi / exact < 0.05
    assert (run.summary["long_steps"] > 0) == long_steps


@pytest.mark.validation
@pytest.mark.parametrize("velocity", [[0, 0], [0.7, 0.3]])
def test_a_free_drop_off_the_meshs_lines_stays_round_and_wanders_slowly(starstate, velocity):
    """With no viscosity, for fifteen periods, at rest and in flight."""
    deck = drop("planar", 32, ball([0.1265, 0.124], 0.075), 1 / 0.075, time={"end": 0.8},
                boundaries={"default": "periodic"})
    run = balanced(starstate, deck, {f"initial.{n}.velocity": velocity for n in (0, 1)})
    history = run.history
    drift = [history[f"liquid.momentum_{axis}"] / history["liquid.mass"] - speed
             for axis, speed in zip("xy", velocity)]
    print("wander", np.hypot(*drift).max() * np.sqrt(0.075), jump_of(run.final) * 0.075)
    assert np.hypot(*drift).max() < 0.03 / np.sqrt(0.075)
    assert jump_of(run.final) == pytest.approx(1 / 0.075, rel=0.01)


def test_the_books_give_the_fluid_what_the_surface_loses(starstate):
    shape = {"type": "ellipsoid", "center": [0, 0], "radii": [0.16, 0.08]}
    run = balanced(starstate, drop("planar", 32, shape, 9, time={"end": 0.3}), viscous(0.03))
    energy = run.history["surface.energy"]
    ellipse = np.pi * (3 * 0.24 - np.sqrt(0.56 * 0.4))  # Ramanujan's.
    lost = (ellipse - 2 * np.pi * np.sqrt(0.16 * 0.08)) / 4
    print("lost", lost, energy[0] - energy[-1], run.summary["balance"]["energy"])
    assert run.summary["balance"]["energy"]["surface_tension"] == pytest.approx(lost, rel=0.02)
    assert energy[0] - energy[-1] == pytest.approx(lost, rel=0.05)


def hysing(cells):
    """The left half of case 1 of Hysing et al. (2009), at a Mach number of 0.01."""
    def fluid(density, viscosity):
        return {"eos": {"type": "stiffened_gas", "gamma": 4, "p_c": 250 * density},
                "viscosity": viscosity}

    def state(density):
        return {"density": density, "pressure": 1e4, "hydrostatic": [0, 0.5]}

    return {"mesh": box([cells // 2, 2 * cells], [0.5, 2]),
            "materials": {"liquid": fluid(1000, 10), "gas": fluid(1000, 1)},
            "surface_tension": [{"between": ["liquid", "gas"], "coefficient": 24.5}],
            "gravity": [0, -0.98],
            "initial": [{"material": "liquid", **state(1000)},
                        {"material": "gas", **state(100), "shape": ball([0, 0.5], 0.25)}],
            "boundaries": {"default": "symmetry", "y_min": "wall", "y_max": "wall"},
            "time": {"end": 3}, "output": {"bubbles": ["gas"]}}


@pytest.mark.parametrize("cells", [32, pytest.param(80, marks=pytest.mark.validation)])
def test_hysings_bubble_rises_as_the_benchmark_does(starstate, cells):
    history = balanced(starstate, hysing(cells)).history
    time, height = history["time"], history["gas.centroid_y"]
    samples = np.linspace(0, 3, 31)
    speed = np.diff(np.interp(samples, time, height)) / 0.1
    print("speed", speed.max() / 0.2417, "height", height[-1] / 1.0817)
    assert speed.max() == pytest.approx(0.2417, rel=0.02)
    assert height[-1] == pytest.approx(1.0817, rel=0.02)


def angle_of_cap(volume, height, curvatures):
    """In degrees, of a circle's segment or a sphere's cap."""
    def excess(angle):
        radius = height / (1 - np.cos(angle))
        if curvatures == 1:
            return radius**2 * (angle - np.sin(angle) * np.cos(angle)) - volume
        return np.pi * height**2 * (radius - height / 3) - volume

    return np.degrees(brentq(excess, 0.05, 3.1))


@pytest.mark.parametrize("geometry, angle, floor", [
    ("planar", 50, None), ("axisymmetric", 130, None), ("planar", 120, 0.0331),
    *[pytest.param(*case, marks=pytest.mark.validation) for case in [
        ("planar", 25, None), ("planar", 150, None), ("axisymmetric", 50, 0.0365),
        ("planar", 90, 0.0365), ("planar", 40, 0.03125), ("3d", 60, None), ("3d", 120, 0.0331)]]])
def test_a_drop_on_a_wall_takes_its_contact_angle(starstate, geometry, angle, floor):
    """The wall lies across x. It is a side, or a body's face at `floor`."""
    dimension, curvatures = GEOMETRIES[geometry]
    deck = drop(geometry, 32 if dimension == 2 else 24,
                ball([floor or 0] + [0] * (dimension - 1), 0.09), curvatures / 0.09,
                boundaries={"default": "symmetry", "x_min": "wall"}, time={"end": 0.8})
    if floor:
        deck["bodies"] = {"floor": {"shape": {"type": "box", "min": [-1] * dimension,
                                              "max": [floor] + [1] * (dimension - 1)}}}
    run = balanced(starstate, deck, {**viscous(0.01), "surface_tension.0.contact_angle": angle})
    liquid = run.final["fraction_liquid"]
    height = liquid[(0,) * (dimension - 1)].sum() * 0.25 / liquid.shape[-1]
    mirrors = 1 if geometry == "axisymmetric" else 2 ** (dimension - 1)
    found = angle_of_cap(mirrors * run.history["liquid.volume"][-1], height, curvatures)
    print("angle", angle, floor, found, "speed", top_speed(run.final))
    assert found == pytest.approx(angle, abs=4 if floor else 2)


def lens(**sections):
    """Oil between water and air, with a tension of 1 between each two."""
    deck = drop("planar", 40, {"type": "box", "min": [-1, -1], "max": [1, 0.125]}, **sections)
    deck["materials"] = {name: {**MATERIALS["liquid"], "viscosity": 0.01}
                         for name in ("gas", "liquid", "oil")}
    deck["initial"][0]["density"] = 1
    deck["initial"].append({**deck["initial"][1], "material": "oil",
                            "shape": ball([0, 0.125], 0.07)})
    deck["surface_tension"] += [{"between": ["oil", name], "coefficient": 1}
                                for name in ("gas", "liquid")]
    return deck


@pytest.mark.validation
def test_a_lens_between_two_fluids_has_neumanns_angles(starstate):
    run = balanced(starstate, lens(time={"end": 0.6}))
    thickness = run.final["fraction_oil"][:, 0].sum() * 0.25 / 40
    found = angle_of_cap(run.history["oil.volume"][-1], thickness / 2, 1)
    print("angle", found, top_speed(run.final))
    assert found == pytest.approx(60, abs=4)


def test_the_ranks_and_a_restart_change_no_bit(starstate):
    deck = lens(time={"end": 0.01}, boundaries={"default": "wall", "x_max": "farfield"},
                bodies={"rod": {"shape": ball([0.13, 0.118], 0.031)}}, gravity=[0, -1])
    deck["surface_tension"][0]["contact_angle"] = 55
    deck["output"] = {"times": [0.006]}
    whole = balanced(starstate, deck)
    starstate.run(deck, {"time.end": 0.006}, ranks=3, output="parts")
    parts = starstate.run(deck, ranks=2, output="parts", flags=["--restart"])
    assert whole.summary["long_steps"] > 0
    assert_identical(whole.final, parts.final)


@pytest.mark.parametrize("overrides, message", [
    ({"surface_tension.0.between": ["gas", "gas"]}, "two different materials"),
    ({"surface_tension.0.contact_angle": 5}, "contact_angle"),
    ({"materials.gas.eos": {"type": "void"}}, "a void can bear no surface tension"),
    ({"scheme.interface": "level_set"}, "needs 'scheme.interface: conservative'")])
def test_a_surface_that_cannot_be_is_refused(starstate, overrides, message):
    deck = drop("planar", 8, ball([0, 0], 0.1), time={"end": 1})
    assert message in starstate.check(deck, overrides, status=2).stderr
