# The pulse of holmium.yaml, in front of an elastic stone that is 2 mm thick and 6 mm across. SI units.
# The stone's constants are round figures for a plaster phantom. It absorbs no light, so its stress is
# that of the bubble alone. The cells are coarser, since a solid allows no long steps.
mesh:
  geometry: axisymmetric
  x: {spacing: [[-0.03, 6e-3], [-1.8e-3, 1e-4], [0, 4e-5], [2e-3, 4e-5], [4e-3, 2e-4], [0.03, 6e-3]]}
  y: {spacing: [[0, 4e-5], [6e-4, 4e-5], [3e-3, 1.5e-4], [0.03, 6e-3]]}

materials:
  water: {library: real_water, absorption: 2420.2}
  vapour: {library: water_vapour}
  stone:
    eos: {type: mie_gruneisen, rho0: 2000, c0: 3200, s: 1.5, gamma0: 1}
    strength: {type: elastic_plastic, shear_modulus: 1.07e10, yield_stress: 1e9}
    state: {density: 2000, pressure: 101325}

bodies:
  fibre:
    shape: {type: cylinder, from: [-1, 0], to: [0, 0], radius: 1.825e-4}

phase_change:
  - {from: water, to: vapour, model: kinetic}

laser:
  origin: [0, 0]
  direction: [1, 0]
  radius: 1.825e-4
  half_angle: 7.535
  profile: {type: gaussian, waist: 1.65e-4}
  power: [[0, 490], [2e-6, 910], [4e-6, 1390], [8e-6, 2300], [1e-5, 2620], [1.2e-5, 2835], [1.6e-5, 2970],
          [2.8e-5, 2810], [4.4e-5, 2340], [7.2e-5, 1360], [1.08e-4, 450], [1.44e-4, 0]]

initial:
  - {material: water}
  - {material: stone, shape: {type: cylinder, from: [2e-3, 0], to: [4e-3, 0], radius: 3e-3}}

boundaries: {default: farfield}
time: {end: 4.2e-4}
output:
  interval: 2.5e-5
  probes: {face: [1.98e-3, 0], within: [2.1e-3, 0]}
