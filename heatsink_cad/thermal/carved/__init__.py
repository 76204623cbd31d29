"""What pedestals, pockets, windows, trim and turned patches do to a sink. Loaded only where there are any."""
