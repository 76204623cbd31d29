# A downlight: an LED star on the end of an extruded sunflower, cool enough to touch briefly.
ambient: 30
sources:
  - name: LED
    package: LED star
    power: 10           # the heat: electrical power less the light
    r_jc: 2.5
    interface: grease
    max_junction: 105
    hole: tapped        # the holes that the star needs
cooling:
  orientation: up       # the LED is underneath
sink:
  family: radial
  process: extrusion
  diameter: 80
  base_thickness: 0     # no base: open at both ends
  fin_height: {min: 20, max: 50, step: 5}
  radial:
    count: {min: 10, max: 32}
    hub_diameter: [28, 30, 32]
goal:
  minimize: mass
  margin: 15%
  max_sink: 65
