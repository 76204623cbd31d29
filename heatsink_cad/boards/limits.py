"""How large a board and its files may be. Each limit is well above real use, and keeps a refusal quick."""

MAX_FILE_BYTES = 100_000_000  # of the board, and of its STEP file
MAX_PARTS = 20_000
MAX_NESTING = 32  # of brackets
MAX_EDGES = 20_000  # shapes on Edge.Cuts
MAX_EDGE_CORNERS = 200_000  # once their curves are chords
MAX_STEP_FACES = 200_000  # in the file, where a model that is used many times counts once
MAX_STEP_TRIANGLES = 5_000_000

MAX_COORDINATE_MM = 2_148.0  # KiCad's own: 2³¹ nm
MIN_SIZE_MM = 3.0  # of the outline's shorter side
THICKNESS_MM = (0.05, 12.0)
