# A ball through a plate, with no min_pressure. Right: it finishes.
mesh:
  geometry: axisymmetric
  x: {range: [-0.012, 0.048], cells: 150}
  y: {range: [0, 0.024], cells: 60}
x-al: &al {eos: {type: mie_gruneisen, rho0: 2700, c0: 5350, s: 1.34, gamma0: 2.0}}
materials:
  air: {eos: {type: ideal_gas, gamma: 1.4}}
  ball: *al
  plate: *al
initial:
  - {material: air, density: 1e-3, pressure: 100}
  - {material: plate, shape: {type: box, min: [0, 0], max: [0.0008, 0.03]}, density: 2700, pressure: 100}
  - {material: ball, shape: {type: sphere, center: [-0.0052, 0], radius: 0.004765}, density: 2700, pressure: 100, velocity: [6700, 0]}
boundaries: {default: outflow}
time: {end: 6e-6}
output: {interval: 1e-6}
