# A copper rod flies through neon at 1 km/s (Ma et al., section 4.4). SI units.
# The paper gives the finest cells, the materials and the end time. The rod's size, which is that of
# the impact decks, and the extent of the mesh are ours.
mesh:
  geometry: axisymmetric  # x is the axis, y the radius
  x: {spacing: [[-0.07, 2e-3], [-0.04, 2.5e-4], [0.05, 2.5e-4], [0.07, 2e-3]]}
  y: {spacing: [[0, 2.5e-4], [0.015, 2.5e-4], [0.05, 1.5e-3]]}

materials:
  neon:
    eos: {type: ideal_gas, gamma: 1.667}
    temperature: {cv: 618}
  copper:
    eos: {type: mie_gruneisen, rho0: 8960, c0: 3930, s: 1.5, gamma0: 2.12}

initial:
  - {material: neon, density: 0.82, pressure: 1e5}
  - material: copper
    shape: {type: capsule, from: [-0.03, 0], to: [-0.006, 0], radius: 0.005}
    density: 8960
    velocity: [1000, 0]
    pressure: 1e5

boundaries: {default: farfield, y_min: symmetry}
# The paper's own interface method, which lets the gas slip along the rod. A mixed cell has one
# velocity, and would drag a layer of gas along.
scheme: {interface: level_set, flux: llf}
riemann: {initial_guess: rtree}
time: {end: 4.02e-5}
output: {interval: 4.435e-6}  # The paper's picture is at 8.87 us.
