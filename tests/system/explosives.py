"""The library's explosives as Dobratz and Crawford (1985) give them, and their exact detonation."""

from typing import NamedTuple

import numpy as np
from scipy.integrate import cumulative_trapezoid
from scipy.optimize import minimize_scalar


class Explosive(NamedTuple):
    density: float
    a: float
    b: float
    r1: float
    r2: float
    omega: float
    energy: float  # Per initial volume.
    speed: float
    pressure: float

    def cold_pressure(self, v):
        """The part of the JWL pressure that has no energy in it, at the relative volume v."""
        return sum(a * (1 - self.omega / (r * v)) * np.exp(-r * v)
                   for a, r in ((self.a, self.r1), (self.b, self.r2)))

    def hugoniot(self, v):
        return ((self.cold_pressure(v) + self.omega * self.energy / v)
                / (1 - self.omega * (1 - v) / (2 * v)))

    def chapman_jouguet(self):
        """The relative volume, pressure and speed of the slowest front that the Hugoniot allows."""
        v = minimize_scalar(lambda v: self.hugoniot(v) / (1 - v), bounds=(0.5, 0.95),
                            method="bounded", options={"xatol": 1e-10}).x
        return v, self.hugoniot(v), np.sqrt(self.hugoniot(v) / (1 - v) / self.density)

    def taylor_pressure(self, pace):
        """At x / t = pace behind a plane front that left a wall, where u + c = x / t."""
        v0, p0, speed = self.chapman_jouguet()
        v = np.linspace(v0, 2, 20001)
        springs = self.a * np.exp(-self.r1 * v) + self.b * np.exp(-self.r2 * v)
        pressure = springs + (p0 - springs[0]) * (v0 / v)**(1 + self.omega)
        sound = v * np.sqrt(-np.gradient(pressure, v, edge_order=2) / self.density)
        velocity = speed * (1 - v0) - cumulative_trapezoid(sound / v, v, initial=0)
        moving = velocity >= 0
        return np.interp(pace, (velocity + sound)[moving][::-1], pressure[moving][::-1], right=0)


EXPLOSIVES = {
    "tnt": Explosive(1630, 3.712e11, 3.231e9, 4.15, 0.95, 0.30, 7.0e9, 6930, 2.1e10),
    "petn": Explosive(1770, 6.17e11, 1.6926e10, 4.4, 1.2, 0.25, 1.01e10, 8300, 3.35e10),
    "comp_b": Explosive(1717, 5.242e11, 7.678e9, 4.2, 1.1, 0.34, 8.5e9, 7980, 2.95e10),
    "c4": Explosive(1601, 6.0977e11, 1.295e10, 4.5, 1.4, 0.25, 9.0e9, 8193, 2.8e10),
}
