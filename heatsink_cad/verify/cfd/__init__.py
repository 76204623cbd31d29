"""CFD of the built part: OpenFOAM for the air, finite elements for the metal, rays for radiation.

`case.write_case` writes a folder, `run.run_case` solves it and `read.read_case` gives a `results.CfdCheck`.
"""
