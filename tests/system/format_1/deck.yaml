# Small, but with every kind of state that a checkpoint keeps. See make.
mesh:
  geometry: axisymmetric
  x: {spacing: [[-1e-3, 5e-4], [0, 5e-5], [2e-4, 5e-5], [1e-3, 5e-4]]}
  y: {spacing: [[0, 5e-5], [1e-4, 5e-5], [1e-3, 5e-4]]}

materials:
  water:
    eos: {type: stiffened_gas, gamma: 6.12, p_c: 3.43e8}
    temperature: {cv: 4200, reference: {temperature: 293.15, density: 1000, pressure: 1e5}}
    min_pressure: -3e8
    absorption: 2e4
  vapor:
    eos: {type: ideal_gas, gamma: 1.34}
    temperature: {cv: 1400}

phase_change:
  - {from: water, to: vapor, temperature: 373.15, latent_heat: 2.2564e6}

laser:
  origin: [0, 0]
  direction: [1, 0]
  radius: 1.5e-4
  power: [[0, 3000], [1, 3000]]

initial:
  - {material: water, density: 1000, pressure: 1e5}

boundaries: {default: farfield, y_min: symmetry}
time: {end: 8e-6}
output: {peak_pressure: true, impulse: true}
