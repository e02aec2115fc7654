# A free steel cone, 100 mm across, enters water at 50 m/s and opens a cavity of air behind it. SI units.
mesh:
  geometry: axisymmetric  # x points down
  x: {spacing: [[-1, 0.08], [-0.12, 2.5e-3], [0.3, 2.5e-3], [1.5, 0.1]]}
  y: {spacing: [[0, 2.5e-3], [0.15, 2.5e-3], [1.5, 0.1]]}

materials:
  air: {library: air}
  water: {library: real_water}

bodies:
  cone:
    shape: {type: cone, from: [-0.09, 0], to: [-0.003, 0], radius: 0.05}
    velocity: [50, 0]
    density: 7850

initial:
  - {material: air, hydrostatic: [0, 0]}
  - {material: water, shape: {type: halfspace, point: [0, 0], normal: [1, 0]}, hydrostatic: [0, 0]}

gravity: [9.81, 0]
boundaries: {default: farfield}
time: {end: 5e-3}
output: {interval: 2.5e-4}
