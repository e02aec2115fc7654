# Uses every key but those of a snapshot, each with a value of its own.
mesh:
  geometry: cartesian
  x: {range: [-1, 3], cells: 8}
  y: {spacing: [[0, 0.25], [1, 0.25], [2, 0.5]]}
  z: {range: [0, 1], cells: 4}
materials:
  water:
    eos: {type: stiffened_gas, gamma: 2, p_c: 10, b: 0.01, e_c: -3}
    min_pressure: -4
    temperature: {cv: 5, reference: {temperature: 300, density: 10, pressure: 20}}
    viscosity: 0.1
    bulk_viscosity: 0.2
    conductivity: 0.3
    absorption: {coefficient: 6, slope: 0.7, temperature: 290}
  steam:
    eos: {type: ideal_gas, gamma: 1.3}
    temperature: {cv: 2}
    absorption: 0.5
  products:
    eos: {type: jwl, omega: 0.28, A1: 37, A2: 0.3, R1: 4.15, R2: 0.95, rho0: 1.2}
  metal:
    eos: {type: mie_gruneisen, rho0: 9, c0: 4, s: 1.5, gamma0: 2}
initial:
  - &still {material: water, density: 10, pressure: 20, hydrostatic: [0, 2, 0]}
  - {<<: *still, shape: {type: halfspace, point: [2.5, 0, 0], normal: [2, 0, 0]}, velocity: [1, 2, 3]}
  - {material: steam, density: 1, pressure: 2, shape: {type: sphere, center: [0, 0, 0], radius: 0.5}}
  - {<<: *still, shape: {type: box, min: [1, 0, 0], max: [1.5, 0.5, 0.5]}}
  - {<<: *still, shape: {type: cylinder, from: [0, 1, 0], to: [0, 1, 1], radius: 0.4}}
  - {<<: *still, shape: {type: capsule, from: [1, 1, 0], to: [1, 1, 1], radius: 0.4}}
  - {<<: *still, shape: {type: cone, from: [2, 1, 0], to: [2, 1, 1], radius: 0.6, end_radius: 0.1}}
boundaries:
  default: periodic
  x_min:
    type: inflow
    material: metal
    density: 9
    velocity: [4, 0, 0]
    pressure: 1
    shape: {type: sphere, center: [-1, 1, 0.5], radius: 0.3}
  x_max: farfield
  y_min: {type: wall, velocity: [0.5, 0, 0], temperature: 310}
  y_max: outflow
  wave_source: [0.1, 0.2, 0.3]
gravity: [0, -0.1, 0]
phase_change:
  - {from: water, to: steam, temperature: 373, latent_heat: 22}
laser:
  origin: [-2, 1, 0.5]
  direction: [4, 0, 0]
  radius: 0.2
  half_angle: 30
  profile: {type: gaussian, waist: 0.1}
  power: [[0, 0], [1, 5], [1, 0]]
scheme: {flux: roe, limiter: van_leer, integrator: rk3}
riemann:
  method: adaptive
  initial_guess: rtree
  tolerance: 1e-6
  steps: 50
  integrate_in_pressure: true
  store_trajectory: false
  adapt_steps: true
time: {end: 2, cfl: 0.3, max_steps: 70}
output:
  interval: 0.5
  probes: {gauge: [3, 2, 1]}
  lines: {ray: {from: [0, 0, 0], to: [1, 1, 1], points: 11}}
  precision: single
  peak_pressure: true
  impulse: true
checkpoint: {steps: 10, minutes: 2, stop_after_minutes: 30}
