# A processor on a board that lies flat, with a lid 35 mm over the chip. The sink is milled.
ambient: 35
sources:
  - {name: SoC, size: 14, power: 9, r_jc: 0.4, interface: grease, max_junction: 105}
cooling:
  orientation: up
  nearby:
    - {side: back, gap: 2, size: [120, 100]}
    - {side: tips, height: 35, size: [120, 100]}
sink:
  family: [straight, pin, radial]
  process: cnc
  width: {max: 80}
  length: {max: 80}
goal:
  minimize: mass
  margin: 10%
