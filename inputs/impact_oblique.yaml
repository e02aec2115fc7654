# A short copper rod hits a glass plate at 4 km/s, 30 degrees from its normal. SI units.
# The plane z = 0 is a mirror. The materials are the paper's (Ma et al., section 4.4); the sizes are ours.
mesh:
  x: {range: [-0.02, 0.016], cells: 72}
  y: {range: [-0.018, 0.018], cells: 72}
  z: {range: [0, 0.016], cells: 32}

materials:
  neon:
    eos: {type: ideal_gas, gamma: 1.667}
  glass:
    eos: {type: stiffened_gas, gamma: 3.9, p_c: 2.62e9}
    min_pressure: 0
  copper:
    eos: {type: mie_gruneisen, rho0: 8960, c0: 3930, s: 1.5, gamma0: 2.12}
    min_pressure: 0

initial:
  - {material: neon, density: 0.82, pressure: 1e5}
  - material: glass
    shape: {type: box, min: [0, -1, -1], max: [0.008, 1, 1]}
    density: 2204
    pressure: 1e5
  - material: copper
    shape: {type: capsule, from: [-0.0137, -0.01, 0], to: [-0.005, -0.005, 0], radius: 0.004}
    density: 8960
    velocity: [3464, 2000, 0]
    pressure: 1e5

boundaries: {default: farfield, z_min: symmetry}
time: {end: 3e-6}
output: {interval: 1e-6}
