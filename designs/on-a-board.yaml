# A milled sink that fits a board: pedestals down to three switches, a pocket for the inductor,
# windows for the capacitor and the header, and bosses on the four mounting holes.
ambient: 35
board:
  file: driver.kicad_pcb
  heights: {U1: 2.1, Q1: 1, Q2: 1, Q3: 1, L1: 6, C5: 10.5}   # above the board; left out, they are guessed
sources:
  - ref: U1
    power: 8
    r_jc: 0.4
    r_jb: 6
    r_ba: 25
    max_junction: 100
    interface: &pad {thickness: 1.1, free_thickness: 1.5, conductivity: 5}
  # These are soldered tab down, so the sink takes only what comes through their plastic tops.
  - {ref: [Q1, Q2, Q3], power: 1, r_jc: 20, r_jb: 2, r_ba: 50, max_junction: 125, interface: *pad}
sink:                 # its width and length come from the board
  family: straight
  base_thickness: 5
  fin_height: 20
  straight: {thickness: 1.5}
