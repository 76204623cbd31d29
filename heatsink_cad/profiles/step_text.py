"""A STEP file's text, checked before the CAD kernel is loaded."""

import re
from pathlib import Path

from heatsink_cad.errors import SpecError
from heatsink_cad.profiles.files import narrowed
from heatsink_cad.profiles.limits import MAX_FACES

AGAIN = "Export or download it again."
_SMALLER = "Export the sink alone, without threads or lettering, and not from a mesh."
UNTRIED: set[Path] = set()  # read from their text alone, so not yet known to be safe for the kernel


def plain_step(content: bytes, max_faces: int = 0, smaller: str = "") -> bytes:
    """As the kernel takes it: in UTF-8, with nothing before its first line or after its last."""
    text = narrowed(content)
    start, end = text.find(b"ISO-10303-21;"), text.rfind(b"END-ISO-10303-21")
    if end < 0:
        raise SpecError("The file is cut short: it does not end with END-ISO-10303-21.", AGAIN)
    if not 0 <= start < end:
        raise SpecError("The file is damaged: it does not start with ISO-10303-21.", AGAIN)
    if (faces := len(re.findall(rb"(?:ADVANCED_FACE|FACE_SURFACE) ?\(", text))) > (
        limit := max_faces or MAX_FACES
    ):
        problem = f"Its {faces:,} faces are over the limit of {limit:,}."
        raise SpecError(problem, smaller or _SMALLER)
    return text[start:end] + b"END-ISO-10303-21;\n"
