"""Shape the best regular part, so that metal stands only where it earns its mass."""
