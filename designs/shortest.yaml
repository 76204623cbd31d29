# The shortest useful spec. The family, the fins and the base are all searched.
ambient: 40
sources:
  - {package: TO-220, power: 5, r_jc: 1.5, r_cs: 0.3, max_junction: 125}
sink: {width: 50, length: 50, fin_height: {max: 35}}
