# A Mach 1.22 shock in air passes a 50 mm cylinder of helium in an 89 mm tube (Haas and Sturtevant,
# 1987). The helium holds 28% air by mass. The plane y = 0 is a mirror. SI units.
mesh:
  x: {range: [-0.05, 0.15], cells: 800}
  y: {range: [0, 0.0445], cells: 178}

materials:
  air:
    eos: {type: ideal_gas, gamma: 1.4}
  helium:
    eos: {type: ideal_gas, gamma: 1.648}

initial:
  - {material: air, density: 1.205, pressure: 101325}
  - material: air  # behind the shock, which touches the cylinder after 12 us
    shape: {type: halfspace, point: [-0.03, 0], normal: [-1, 0]}
    density: 1.65852
    velocity: [114.462, 0]
    pressure: 159060
  - material: helium
    shape: {type: sphere, center: [0, 0], radius: 0.025}
    density: 0.21916
    pressure: 101325

boundaries: {default: farfield, y_min: symmetry, y_max: wall}
time: {end: 4.5e-4}
output: {interval: 2e-5}
