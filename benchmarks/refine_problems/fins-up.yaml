# A power module under a printed sink, with its fins up in free air.
ambient: 30
sources:
  - {name: U1, size: 12, power: 20, r_jc: 0.6, interface: grease, max_junction: 120}
cooling:
  orientation: up
sink:
  family: [straight, pin, radial]
  process: lpbf
  width: {max: 80}
  length: {max: 80}
  height: {max: 60}
goal:
  minimize: mass
  margin: 10%
