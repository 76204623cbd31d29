# An amplifier's output transistor on an upright extrusion.
ambient: 30
sources:
  - {name: Q1, package: TO-247, power: 50, r_jc: 0.5, interface: grease, max_junction: 135}
cooling:
  orientation: vertical
sink:
  family: straight  # sawn into pins, it would no longer be a profile
  process: extrusion
  width: {max: 180}
  length: {max: 120}
  height: {max: 50}
goal:
  minimize: mass
  margin: 10%
