# A Mach 1.2 shock in air strikes a rippled surface of sulphur hexafluoride. The ripple, 60 mm long
# and 2 mm high, grows into a mushroom. Both sides of the half wave are mirrors. SI units.
mesh:
  x: {spacing: [[-0.3, 0.01], [-0.02, 4e-4], [0.24, 4e-4], [0.5, 0.01]]}
  y: {range: [0, 0.03], cells: 75}

materials:
  air:
    eos: {type: ideal_gas, gamma: 1.4}
  sf6:
    eos: {type: ideal_gas, gamma: 1.09}

initial:
  - {material: air, density: 1.2, pressure: 1e5}
  - material: air  # behind the shock
    shape: {type: halfspace, point: [-0.01, 0], normal: [-1, 0]}
    density: 1.609938
    velocity: [104.3670, 0]
    pressure: 151333.3
  - material: sf6
    shape: {formula: "x > 0.002 * cos(2 * pi * y / 0.06)"}
    density: 6
    pressure: 1e5

boundaries: {default: farfield, y_min: symmetry, y_max: symmetry}
time: {end: 3e-3}
output: {interval: 1e-4}
