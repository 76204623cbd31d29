"""A file that is dropped on the page. The request holds its content, so the server opens no path."""

import base64
import binascii

from pydantic import BaseModel, ConfigDict, Field

from heatsink_cad.errors import SpecError
from heatsink_cad.explore import reseating
from heatsink_cad.explore.state import Data
from heatsink_cad.explore.stock_entries import read
from heatsink_cad.profiles.choices import SeveralOutlines
from heatsink_cad.profiles.files import GivenFile, file_name, hold
from heatsink_cad.spec.mistakes import printable

MAX_NAME = 120  # letters
_KICAD = (".kicad_pcb", ".kicad_pro", ".kicad_sch", ".kicad_mod")  # the reader says what the others are


class Upload(BaseModel):
    model_config = ConfigDict(extra="forbid")

    name: str = Field(max_length=1000)
    content: str  # in base64
    of_board: bool = False  # a STEP file is then the assembled board, and no profile


def accepted(upload: Upload) -> Data:
    """The key that the file is for, and its value. Raises SpecError if no control could make it readable."""
    name = printable(file_name(upload.name).strip()[-MAX_NAME:], MAX_NAME) or "section"
    try:
        file = hold(name, base64.b64decode(upload.content.encode(errors="replace"), validate=True))
        if upload.of_board or name.lower().endswith(_KICAD):
            return {"key": _board_key(file), "file": f"{file.sha256} {name}"}
        read(file, {})
    except binascii.Error:
        raise SpecError(f"{name} did not arrive whole.", "Drop it again.") from None
    except SeveralOutlines:
        pass
    except SpecError as error:
        if "units" not in error.remedy:
            line = f", line {error.line}" if error.line and error.file == name else ""
            raise SpecError(f"{name}{line}: {error.problem}", error.remedy) from None
    return {"file": f"{file.sha256} {name}"}


def _board_key(file: GivenFile) -> str:
    from heatsink_cad.boards.reading import read_board

    if file.name.lower().endswith((".step", ".stp")):
        return reseating.STEP
    read_board(file)
    return reseating.FILE
