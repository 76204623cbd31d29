# A motor drive: two switches and a rectifier on one milled sink, upright in free air.
ambient: 40
sources:
  - {name: Q1, package: TO-220, power: 11, r_jc: 1.0, interface: grease, max_junction: 125, at: [-24, -6]}
  - {name: Q2, package: TO-220, power: 11, r_jc: 1.0, interface: grease, max_junction: 125, at: [24, -6]}
  - {name: D1, size: [10, 13], power: 5, r_jc: 1.5, interface: grease, max_junction: 125, at: [0, 8]}
cooling:
  orientation: vertical
sink:
  family: [straight, pin, radial]
  process: cnc
  width: {max: 100}
  length: {max: 80}
  height: {max: 50}
goal:
  minimize: mass
  margin: 10%
