"""How the metal under a base is worked out. `features.underside` is the way in; all here loads Shapely."""
