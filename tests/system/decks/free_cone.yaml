# A blast drives a free cone out through an open side, between periodic ones.
units: mm-kg-ms
mesh:
  x:
    range: [0, 100]
    cells: 32
  y:
    range: [0, 100]
    cells: 32
materials:
  sea: {library: seawater}
  charge: {library: petn}
initial:
- {material: sea}
- material: charge
  shape:
    type: sphere
    center: [35, 43.13]
    radius: 14
bodies:
  b:
    shape:
      type: cone
      from: [69, 54.71]
      to: [91, 54.71]
      radius: 11
      end_radius: 4.4
    velocity: [44.93, 7.92]
    density: 2.7e-06
boundaries: {default: outflow, y_min: periodic, y_max: periodic}
time: {max_steps: 140}
checkpoint: false
