"""How large a spec may be. Each limit is well above real use, and keeps a refusal quick."""

MAX_FILE_BYTES = 1_000_000
MAX_NESTING = 20
MAX_ALIASES = 200
MAX_VALUES = 20_000  # in one spec, with every alias written out
MAX_TEXT = 500  # characters in one key or value
MAX_MISTAKES = 50  # listed in one run
MAX_SOURCES = 100
MAX_HOLES = 200
MAX_KEEP_OUTS = 500
MAX_FOSTER_TERMS = 20
MAX_FAN_POINTS = 2_000
MAX_PINS = 40_000
MAX_SHAPED_POSTS = 3_000  # stretches of fin, or pins, that a shape lists
MAX_CONTROLS = 33  # of one of its splines, each way
MAX_OUTLINE_CORNERS = 600
MAX_ROUTES = 500  # combinations of family, material, finish and process
MAX_STOCK_ROUTES = 2_000  # combinations of profile, material and finish
MAX_RANGE_VALUES = 100_000
MAX_GRID_POINTS = 100_000_000
