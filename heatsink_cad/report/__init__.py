"""Plots and pages. Shows a result and computes no physics."""
