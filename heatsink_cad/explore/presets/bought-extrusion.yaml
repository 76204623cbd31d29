# Rating a sink that exists: every dimension is one value, so nothing is searched.
# The section is that of a Fischer Elektronik SK 444, seen second-hand; its data sheet gives 3.7 K/W at 75 mm.
ambient: 25
sources:
  - {name: Q1, power: 20, size: [20, 20]}  # no limit, so the status is `rated`
cooling:
  orientation: vertical
  back: exposed         # it hangs free, as on the maker's bench
sink:
  family: straight
  material: 6063-T5
  process: extrusion
  width: 62.5
  length: 75
  base_thickness: 3.5
  fin_height: 16.5
  straight: {count: 12, thickness: 1.4}
