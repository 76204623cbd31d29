# The lightest pin sink for a processor, in a product that may lie flat or hang on a wall.
ambient: 35
sources:
  - {name: SoC, power: 7, size: [15, 15], r_jc: 0.8, interface: grease, max_junction: 95}
cooling:
  orientation: [up, vertical]  # it must pass in each
sink:
  family: pin
  width: 50
  length: 50
  base_thickness: [2, 3, 4]
  fin_height: {min: 10, max: 30}
  pin:
    shape: round
    size: [2.5, 3, 4]
    columns: {min: 4, max: 10}
    rows: {min: 4, max: 10}
    layout: [inline, staggered]
mounting:
  holes:
    - {screw: M3, pattern: corners, inset: 4, type: clearance}
goal:
  minimize: mass
  margin: 15%
