"""The local page with live sliders."""
