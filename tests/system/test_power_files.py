"""Tables of laser power as instruments and people write them."""

import pytest

from harness import ROOT, peak_bytes
from small_decks import laser

SAMPLES = ROOT / "tests" / "deck" / "samples"


def powered_by(path):
    deck = laser()
    deck["laser"]["power"] = {"file": path}
    return deck


def table(starstate, text):
    path = starstate.folder / "power.txt"
    path.write_text(text, encoding="utf-8")
    return powered_by(path)


def test_a_measured_file_with_comments_gives_its_energy(starstate):
    run = starstate.run(powered_by(SAMPLES / "power_with_comments.txt"))
    assert run.stderr == ""
    trapezoids = 2e-6 * (480 / 2 + 905.5 + 1400 / 2)
    assert run.history["laser.emitted"][-1] == pytest.approx(trapezoids, rel=1e-9)


def test_units_in_the_names_draw_a_warning_each(starstate):
    stderr = starstate.check(powered_by(SAMPLES / "power_units_in_names.csv")).stderr
    for column in ("time_us", "power_kW"):
        assert f"'{column}' is taken in the deck's units, unconverted; convert" in stderr


@pytest.mark.parametrize("top, warns", [
    ("# time in microseconds, power in watts", True), ("# t [ns] | P [W]", True),
    ("time,power\nµs,kW", True), ("Units: ms and MW\ntime,power", True), ("TimeUs,Power", True),
    ("time (min),power", True), ("time_s,power_W", False), ("time (s),power [W]", False),
    ("# A pulse of 10 us, which the makers sent us last year", False)])
def test_only_other_units_than_seconds_and_watts_draw_one(starstate, top, warns):
    stderr = starstate.check(table(starstate, f"{top}\n0,0\n1e-5,100\n")).stderr
    assert ("unconverted" in stderr) == warns


def test_one_cause_does_not_fill_the_screen(starstate):
    rows = "".join(f"{n},{n} W\n" for n in range(500))
    stderr = starstate.check(table(starstate, "time,power\n" + rows), status=2).stderr
    assert stderr.count("has a unit") == 10 and "were not read" in stderr


def test_a_long_table_takes_memory_in_proportion_to_its_size(starstate):
    text = "time,power\n" + "".join(f"{n}e-9,{n % 977}.5\n" for n in range(1_200_000))
    assert len(text) > 19e6
    decks = [starstate.deck_file(deck) for deck in (table(starstate, text), laser())]
    starstate.check(decks[0])
    growth = peak_bytes(starstate, "check", decks[0]) - peak_bytes(starstate, "check", decks[1])
    print("bytes of memory for one of the file", growth / len(text))
    assert 0 < growth < 8 * len(text)
