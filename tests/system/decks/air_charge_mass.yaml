# 1 kg of TNT in air, with 25 cells to its radius.
# Right: the products' mass is constant.
mesh:
  geometry: spherical
  x: {range: [0, 1.581], cells: 750}
materials:
  air: {eos: {type: ideal_gas, gamma: 1.4}}
  products: {eos: {type: jwl, omega: 0.3, A1: 3.712e11, A2: 3.23e9, R1: 4.15, R2: 0.95, rho0: 1630}}
initial:
  - {material: air, density: 1.225, pressure: 101325}
  - {material: products, density: 1630, pressure: 8.38e9, shape: {type: sphere, center: [0], radius: 0.0527}}
time: {end: 8e-4}
