"""Design a heat sink from a YAML spec."""
