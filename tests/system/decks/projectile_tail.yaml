# A copper slug wholly inside the mesh, its rear 0.3 cell from a farfield side, flies away from that side.
# Right: copper's mass is constant.
mesh:
  geometry: axisymmetric
  x: {range: [0, 1], cells: 40}
  y: {range: [0, 0.4], cells: 16}
materials:
  air: {eos: {type: ideal_gas, gamma: 1.4}}
  copper: {eos: {type: mie_gruneisen, rho0: 8930, c0: 3940, s: 1.49, gamma0: 2}}
initial:
  - {material: air, density: 1.2, pressure: 1e5}
  - {material: copper, density: 8930, pressure: 1e5, velocity: [2000, 0], shape: {type: cylinder, from: [0.0075, 0], to: [0.3075, 0], radius: 0.2}}
boundaries: {default: farfield}
time: {end: 2e-4}
