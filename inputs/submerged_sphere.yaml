# A step wave of 0.1 MPa in water strikes a steel sphere full of air, 1 m across and 35 mm thick. SI units.
# The probes lie in the wall. They follow Huang's series: the sphere is pushed along, and breathes.
mesh:
  geometry: axisymmetric
  x: {spacing: [[-2, 0.05], [-0.55, 0.005], [0.55, 0.005], [2, 0.05]]}
  y: {spacing: [[0, 0.005], [0.55, 0.005], [2, 0.05]]}

materials:
  water: {library: real_water}
  steel: {library: steel_4340}
  air: {library: air}

initial:
  - {material: water}
  - material: water  # Behind the wave, which has just reached the sphere.
    shape: {type: halfspace, point: [-0.52, 0], normal: [-1, 0]}
    pressure: 201325
    velocity: [0.0676, 0]
  - {material: steel, shape: {type: sphere, center: [0, 0], radius: 0.5175}}
  - {material: air, shape: {type: sphere, center: [0, 0], radius: 0.4825}}

boundaries: {default: farfield, y_max: symmetry, wave_source: [0, 0]}
time: {end: 1.4e-3}
output:
  interval: 2e-4
  probes: {front: [-0.5, 0], side: [0, 0.5], back: [0.5, 0]}
