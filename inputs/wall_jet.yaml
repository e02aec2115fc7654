# A 1 mm bubble of air collapses under 10 MPa of water, 1.3 radii from a wall, and drives a jet into
# the wall. SI units.
mesh:
  geometry: axisymmetric  # x is the distance from the wall, y the radius
  x: {spacing: [[0, 1.5e-5], [2.4e-3, 1.5e-5], [0.03, 2e-3]]}
  y: {spacing: [[0, 1.5e-5], [1.2e-3, 1.5e-5], [0.03, 2e-3]]}

materials:
  water:
    eos: {type: stiffened_gas, gamma: 7.15, p_c: 3.309e8}
    min_pressure: 2300  # the vapour pressure
  air:
    eos: {type: ideal_gas, gamma: 1.4}

initial:
  - {material: water, density: 1000, pressure: 1e7}
  - material: air
    shape: {type: sphere, center: [1.3e-3, 0], radius: 1e-3}
    density: 1.2
    pressure: 1e5

boundaries: {default: farfield, x_min: wall, y_min: symmetry}
time: {end: 1.4e-5}
output:
  interval: 5e-7
  probes: {wall: [0, 0]}
  peak_pressure: true
  impulse: true
