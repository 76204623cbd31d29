"""The sink on its board: the proof that the solid fits, and the solid in the board's frame."""
