"""The closing lines of a run say whether its totals hold, and whether its repairs matter."""

import re

import numpy as np
import pytest

from harness import DECKS
from small_decks import explosion, impact


@pytest.mark.both_methods
def test_the_balance_is_that_of_the_history(starstate):
    run = starstate.run(explosion(boundaries={"default": "wall"}))
    mass = run.history["gas.mass"]
    assert run.summary["balance"]["mass"]["gas"]["error"] == pytest.approx(
        (mass[-1] - mass[0]) / max(mass[0], mass[-1]), abs=1e-13)
    assert run.stdout.splitlines()[-1].startswith("Balance: each mass holds to")


@pytest.mark.both_methods
def test_a_lost_tenth_of_a_percent_draws_a_warning(starstate):
    run = starstate.run(DECKS / "air_charge_mass.yaml")
    is_off = run.summary["balance"]["largest_error"] > 1e-3
    assert is_off == (starstate.interface == "level_set")
    assert is_off == ("'scheme.interface: conservative' does" in run.stderr)


def test_free_fall_gains_the_momentum_and_energy_of_gravity(starstate):
    deck = explosion(boundaries={"default": "periodic"}, gravity=[0, -2])
    run = starstate.run(deck)
    mass, time = run.history["gas.mass"][0] + run.history["liquid.mass"][0], run.final.time
    np.testing.assert_allclose(run.history["momentum_y"], -2 * mass * run.history["time"],
                               rtol=1e-10, atol=1e-15)
    balance = run.summary["balance"]
    assert balance["momentum"]["y"]["gravity"] == pytest.approx(-2 * mass * time, rel=1e-10)
    assert balance["energy"]["gravity"] == pytest.approx(0.5 * mass * (2 * time)**2, rel=1e-6)
    assert balance["largest_error"] < 1e-12


def test_harmless_repairs_are_called_so_and_placed(starstate):
    run = starstate.run(impact())
    assert "None of them matters to the totals" in run.stdout
    x, y = map(float, re.search(r"tension_cutoff at \((.*?), (.*?)\)", run.stdout).groups())
    cell = np.abs(run.final.y - y).argmin(), np.abs(run.final.x - x).argmin()
    assert run.final["fraction_neon"][cell] < 0.5
