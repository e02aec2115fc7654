# 0.36 kg of TNT, 1.2 m below the sea's surface. The reflected shock cavitates the water, the bubble
# lifts a dome, and its collapse drives one jet up and another down into it. SI units.
mesh:
  geometry: axisymmetric  # x is the height, y the radius
  x: {spacing: [[-20, 2], [-2.8, 0.03], [-1.4, 0.0125], [0, 0.025], [2, 0.05], [20, 2]]}
  y: {spacing: [[0, 0.0125], [1.4, 0.03], [20, 2]]}

# The flow is spherical until the shock nears the surface. That affords 25 cells to the charge's
# radius. The second mesh then follows the shock past the gauge.
earlier_meshes:
  - geometry: spherical
    center: [-1.2, 0]
    x: {range: [0, 1.14], cells: 760}
  - geometry: axisymmetric
    x: {spacing: [[-20, 2], [-2.8, 0.0075], [0.2, 0.0075], [20, 2]]}
    y: {spacing: [[0, 0.0075], [2.2, 0.0075], [20, 2]]}
    until: 2e-3

materials:
  air:
    eos: {type: ideal_gas, gamma: 1.4}
  water:
    eos: {type: stiffened_gas, gamma: 7.15, p_c: 3.309e8}
    min_pressure: 2300  # the vapour pressure
  products:
    eos: {type: jwl, omega: 0.28, A1: 3.712e11, A2: 3.23e9, R1: 4.15, R2: 0.95, rho0: 1630}

gravity: [-9.81, 0]

initial:
  - {material: air, density: 1.2, pressure: 1e5, hydrostatic: [0, 0]}
  - material: water
    shape: {type: halfspace, point: [0, 0], normal: [-1, 0]}
    density: 1000
    pressure: 1e5
    hydrostatic: [0, 0]
  - material: products
    shape: {type: sphere, center: [-1.2, 0], radius: 0.0375}
    density: 1630
    pressure: 7.8039e9

boundaries: {default: farfield, y_min: symmetry}
time: {end: 0.2}
output:
  interval: 0.01
  probes: {gauge: [-1.2, 2]}
  peak_pressure: true
