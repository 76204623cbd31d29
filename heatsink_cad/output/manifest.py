"""The record of what a build wrote, and from what."""

import hashlib
import json
from dataclasses import asdict, dataclass
from functools import cache
from pathlib import Path

from heatsink_cad.spec.design import Design

MANIFEST = ".manifest.json"


@dataclass(frozen=True)
class Manifest:
    fingerprint: str
    checked_in_3d: bool
    files: dict[str, str]  # SHA-256 by relative path

    def save(self, folder: Path) -> None:
        (folder / MANIFEST).write_bytes(json.dumps(asdict(self), indent=1).encode() + b"\n")

    def wrote(self, folder: Path, relative: str) -> bool:
        """Whether this file is one that the build wrote, and is still as written."""
        try:
            return relative in self.files and _sha256(folder / relative) == self.files[relative]
        except OSError:
            return False

    def intact(self, folder: Path) -> bool:
        return "result.json" in self.files and all(self.wrote(folder, relative) for relative in self.files)


def manifest_of(folder: Path, design: Design, checked_in_3d: bool) -> Manifest:
    files = {p.relative_to(folder).as_posix(): _sha256(p) for p in folder.rglob("*") if p.is_file()}
    return Manifest(fingerprint(design), checked_in_3d, dict(sorted(files.items())))


def read_manifest(folder: Path) -> Manifest:
    """One that lists nothing, when the folder has none that can be read."""
    try:
        data = json.loads((folder / MANIFEST).read_bytes())
        return Manifest(data["fingerprint"], data["checked_in_3d"], dict(data["files"]))
    except (OSError, ValueError, KeyError, TypeError):
        return Manifest("", False, {})


def is_current(folder: Path, design: Design, quick: bool) -> bool:
    manifest = read_manifest(folder)
    same = manifest.fingerprint == fingerprint(design)
    return same and (quick or manifest.checked_in_3d) and manifest.intact(folder)


def fingerprint(design: Design) -> str:
    return hashlib.sha256(f"{design.name}\n{design.origin.digest}\n{product_digest()}".encode()).hexdigest()


@cache
def product_digest() -> str:
    """A digest of the code and data, since an install from git can change without a new version number."""
    package = Path(__file__).parents[1]
    files = sorted(
        p for p in package.rglob("*") if p.is_file() and "__pycache__" not in p.relative_to(package).parts
    )
    return hashlib.sha256("".join(map(_sha256, files)).encode()).hexdigest()


def _sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
