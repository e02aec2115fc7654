"""Charges of TNT against the similitude laws (Cole 1948) and the table of TM 5-1300."""

import numpy as np
import pytest

from harness import load_deck

long = pytest.mark.validation


@pytest.mark.parametrize("mass, depth", [
    (1, 500), *(pytest.param(mass, depth, marks=long)
                for mass in (0.1, 1, 100) for depth in (50, 200))])
def test_a_charge_under_water(starstate, mass, depth):
    """The gauge lies at 2 m for 1 kg. The mesh and the time follow the charge's size."""
    deck, size, head = load_deck("charge"), mass**(1 / 3), depth + 10.3
    period = 2.11 * size / head**(5 / 6)
    deck["mesh"]["x"]["spacing"] = size * np.array(deck["mesh"]["x"]["spacing"], float)
    deck["initial"][0]["pressure"] = 101325 + 1025 * 9.81 * depth
    deck["initial"][1]["mass"] = mass
    run = starstate.run(deck, {"time.end": 1.15 * period, "output.probes.gauge": [2 * size],
                               "output.probe_interval": period / 100})
    bubble, gauge = run.summary["bubbles"]["charge"], run.summary["probes"]["gauge"]
    ratios = [gauge["peak_overpressure"] / (52.4e6 * 0.5**1.13), bubble["period"] / period,
              bubble["largest_radius"] / (3.43 * size / head**(1 / 3))]
    print("similitude", mass, depth, ratios)
    assert (np.abs(np.array(ratios) - 1) < [0.1, 0.05, 0.05]).all()
    assert "Probe gauge: arrival" in run.stdout and "Bubble charge: largest radius" in run.stdout


@long
def test_a_charge_in_real_water(starstate):
    summary = starstate.run("charge", {"materials.sea.library": "real_seawater"}).summary
    bubble, gauge = summary["bubbles"]["charge"], summary["probes"]["gauge"]
    ratios = [gauge["peak_overpressure"] / (52.4e6 * 0.5**1.13),
              bubble["period"] / (2.11 / 60.3**(5 / 6)),
              bubble["largest_radius"] / (3.43 / 60.3**(1 / 3))]
    assert ratios == pytest.approx([0.88, 0.95, 0.96], abs=0.01)


@long
def test_a_charge_in_free_air(starstate):
    run = starstate.run(load_deck("charge"), {
        "mesh.x.spacing": [[0, 1e-3], [6, 3e-3], [9, 0.03]], "materials.sea.library": "air",
        "initial.0.pressure": 101325, "time.end": 0.015,
        "output.probes": {f"at{place}": [place] for place in (1, 2, 3, 5)}})
    found = np.array([[gauge[key] for key in ("peak_overpressure", "impulse", "arrival_time")]
                      for gauge in run.summary["probes"].values()])
    table = np.array([[935e3, 174, 0.532e-3], [195e3, 92.1, 1.94e-3], [81.6e3, 64.3, 3.99e-3],
                      [31.3e3, 40.6, 9e-3]])
    print("free air", found / table)
    np.testing.assert_allclose(found / table, [[0.97, 0.70, 0.98], [0.85, 0.78, 1.03],
                                               [0.88, 0.81, 1.03], [0.93, 0.80, 1.01]], atol=0.02)
