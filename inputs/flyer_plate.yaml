# A copper flyer, 2 mm thick, strikes 4 mm of copper at 500 m/s. Two rarefactions meet in the middle of
# the target, which spalls there. The tracer is what a velocimeter sees of the free surface. SI units.
mesh:
  x: {range: [-0.003, 0.007], cells: 1000}

materials:
  vacuum:
    eos: {type: void}
  copper: {library: copper, spall_stress: 1.2e9}

initial:
  - {material: vacuum}
  - {material: copper, shape: {type: box, min: -0.002, max: 0}, velocity: 500, pressure: 0}
  - {material: copper, shape: {type: box, min: 0, max: 0.004}, pressure: 0}

time: {end: 4e-6}
output:
  interval: 2e-7
  tracers: {surface: [0.00399]}
