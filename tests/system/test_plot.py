"""scripts/plot and scripts/view. What is drawn is read back from the figure, or from its pixels."""

import shutil
import subprocess
import sys

import numpy as np
import pytest
from PIL import Image

from harness import ROOT, load_deck
from small_decks import explosion, sod
from starstate_tools import plot

RADIUS = 0.2


def bubble(mesh, center):
    deck = load_deck("undex")
    deck["initial"][1]["shape"]["center"] = center
    return {**deck, "mesh": mesh, "time": {"end": 0.01}, "output": {}}


@pytest.fixture(scope="module")
def runs(module_starstate):
    axis = {"range": [0, 1], "cells": 24}
    half = bubble({"geometry": "axisymmetric", "x": axis, "y": axis}, [0.5, 0])
    half["boundaries"]["y_min"] = "symmetry"
    decks = {"tube": sod(), "plane": explosion(), "half": half,
             "cube": bubble({"x": axis, "y": axis, "z": axis}, [0.5, 0.4, 0.3])}
    return {name: module_starstate.run(deck, output=name) for name, deck in decks.items()}


def figure_of(run, *words):
    [figure] = plot.Plot(plot.parse_arguments([str(run.folder), *words])).draw()[1]
    return figure


def interface_of(panel):
    return np.vstack([path.vertices for lines in panel.collections[1:]
                      for path in lines.get_paths()])


def test_a_bodys_name_chooses_its_history(starstate):
    piston = {"shape": {"type": "box", "min": [-1], "max": [0.1]}, "velocity": 0.1}
    run = starstate.run({**sod(), "bodies": {"piston": piston}})
    labels = " ".join(panel.get_ylabel() for panel in figure_of(run, "--history", "piston").axes)
    assert "position x" in labels and "force x" in labels


def test_axisymmetric_run_is_mirrored_with_its_interface(runs):
    panel = figure_of(runs["half"], "density", "--time", "0").axes[0]
    x, r = interface_of(panel).T
    assert np.hypot(x - 0.5, r) == pytest.approx(RADIUS, rel=0.02)
    assert (r.min(), r.max()) == pytest.approx((-RADIUS, RADIUS), rel=0.02)
    assert panel.get_ylim() == (-1, 1)


def test_radial_velocity_changes_sign_in_the_mirror(runs):
    mesh = figure_of(runs["half"], "velocity_y").axes[0].collections[0]
    shown = mesh.get_array().reshape(48, 24)
    assert np.array_equal(shown[24:], runs["half"].final["velocity"][..., 1])
    assert np.array_equal(shown[::-1], -shown) and shown.max() > 0


@pytest.mark.parametrize("words, center, radius", [
    ([], (0.5, 0.4), RADIUS),  # The plane through the bubble is found.
    (["--slice", "x=0.605"], (0.4, 0.3), np.sqrt(RADIUS**2 - (14.5 / 24 - 0.5)**2))])
def test_slice_cuts_a_sphere_in_a_circle(runs, words, center, radius):
    points = interface_of(figure_of(runs["cube"], "density", "--time", "0", *words).axes[0])
    assert np.linalg.norm(points - center, axis=1) == pytest.approx(radius, rel=0.04)


def test_exact_solution_is_that_of_the_snapshots_time(runs):
    computed, exact = figure_of(runs["tube"], "pressure", "--exact").axes[0].lines[:2]
    # Toro's star pressure, behind a shock that moves at 1.75216.
    assert np.interp(0.7, *exact.get_data()) == pytest.approx(0.30313, abs=1e-5)
    assert exact.get_xdata()[exact.get_ydata() > 0.2][-1] == pytest.approx(0.85043, abs=3e-4)
    assert np.interp(0.7, *computed.get_data()) == pytest.approx(0.30313, rel=0.01)
    exact = figure_of(runs["tube"], "pressure", "--exact", "--time", "0").axes[0].lines[1]
    assert np.array_equal(exact.get_ydata(), np.where(exact.get_xdata() < 0.5, 1, 0.1))


def test_probes_are_drawn_in_the_units_asked_for(runs):
    panel = figure_of(runs["plane"], "--probes", "--unit", "pressure=kPa:1e3").axes[0]
    assert panel.get_ylabel() == "pressure (kPa)"
    assert panel.lines[0].get_ydata() * 1e3 == pytest.approx(runs["plane"].probes["near.pressure"])


def test_window_takes_negative_numbers_in_any_notation(runs):
    panel = figure_of(runs["half"], "--window", "0.2", "0.8", "-3e-1", "3e-1").axes[0]
    assert panel.axis() == (0.2, 0.8, -0.3, 0.3)


@pytest.mark.parametrize("name, words, message", [
    ("plane", ["presure"], "choose from density"),
    ("plane", ["--exact"], "only for a 1D"),
    ("plane", ["--window", "2", "3"], "no part of the mesh"),
    ("cube", ["--slice", "z=7"], "outside the mesh"),
    ("tube", ["--probes"], "no probes"),
    ("tube", ["--line", "y"], "no y axis")])
def test_mistakes_are_explained(runs, capsys, name, words, message):
    assert plot.main([str(runs[name].folder), *words]) == 2
    assert message in capsys.readouterr().err


def test_script_animates_every_snapshot_from_any_directory(runs, module_starstate):
    environment = {**module_starstate.environment, "STARSTATE_PYTHON": sys.executable}
    subprocess.run([ROOT / "scripts" / "plot", "plane", "pressure", "--animate"],
                   cwd=module_starstate.folder, env=environment, check=True)
    with Image.open(runs["plane"].folder / "pressure.gif") as movie:
        assert movie.n_frames == len(runs["plane"].snapshots)


@pytest.mark.skipif(not (shutil.which("pvpython") and shutil.which("xvfb-run")),
                    reason="needs ParaView and Xvfb")
@pytest.mark.parametrize("name", ["half", *(pytest.param(name, marks=pytest.mark.validation)
                                            for name in ("tube", "cube"))])
def test_paraview_shows_the_run(runs, tmp_path, name):
    subprocess.run([ROOT / "scripts" / "view", runs[name].folder, "--save", tmp_path / "view.png"],
                   check=True, timeout=600)
    pixels = np.asarray(Image.open(tmp_path / "view.png").convert("RGB"), dtype=int)
    middle = pixels[:, 300:900]  # Clear of the colour bar and the axes' symbol.
    warm = middle[..., 0] > middle[..., 2] + 60
    assert warm.sum() > 500
    if name == "half":
        assert np.nonzero(warm)[0].mean() == pytest.approx(len(pixels) / 2, abs=3)


@pytest.fixture(scope="module")
def gauged(module_starstate):
    deck = explosion(output={"probes": {"_g": [0.7, 0.5], "far": [0.9, 0.5]}}, scheme={},
                     bodies={"post": {"shape": {"type": "box", "min": [0, 0], "max": [0.2, 0.3]}}})
    return module_starstate.run(deck)


def legend_of(figure):
    return [text.get_text() for text in figure.axes[0].get_legend().get_texts()]


def test_every_probe_is_in_the_legend_and_can_be_chosen(gauged):
    assert legend_of(figure_of(gauged, "--probes")) == ["_g", "far"]
    assert legend_of(figure_of(gauged, "--probes", "far")) == ["far"]


def test_a_bubbles_volume_has_its_own_scale(gauged):
    volume = gauged.history["gas.volume"]
    [panel] = [own for own in figure_of(gauged, "--history").axes
               if own.get_ylabel() == "gas.volume"]
    assert np.ptp(panel.get_ylim()) < 1.2 * np.ptp(volume)


def test_a_reference_with_only_pressure_is_in_the_legend(runs, tmp_path):
    (tmp_path / "mine.csv").write_text("x,pressure\n0,1\n1,0.1\n", encoding="utf-8")
    assert "mine" in legend_of(figure_of(runs["tube"], "--reference", str(tmp_path / "mine.csv")))


def test_a_time_beyond_the_run_draws_a_warning(runs, capsys):
    figure_of(runs["plane"], "--time", "7")
    assert "--time 7 lies outside the snapshots" in capsys.readouterr().err


def test_a_body_is_drawn_where_it_lies(gauged):
    [outline] = figure_of(gauged, "pressure").axes[0].collections[-1].get_paths()
    assert outline.vertices.max(axis=0) == pytest.approx([0.2, 0.3], abs=0.02)


def test_a_picture_of_changing_meshes_has_the_last_geometry(starstate, capsys):
    axis = {"range": [0, 1], "cells": 24}
    deck = bubble({"geometry": "axisymmetric", "x": axis, "y": axis}, [0.5, 0])
    deck.update(scheme={}, earlier_meshes=[{"geometry": "spherical", "center": [0.5, 0],
                                            "x": {"range": [0, 0.4], "cells": 80}, "until": 0.005}])
    figure = figure_of(starstate.run(deck), "density", "--time", "0", "0.01")
    assert figure.axes[0].get_title() == "t = 0.01" and "1 of the snap" in capsys.readouterr().err
