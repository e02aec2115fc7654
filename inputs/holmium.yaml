# A Ho:YAG pulse of 0.2 J in real water, 2 mm in front of a rigid stone. SI units.
# The fibre and the pulse are those of laser_fibre.yaml. The bubble boils, condenses and collapses.
mesh:
  geometry: axisymmetric
  x: {spacing: [[-0.03, 5e-3], [-1.8e-3, 6e-5], [0, 2.5e-5], [2e-3, 2.5e-5]]}
  y: {spacing: [[0, 2.5e-5], [6e-4, 2.5e-5], [2e-3, 5e-5], [0.03, 5e-3]]}

materials:
  water: {library: real_water, absorption: 2420.2}
  vapour: {library: water_vapour}

bodies:
  fibre:
    shape: {type: cylinder, from: [-1, 0], to: [0, 0], radius: 1.825e-4}

phase_change:
  - {from: water, to: vapour, model: kinetic}

laser:
  origin: [0, 0]
  direction: [1, 0]
  radius: 1.825e-4
  half_angle: 7.535
  profile: {type: gaussian, waist: 1.65e-4}
  power: [[0, 490], [2e-6, 910], [4e-6, 1390], [8e-6, 2300], [1e-5, 2620], [1.2e-5, 2835], [1.6e-5, 2970],
          [2.8e-5, 2810], [4.4e-5, 2340], [7.2e-5, 1360], [1.08e-4, 450], [1.44e-4, 0]]

initial:
  - {material: water}

boundaries: {default: farfield, x_max: wall}
time: {end: 5e-4}
output:
  interval: 2.5e-5
  probes: {stone: [2e-3, 0]}
