# A pressure pulse like a lithotripter's, 35 MPa at its front and fading in 1 us, collapses a bubble
# of air of 50 um radius, two radii from a wall. The jet's water hammer strikes the wall. SI units.
mesh:
  geometry: axisymmetric  # x is the distance from the wall, y the radius
  x: {spacing: [[0, 1.25e-6], [1.7e-4, 1.25e-6], [4e-4, 6e-6]]}
  y: {spacing: [[0, 1.25e-6], [7e-5, 1.25e-6], [6e-4, 3e-5]]}

materials:
  water:
    eos: {type: stiffened_gas, gamma: 7.15, p_c: 3.309e8}
    min_pressure: 2300  # the vapour pressure
  air:
    eos: {type: ideal_gas, gamma: 1.4}

initial:
  - {material: water, density: 1000, pressure: 1e5}
  - material: air
    shape: {type: sphere, center: [1e-4, 0], radius: 5e-5}
    density: 1.2
    pressure: 1e5

boundaries:
  x_min: wall
  x_max:  # a simple wave: its density is on the isentrope, and its velocity is 2 (c0 - c) / (gamma - 1)
    material: water
    pressure: {formula: "1e5 + 3.5e7 * exp(-t / 1e-6)"}
    density: {formula: "1000 * (1 + 3.5e7 / 3.31e8 * exp(-t / 1e-6))^(1 / 7.15)"}
    velocity: [{formula: "500.3 * (1 - (1 + 3.5e7 / 3.31e8 * exp(-t / 1e-6))^(6.15 / 14.3))"}, 0]
  y_max: symmetry  # guides the plane pulse; the bubble's own waves return from it after the end
time: {end: 6e-7}
output:
  interval: 2.5e-8
  probes: {wall: [0, 0]}
  peak_pressure: true
