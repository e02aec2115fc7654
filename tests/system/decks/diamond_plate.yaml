# A diamond plate, 3 cells thick at its middle and 100 long, at 10 degrees in Mach 3 flow.
mesh: {x: {range: [-0.2, 1.3], cells: 150}, y: {range: [-0.6, 0.4], cells: 100}}
materials: {g: {eos: {type: ideal_gas, gamma: 1.4}}}
initial: [&w {material: g, density: 1.4, pressure: 1, velocity: [3, 0]}]
bodies: {b: {shape: {type: polygon, points: [[0,0],[0.489800,-0.101597],[0.984808,-0.173648],[0.495008,-0.072052]]}}}
boundaries: {x_min: *w}
time: {end: 0.6}
