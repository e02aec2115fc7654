"""How Starstate is started, under the names that the first release gave them."""

from starstate.launch import ROOT, Overrides, environment, launcher, program, set_flags

__all__ = ["ROOT", "Overrides", "environment", "launcher", "program", "set_flags"]
