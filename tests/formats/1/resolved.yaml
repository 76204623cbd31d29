# The spec with the winner filled in. Building it gives the same part.
name: every-key
version: 1
ambient: 40
sources:
- name: U1
  power: 5
  package: TO-220
  at: [0, 0]
  r_jc: 1.5
  r_cs: 0.3
  max_junction: 125
  hole: tapped
- name: Q1
  power: 8
  size: [6, 6]
  at: [15, 0]
  interface: grease
  pulse: {duration: 1, period: 4}
  foster:
  - [0.4, 0.01]
  - [0.6, 0.2]
cooling:
  orientation: [vertical, up]
  altitude: 500
  fan: {max_flow: 0.004719474432, max_pressure: 30}
  duct: {width: 90, height: 90}
  back: exposed
  dust: 0.1
  enclosure:
    size: [300, 300, 300]
    vent_area: 2000
    other_power: 3
    emissivity: 0.8
    wall_thickness: 1
    wall_conductivity: 50
sink:
  family: pin
  material: {conductivity: 167, density: 2700}
  finish: {emissivity: 0.85}
  process: cnc
  width: 70
  length: 70
  base_thickness: 4
  fin_height: 10
  pin: {shape: round, size: 3, columns: 6, rows: 6, layout: inline}
  fillet: 0.5
  draft: 1
  min_gap: 2.5
  tip: flat
  shop: {min_fin: 1}
mounting:
  holes:
  - {screw: M3, type: counterbore, pattern: corners, inset: 6}
  - screw: M3
    type: tapped
    at:
    - [-15, 0]
    depth: 3
  clip: {width: 6, depth: 1, side: fins, at: -12}
goal: {minimize: mass, margin: 0.2, max_sink: 90}
cost:
  quantity: 50
  rates: {machine_rate: 90}
