# Four transistors in a row behind a fan, at altitude. The air warms on its way, so Q4 runs hottest.
ambient: 40
sources:
  - {name: Q1, package: TO-247, power: 30, at: [0, -54], r_jc: 0.6, interface: grease, max_junction: 125, hole: tapped}
  - {name: Q2, package: TO-247, power: 30, at: [0, -18], r_jc: 0.6, interface: grease, max_junction: 125, hole: tapped}
  - {name: Q3, package: TO-247, power: 30, at: [0, 18], r_jc: 0.6, interface: grease, max_junction: 125, hole: tapped}
  - {name: Q4, package: TO-247, power: 30, at: [0, 54], r_jc: 0.6, interface: grease, max_junction: 125, hole: tapped}
cooling:
  fan: {curve: fan-60mm.csv}
  duct: tight
  altitude: 1500 m
sink:
  family: straight
  process: [cnc, extrusion]
  width: 60
  length: 150
  base_thickness: [6, 7, 8]
  fin_height: {min: 20, max: 50, step: 2}
cost:
  quantity: 500
goal:
  minimize: cost
  margin: 20%
