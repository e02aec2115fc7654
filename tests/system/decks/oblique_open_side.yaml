# Everything moves uniformly along a tilted water surface, which crosses farfield sides.
# Right: nothing changes.
mesh:
  x: {range: [0, 1], cells: 20}
  y: {range: [0, 1], cells: 20}
materials:
  air: {eos: {type: ideal_gas, gamma: 1.4}}
  water: {eos: {type: stiffened_gas, gamma: 7.15, p_c: 3.309e8}}
initial:
  - {material: air, density: 1.2, pressure: 1e5, velocity: [200, 80]}
  - {material: water, density: 1000, pressure: 1e5, velocity: [200, 80], shape: {type: halfspace, point: [0, 0.3], normal: [0.4, -1]}}
boundaries: {default: farfield}
time: {end: 5e-3}
