# 2.8 g of PETN in an aluminium tube that is full of water, with open ends. SI units.
# Wardlaw, McKeown and Luton measured the middle of the wall: 106 m/s at 27 us, and 5.61 mm at 140 us.
mesh:
  geometry: axisymmetric
  x: {spacing: [[0, 8e-4], [0.03, 8e-4], [0.1143, 2.5e-3], [0.3, 0.03]]}
  y: {spacing: [[0, 8e-4], [0.04445, 7.94e-4], [0.0508, 7.94e-4], [0.064, 7.94e-4], [0.3, 0.04]]}
materials:
  air: {library: air}
  water: {library: real_water}
  charge: {library: petn}
  tube:
    eos: {type: mie_gruneisen, rho0: 2700, c0: 5078, s: 1.34, gamma0: 2}
    strength: {type: elastic_plastic, shear_modulus: 2.67e10, yield_stress: 1.9e8, hardening: 1.1e9}
    state: {density: 2700, pressure: 101325}
initial:
  - {material: air}
  - {material: tube, shape: {type: box, min: [-0.1143, 0.04445], max: [0.1143, 0.0508]}}
  - {material: water, shape: {type: box, min: [-0.1143, -1], max: [0.1143, 0.04445]}}
  - {material: charge, shape: {type: sphere, center: [0, 0]}, mass: 2.8e-3}
detonators: [{point: [0, 0]}]
boundaries: {default: farfield, x_min: symmetry}
time: {end: 2.2e-4}
output: {interval: 2e-5, tracers: {skin: [0, 0.0504]}}
