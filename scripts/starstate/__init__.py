"""Starstate from Python: run a deck, open its results, solve Riemann problems."""

from .commands import DeckWarning, InputError, RunError
from .results import Results, Snapshot, read_table
from .riemann_problems import Star, State, riemann, riemann_profile
from .runs import check, converge, run

__all__ = ["DeckWarning", "InputError", "Results", "RunError", "Snapshot", "Star", "State",
           "check", "converge", "read_table", "riemann", "riemann_profile", "run"]
