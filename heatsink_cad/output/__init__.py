"""A design's folder: replaced whole, and rebuilt only when something changed."""
