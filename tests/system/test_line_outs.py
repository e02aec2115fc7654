"""Long line-outs do not keep a run from stopping."""

from running import Running
from small_decks import sod


def with_lines(count, points):
    lines = {f"l{n}": {"from": [0], "to": [1], "points": points} for n in range(count)}
    return sod(output={"lines": lines})


def test_a_signal_stops_a_run_among_its_line_outs(starstate):
    with Running(starstate, with_lines(200, 1_000_000), "run") as run:
        assert run.wait_until(lambda: run.has("solution_00000.h5"))
        run.process.terminate()
        stopped = run.result()
    assert (stopped.status, stopped.summary["status"]) == (0, "signal")
    assert "2e+08 points will be written" in stopped.stderr
    assert "line-outs of snapshot 0 unwritten" in stopped.stderr
    assert run.has("checkpoint.h5")


def test_a_restart_writes_those_that_a_stop_left_out(starstate):
    deck = with_lines(2, 30_000)
    whole = starstate.run(deck)
    stopped = starstate.run(deck, {"checkpoint.stop_after_minutes": 1e-9}, ranks=2)
    assert [path.name for path in stopped.folder.glob("line_*")] == ["line_l0_00000.csv"]
    starstate.run(deck, output=stopped.folder, flags=["--restart"])
    paths = list(whole.folder.glob("line_*"))
    assert len(paths) == 4
    for path in paths:
        assert (stopped.folder / path.name).read_bytes() == path.read_bytes()
