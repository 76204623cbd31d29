# Straight, pin and radial fins compete for one space, lying flat on a power transistor.
ambient: 25
sources:
  - {name: Q1, package: TO-247, power: 20, r_jc: 0.7, interface: grease, max_junction: 125}
cooling:
  orientation: up
sink:
  family: [straight, pin, radial]
  width: 80
  length: 80
  base_thickness: 5
  fin_height: {min: 15, max: 40, step: 5}
  min_gap: 3            # on top of the process's own limit
goal:
  margin: 20%
