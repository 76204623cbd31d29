"""The grid of candidates and the choice among them."""
