"""The DXF and STEP files that this process has been given, by the SHA-256 of their content.

A spec's plain data names them so. It can then be loaded again, by a remedy or by the page, with no path.
"""

import atexit
import codecs
import hashlib
import os
import shutil
import tempfile
import threading
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache, cached_property
from pathlib import Path, PurePosixPath
from typing import Any

from heatsink_cad.errors import SpecError
from heatsink_cad.profiles.limits import MAX_FILE_BYTES, MAX_SHELF_BYTES

SUFFIXES = (".dxf", ".step", ".stp")
_EXPORT = "Export the section as DXF, or the part as STEP."
# By how a file starts.
_OTHER_FORMATS = {
    (b"AC1", b"AC2"): "a DWG drawing",
    (b"%PDF",): "a PDF",
    (b"PK\x03\x04", b"\x1f\x8b", b"7z\xbc\xaf", b"Rar!"): "an archive or a compressed file",
    (b"\xd0\xcf\x11\xe0",): "a CAD program's own format",
    (b"\x89PNG", b"\xff\xd8\xff", b"GIF8"): "a picture",
    (b"solid ",): "an STL mesh",
    (b"<",): "a web page, SVG or other XML",
    (b"version https://git-lfs",): "a Git LFS pointer, and not the file that it points to",
}


@dataclass(frozen=True)
class GivenFile:
    name: str
    sha256: str
    content: bytes = field(compare=False, repr=False)

    @cached_property
    def is_step(self) -> bool:
        """By its content, whatever it is called. Anything else that is not refused is tried as a DXF."""
        start = self.content[:4096].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")
        if not start:
            raise SpecError("The file is empty.", _EXPORT)
        if what := other_format(self.content) or other_format(start):
            raise SpecError(f"This is {what}.", _EXPORT)
        if b"ISO-10303-21" in start.upper():
            return True
        if self.name.lower().endswith((".step", ".stp")) and b"SECTION" not in start:
            raise SpecError("This is not a STEP file: it does not start with ISO-10303-21.", _EXPORT)
        return False

    @property
    def path(self) -> Path:
        """A private copy, which stays as it was read whatever becomes of the original."""
        path = _scratch(os.getpid()) / f"{self.sha256}.step"
        with _lock:
            if not path.exists():
                path.write_bytes(self.content)
        return path


_held: dict[str, bytes] = {}  # the latest to be used is last
_lock = threading.Lock()


def other_format(start: bytes) -> str:
    """What a file that starts so is, if it is of a kind that nothing here reads."""
    return next((what for marks, what in _OTHER_FORMATS.items() if start.startswith(marks)), "")


def hold(name: str, content: bytes, any_size: bool = False) -> GivenFile:
    """`any_size` is for a caller that has checked a limit of its own."""
    if not any_size:
        _check_size(len(content))
    digest = hashlib.sha256(content).hexdigest()
    with _lock:
        _held[digest] = _held.pop(digest, content)
        while sum(map(len, _held.values())) > 2 * MAX_SHELF_BYTES:
            del _held[next(iter(_held))]
    return GivenFile(name, digest, content)


def held(name: str, sha256: str) -> GivenFile | None:
    with _lock:
        if sha256 not in _held:
            return None
        _held[sha256] = _held.pop(sha256)
        return GivenFile(name, sha256, _held[sha256])


def held_in(data: Any) -> list[GivenFile]:
    """Those that a spec's plain data names, for another process to `hold`."""
    if isinstance(data, Mapping):
        file = held(str(data.get("file")), str(data["sha256"])) if "sha256" in data else None
        return [file] if file else held_in(list(data.values()))
    return [file for item in data for file in held_in(item)] if isinstance(data, list) else []


def narrowed(content: bytes) -> bytes:
    """Text with plain line ends, and in UTF-8 if an editor saved it as UTF-16 or UTF-32."""
    start = content[:64].removeprefix(codecs.BOM_UTF32_BE).lstrip(b"\xff\xfe")
    if start.count(0) >= len(start) // 3 > 0:
        width = 32 if start.count(0) > 0.6 * len(start) else 16
        order = "be" if content.startswith((b"\0", codecs.BOM_UTF16_BE)) else "le"
        content = content.decode(f"utf-{width}-{order}", "replace").encode()
    content = content.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    return content.replace(codecs.BOM_UTF8, b"").rstrip(b"\0\x1a")


def file_name(path: str) -> str:
    """The last part of a path as a spec writes it, on any system."""
    return PurePosixPath(path.replace("\\", "/")).name


def open_file(path: Path) -> GivenFile:
    if not os.path.isfile(path):  # nor a pipe or a device, which might never end
        raise SpecError("There is no such file.", "Give its path from the spec's folder.")
    try:
        _check_size(path.stat().st_size)
        with path.open("rb") as file:
            return hold(path.name, file.read(MAX_FILE_BYTES + 1))
    except OSError as error:
        raise SpecError(f"The file cannot be read: {error.strerror}.", "Check its permissions.") from None


def _check_size(size: int) -> None:
    if size > MAX_FILE_BYTES:
        problem = f"The file is over the limit of {MAX_FILE_BYTES / 1e6:g} MB."
        raise SpecError(problem, "Export the heat sink, or its section, alone.")


@cache
def _scratch(owner: int) -> Path:
    folder = tempfile.mkdtemp(prefix="heatsink-cad-given-")

    @atexit.register
    def remove() -> None:
        if os.getpid() == owner:
            shutil.rmtree(folder, ignore_errors=True)

    return Path(folder)
