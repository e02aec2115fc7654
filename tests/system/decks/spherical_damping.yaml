# A 1 mm air bubble rings in water, with 10 cells to its radius.
# Right: each swing is 0.959 of the last (acoustic radiation).
mesh:
  geometry: spherical
  x: {range: [0, 0.005], cells: 50}
materials:
  water: {eos: {type: stiffened_gas, gamma: 7.15, p_c: 3.309e8}}
  air: {eos: {type: ideal_gas, gamma: 1.4}}
initial:
  - {material: water, density: 1000, pressure: 1e5}
  - {material: air, density: 1.2, pressure: 1.1e5, shape: {type: sphere, center: [0], radius: 0.001}}
boundaries: {x_max: farfield}
time: {end: 6.1e-4}
