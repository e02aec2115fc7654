"""An output folder as NumPy arrays, under the names that the first release gave them."""

from starstate.results import AXES, Array, Results, Snapshot, Table, read_table

__all__ = ["AXES", "Array", "Results", "Snapshot", "Table", "read_table"]
