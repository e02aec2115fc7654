# Mixed cells, a void, a solid, a free body and a tracer: all that format 2 adds.
mesh: {x: {range: [0, 0.03], cells: 18}, y: {range: [0, 0.02], cells: 12}}
materials:
  vacuum: {eos: {type: void}}
  copper:
    eos: {type: mie_gruneisen, rho0: 8930, c0: 3940, s: 1.49, gamma0: 2}
    strength: {type: elastic_plastic, shear_modulus: 4.5e10, yield_stress: 3e8}
    spall_stress: 1.2e9
bodies:
  punch: {shape: {type: sphere, center: [0.007, 0.01], radius: 0.005}, velocity: [300, 0], density: 19000}
initial:
  - {material: vacuum}
  - {material: copper, shape: {type: sphere, center: [0.019, 0.009], radius: 0.007}, density: 8930, pressure: 0}
time: {end: 5e-6}
output: {tracers: {middle: [0.019, 0.009]}}
