"""YAML to a frozen, typed Design in SI units."""
