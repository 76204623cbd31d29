"""The thermal model: arrays in, arrays out."""
