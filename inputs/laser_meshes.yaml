# laser_full.yaml on three meshes in turn. SI units.
# Each has faces on the fibre's tip and side, so no cell is cut and each move conserves exactly.
mesh:
  geometry: axisymmetric
  x: {spacing: [[-1.2e-2, 2e-3], [-8e-4, 2e-5], [0, 1e-5], [9e-4, 1e-5], [1.8e-3, 2e-5], [1.2e-2, 2e-3]]}
  y: {spacing: [[0, 1e-5], [1.825e-4, 1e-5], [1.3e-3, 2e-5], [1.2e-2, 2e-3]]}

# The water is heated on coarse cells, and boils on the paper's, which reach only as far as it does.
earlier_meshes:
  - geometry: axisymmetric
    x: {spacing: [[-1.2e-2, 2e-3], [-1e-4, 1e-5], [0, 5e-6], [3e-4, 5e-6], [1.2e-2, 2e-3]]}
    y: {spacing: [[0, 5e-6], [1.825e-4, 5e-6], [1.2e-2, 2e-3]]}
    until: 4e-6
  - geometry: axisymmetric
    x: {spacing: [[-1.2e-2, 3e-3], [-1.5e-4, 8e-6], [0, 2.5e-6], [4e-4, 2.5e-6], [7e-4, 1e-5], [1.2e-2, 3e-3]]}
    y: {spacing: [[0, 2.5e-6], [1.825e-4, 2.5e-6], [3.6e-4, 8e-6], [1.2e-2, 3e-3]]}
    until: 1.02e-5

materials:
  water:
    eos: {type: stiffened_gas, gamma: 6.12, p_c: 3.43e8}
    temperature: {cv: 4200, reference: {temperature: 293.15, density: 1000, pressure: 1e5}}
    min_pressure: -3e8
    absorption: 2420
  vapor:
    eos: {type: ideal_gas, gamma: 1.34}
    temperature: {cv: 1400}
    absorption: 0.1

bodies:
  fibre:
    shape: {type: cylinder, from: [-1, 0], to: [0, 0], radius: 1.825e-4}

phase_change:
  - {from: water, to: vapor, temperature: 373.15, latent_heat: 2.2564e6}

laser:
  origin: [0, 0]
  direction: [1, 0]
  radius: 1.825e-4
  half_angle: 7.5  # degrees; positive diverges, negative focuses
  profile: {type: gaussian, waist: 1.16e-4}
  power: [[0, 0], [2e-7, 2854], [1e-5, 2854], [1.02e-5, 0]]  # [time, watts], or {file: power.csv}

initial:
  - {material: water, density: 1000, pressure: 1e5}

boundaries: {default: farfield, y_min: symmetry}
scheme: {flux: llf, integrator: rk2}
time: {end: 5e-5}
output: {interval: 1e-6}
