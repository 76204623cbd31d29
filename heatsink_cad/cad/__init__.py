"""Solids and the files that a shop gets."""
