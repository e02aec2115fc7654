"""scripts/reproduce, on its two cheapest cases."""

import subprocess

from harness import ROOT
from starstate_tools import launch


def test_reproduce_draws_and_tabulates_and_then_reuses(starstate):
    environment = {**starstate.environment, "STARSTATE_NO_INSTALL": "1",
                   "STARSTATE_BUILD_DIR": str(launch.program().parent)}

    def reproduce():
        return subprocess.check_output(
            [ROOT / "scripts" / "reproduce", "--quick", "-n", "1", "shock_tube", "undex"],
            cwd=starstate.folder, env=environment, text=True)

    assert "Reusing" not in reproduce()
    folder = starstate.folder / "reproduction_quick"
    assert {path.stem for path in folder.glob("*.png")} == {
        "shock_tube", "undex_fields", "undex_centreline"}
    assert (folder / "table.md").read_text(encoding="utf-8").count("2203.98") == 2
    assert reproduce().count("Reusing") == 2
