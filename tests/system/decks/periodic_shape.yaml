# A drop across a periodic side. Right: a whole disc (area 0.1257).
mesh:
  x: {range: [0, 1], cells: 25}
  y: {range: [0, 1], cells: 25}
materials:
  air: {eos: {type: ideal_gas, gamma: 1.4}}
  water: {eos: {type: stiffened_gas, gamma: 7.15, p_c: 3.309e8}}
initial:
  - {material: air, density: 1.2, pressure: 1e5}
  - {material: water, density: 1000, pressure: 1e5, shape: {type: sphere, center: [0, 0.5], radius: 0.2}}
boundaries: {default: periodic}
time: {max_steps: 1}
