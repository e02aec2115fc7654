# Water sloshes gently in a closed tank (amplitude 5 cm). The water is softened only to save steps.
# Right: air mass constant, air pressure 100 kPa, air speed about 0.4 m/s (linear theory).
mesh:
  x: {range: [0, 1], cells: 24}
  y: {range: [0, 0.75], cells: 18}
materials:
  air: {eos: {type: ideal_gas, gamma: 1.4}}
  water: {eos: {type: stiffened_gas, gamma: 7.15, p_c: 1.6e7}}
gravity: [0, -9.81]
initial:
  - {material: air, density: 1.2, pressure: 1e5, hydrostatic: [0.5, 0.5]}
  - {material: water, density: 1000, pressure: 1e5, hydrostatic: [0.5, 0.5], shape: {type: halfspace, point: [0.5, 0.5], normal: [-0.1, -1]}}
boundaries: {default: symmetry}
time: {end: 0.85}
output: {interval: 0.025}
