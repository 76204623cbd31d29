"""The one description of a sink, read by both the thermal model and the CAD."""
