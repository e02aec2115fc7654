"""A model of one step on many ranks, fed with the costs and the halo traffic of small runs."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

from .tables import markdown

GHOST_LAYERS = 4
RANK_COUNTS = (256, 512, 1024, 2048, 4096)
MESH_SIDES = {2: 8192, 3: 1024}
# The most cell faces that a flat interface cuts in a block, over side^(dimension - 1).
CUT_FACES = {2: 2.0, 3: 2.25}


@dataclass(frozen=True)
class Network:
    latency: float  # Seconds a message.
    bandwidth: float  # Bytes a second for each rank.


@dataclass(frozen=True)
class StepCosts:
    dimension: int
    seconds_a_cell: float
    seconds_an_interface_face: float
    exchanges: float
    messages_a_neighbour: float
    bytes_a_ghost: float

    @staticmethod
    def measured(alone: dict[str, Any], paired: dict[str, Any]) -> StepCosts:
        """From the summaries of a square or a cube on one rank, and cut in half on two."""
        dimension = sum(axis in alone["deck"]["mesh"] for axis in "xyz")
        seconds, halo, steps = alone["seconds"], paired["halo"], paired["steps"]
        interface = seconds["riemann"] + seconds["level_set"]
        ghosts = GHOST_LAYERS * paired["cells"] ** (1 - 1 / dimension)
        return StepCosts(
            dimension, (seconds["stepping"] - interface) / alone["steps"] / alone["cells"],
            interface * alone["stages"] / alone["riemann"]["solves"],
            halo["exchanges"] / steps, halo["messages"] / steps, halo["bytes"] / steps / ghosts)


def model_row(costs: StepCosts, network: Network, ranks: int) -> list[str]:
    """The slowest rank has neighbours on all sides, and an interface across its block."""
    dimension = costs.dimension
    side = MESH_SIDES[dimension] / ranks ** (1 / dimension)
    messages = costs.messages_a_neighbour * (3**dimension - 1)
    volume = costs.bytes_a_ghost * ((side + 2 * GHOST_LAYERS)**dimension - side**dimension)
    bulk = costs.seconds_a_cell * side**dimension
    interface = costs.seconds_an_interface_face * CUT_FACES[dimension] * side**(dimension - 1)
    halo = messages * network.latency + volume / network.bandwidth
    reductions = costs.exchanges * math.log2(ranks) * network.latency
    total = bulk + interface + halo + reductions
    return [str(ranks), f"{side**dimension:.0f}", f"{messages:.0f}", f"{volume / 1e6:.2f}",
            *(f"{1e3 * part:.2f}" for part in (bulk, interface, halo + reductions, total)),
            f"{bulk / total:.0%}"]


def report(name: str, costs: StepCosts, network: Network) -> str:
    mesh = " x ".join([str(MESH_SIDES[costs.dimension])] * costs.dimension)
    table = markdown(["ranks", "cells a rank", "messages", "MB", "bulk ms", "interface ms",
                      "network ms", "step ms", "efficiency"],
                     [model_row(costs, network, ranks) for ranks in RANK_COUNTS])
    return (f"MODEL, not a measurement: one step of {name} at {mesh} on its slowest rank.\n"
            f"Measured, a step: {1e9 * costs.seconds_a_cell:.0f} ns a cell, "
            f"{1e6 * costs.seconds_an_interface_face:.1f} us an interface face, "
            f"{costs.exchanges:.1f} exchanges, {costs.messages_a_neighbour:.1f} messages a "
            f"neighbour, {costs.bytes_a_ghost:.0f} bytes a ghost cell.\n"
            f"Assumed: {1e6 * network.latency:g} us a message, {network.bandwidth / 1e9:g} GB/s a "
            "rank, one tree reduction an exchange, no overlap, no contention for memory.\n\n"
            + table)
