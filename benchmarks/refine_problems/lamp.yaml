# A downlight: a chip-on-board LED under a round casting.
ambient: 30
sources:
  - {name: LED, size: 14, power: 18, r_jc: 0.7, interface: grease, max_junction: 105}
cooling:
  orientation: up
sink:
  family: [radial, pin]
  process: die-cast
  diameter: {max: 100}
  height: {max: 60}
goal:
  minimize: mass
  margin: 10%
