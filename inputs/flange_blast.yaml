# A Mach 2 blast wave in air strikes a pipe flange that is read from a CAD file, and jets through its
# bore and bolt holes. A quarter of it is computed. SI units; the file is in millimetres.
mesh:
  x: {spacing: [[-0.12, 6e-3], [-0.02, 1.5e-3], [0.06, 1.5e-3], [0.16, 6e-3]]}
  y: {spacing: [[0, 1.5e-3], [0.06, 1.5e-3], [0.15, 8e-3]]}
  z: {spacing: [[0, 1.5e-3], [0.06, 1.5e-3], [0.15, 8e-3]]}

materials:
  air:
    eos: {type: ideal_gas, gamma: 1.4}

bodies:
  flange:
    shape: {type: stl, file: flange.stl, scale: 1e-3}

initial:
  - {material: air, density: 1.2, pressure: 1e5}
  - material: air  # behind the shock
    shape: {type: halfspace, point: [-0.01, 0, 0], normal: [-1, 0, 0]}
    density: 3.2
    velocity: [426.96, 0, 0]
    pressure: 4.5e5

boundaries: {default: farfield, y_min: symmetry, z_min: symmetry}
time: {end: 2e-4}
output: {interval: 2e-5, peak_pressure: true}
