"""How a sink meets a board: a spec with `board`, `ref` or `height` to sources, sizes and an Underside."""
