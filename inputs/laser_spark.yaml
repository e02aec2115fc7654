# A laser's spark in water: its bubble grows and collapses three times. SI units.
# A pulse of 5 ns leaves 2.5 mJ in a plasma of radius 19 um, by the fit of Wen et al. (2023). They
# measured largest radii of 1217, 487 and 285 um, and periods of 222.3 and 88.2 us.
mesh:
  geometry: spherical
  x: {spacing: [[0, 4e-6], [3e-4, 4e-6], [1.5e-3, 1e-5], [0.04, 8e-4]]}
earlier_meshes:
  - {geometry: spherical, x: {spacing: [[0, 3e-7], [2e-4, 5e-7], [2e-3, 2e-5]]}, until: 2e-7}
materials:
  water: {library: real_water}
  # The fit takes the plasma for a perfect gas.
  vapour: {library: water_vapour, valid_to: {pressure: 3e10, temperature: 1e5}}
phase_change:
  - {from: water, to: vapour, model: kinetic}
surface_tension:
  - {between: [water, vapour], coefficient: 0.0727}
initial:
  - {material: water}
  - {material: vapour, shape: {type: sphere, center: [0], radius: 19e-6}, density: 998, pressure: 2.87e10}
boundaries: {default: farfield}
time: {end: 3.35e-4}
output: {bubbles: [vapour]}
