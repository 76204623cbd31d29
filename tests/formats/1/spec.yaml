# Format 1, with every key. This file never changes: later releases must still read it.
version: 1
name: every-key
ambient: 40
sources:
  - {name: U1, power: 5, package: TO-220, at: [0, 0], r_jc: 1.5, r_cs: 0.3, max_junction: 125, hole: tapped}
  - name: Q1
    power: 8
    size: [6, 6]
    at: [15, 0]
    interface: grease
    pulse: {duration: 1, period: 4}
    foster: [[0.4, 0.01], [0.6, 0.2]]
cooling:
  orientation: [vertical, up]
  altitude: 500 m
  fan: {max_flow: 10 cfm, max_pressure: 30}
  duct: {width: 90, height: 90}
  back: exposed
  dust: 0.1
  enclosure: {size: [300, 300, 300], vent_area: 20 cm2, other_power: 3, emissivity: 0.8, wall_thickness: 1, wall_conductivity: 50}
sink:
  family: [straight, pin, radial]
  material: {conductivity: 167, density: 2700}
  finish: {emissivity: 0.85}
  process: cnc
  width: 70
  length: 70
  diameter: 70
  base_thickness: [4, 5]
  fin_height: {min: 10, max: 20, step: 5}
  straight: {count: {min: 5, max: 9}, thickness: 1.5}
  pin: {shape: round, size: 3, columns: 6, rows: 6, layout: inline}
  radial: {count: 12, thickness: 1.5, hub_diameter: 20, hub: solid}
  min_gap: 2.5
  fillet: 0.5
  draft: 1
  tip: flat
  shop: {min_fin: 1}
mounting:
  holes:
    - {screw: M3, pattern: corners, inset: 6, type: counterbore}
    - {screw: M3, at: [[-15, 0]], type: tapped, depth: 3}
  clip: {width: 6, depth: 1, side: fins, at: -12}
goal: {minimize: mass, margin: 20%, max_sink: 90}
cost: {quantity: 50, rates: {machine_rate: 90}}
