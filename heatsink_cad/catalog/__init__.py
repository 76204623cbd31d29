"""Materials, finishes, interfaces, packages, screws and processes."""
