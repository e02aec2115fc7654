mesh:
  x: {range: [0, 1], cells: 10}
  y: {range: [0, 2], cells: 20}
materials:
  water:
    eos: {type: stiffened_gas, gamma: 4, p_c: 24}
  air:
    eos: {type: ideal_gas, gamma: 1.4}
initial:
  - {material: water, density: 1, pressure: 1}
  - material: air
    shape: {type: sphere, center: [0.5, 0.5], radius: 0.2}
    density: 1.4
    pressure: 9
boundaries: {default: wall}
scheme: {flux: hllc}
time: {end: 1, cfl: 0.4}
