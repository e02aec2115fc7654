# An aluminium ball pierces a thin shield at 6.7 km/s, in vacuum, and becomes a cloud of debris. SI units.
# The spall stress is a round figure for these alloys.
mesh:
  geometry: axisymmetric
  x: {range: [-0.02, 0.07], cells: 720}
  y: {spacing: [[0, 1.25e-4], [0.02, 1.25e-4], [0.04, 4e-4]]}

materials:
  vacuum:
    eos: {type: void}
  plate: {library: aluminium_6061, spall_stress: 1.2e9}
  ball: {library: aluminium_2024, spall_stress: 1.2e9}

initial:
  - {material: vacuum}
  - {material: plate, shape: {type: box, min: [0, -1], max: [0.0008, 0.035]}, pressure: 0}
  - {material: ball, shape: {type: sphere, center: [-0.005, 0], radius: 0.004765}, velocity: [6700, 0], pressure: 0}

boundaries: {default: outflow}
time: {end: 8e-6}
output: {interval: 1e-6}
