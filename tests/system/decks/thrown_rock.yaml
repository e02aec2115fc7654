# A rock is thrown up so that its top 5.5 m pass through an open side, and falls back.
mesh: {x: {range: [0, 1000], cells: 50}}
gravity: [-9.81]
materials:
  space: {eos: {type: void}}
  rock: {library: granite}
initial:
  - {material: space}
  - {material: rock, shape: {type: box, min: 850, max: 950}, velocity: 33, pressure: 0}
boundaries: {x_min: wall}
time: {end: 15}
