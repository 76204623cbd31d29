"""What a case folder records of its design, so that it can be run and read with no spec and no CAD."""

import hashlib
import json
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from dataclasses import asdict, dataclass, field, replace
from inspect import signature
from pathlib import Path
from typing import Any
from zipfile import BadZipFile

from heatsink_cad.errors import SpecError, StepError
from heatsink_cad.geometry.fins import KINDS, make_sink
from heatsink_cad.geometry.fins.surveyed import SOLID, surveyed_sink
from heatsink_cad.geometry.sink import Fins, Sink
from heatsink_cad.locks import locked
from heatsink_cad.profiles.profile import Profile
from heatsink_cad.spec.design import Design, Fan, Orientation, Origin, Source
from heatsink_cad.verify.cfd.domain import Domain
from heatsink_cad.verify.cfd.installation import Installation
from heatsink_cad.verify.cfd.results import Resolution
from heatsink_cad.verify.openfoam.turbulence import Passage

SETUP_FILE = "heatsink-case.json"
LOCK_FILE = "running.lock"
PART_FILE = "part.npy"  # the triangles of the part, for the slices
FIRST_GRID = "first-grid"  # a whole case of its own, inside the main one
_OF_SOURCES = "name", "power", "size", "at", "pedestal", "angle"
_LAYOUT = 4  # of the folder; raise it when an older version could no longer read a case


@dataclass(frozen=True)
class Setup:
    name: str
    digest: str
    fingerprint: str
    sink: Sink[Fins, float]
    sources: tuple[Source, ...]  # with the powers of this run
    conductivity: float
    emissivity: float
    back_exposed: bool
    fan: Fan | None
    orientation: Orientation
    air_temperature: float  # K, that rises are over: the room's, where its enclosure is simulated
    rise_guess: float
    hottest_air: float  # K; air's properties are fitted up to here
    resolution: Resolution
    domain: Domain
    notes: list[str]
    warnings: list[str]
    densities: Sequence[float] = field(default_factory=lambda: [1.0])  # the main grid's, and any finer ones
    installation: Installation = field(default_factory=Installation)
    passage: Passage | None = None  # where the air is turbulent

    @property
    def power(self) -> float:
        return sum(source.power for source in self.sources)

    @property
    def coldest_air(self) -> float:
        """Temperature in K below which no air should fall."""
        box = self.installation.box_round_sink
        drained = self.rise_guess if box and box.air_power < 0 else 0.0
        return min([self.air_temperature - drained, *self.installation.held_temperatures])

    def is_of(self, design: Design) -> bool:
        """A fingerprint holds within one version. Across versions the spec's bytes must be the same."""
        return self.digest == design.origin.digest != "" or self.fingerprint == fingerprint(design)

    def save(self, folder: Path) -> None:
        sources = [{name: getattr(source, name) for name in _OF_SOURCES} for source in self.sources]
        data = {"layout": _LAYOUT} | asdict(replace(self, sources=()))
        data |= {"sink": sink_record(self.sink), "sources": sources}
        (folder / SETUP_FILE).write_text(json.dumps(data, indent=1, default=float), encoding="utf-8")

    @classmethod
    def load(cls, folder: Path) -> "Setup":
        if not (folder / SETUP_FILE).is_file():
            remedy = f"Give the folder that holds {SETUP_FILE}, as written by `heatsink-cad verify`."
            raise SpecError("This is not a CFD case.", remedy, str(folder))
        data: dict[str, Any] = json.loads((folder / SETUP_FILE).read_text(encoding="utf-8"))
        layout, sink = data.pop("layout"), data["sink"]
        if layout not in range(1, _LAYOUT + 1) or not (
            KINDS.get(sink["family"]) or sink["family"] == SOLID.name
        ):
            problem = "Another version of heatsink-cad, or one with another kind of fin, wrote this case."
            raise SpecError(problem, "Use that version, or write the case again.", str(folder))
        if "profile" in sink:
            sink["profile"] = _profile_from(sink["profile"])
        if "form" in sink:
            from heatsink_cad.spec.shape import shape_from

            sink["form"] = shape_from(sink["form"])
        if "surveyed" in sink:
            data["sink"] = surveyed_sink(**sink["surveyed"])
        else:
            data["sink"] = make_sink(**(_from_layout_1(sink) if layout == 1 else sink))
        data["sources"] = tuple(
            Source(**s | {"size": s["size"] and tuple(s["size"]), "at": tuple(s["at"])})
            for s in data["sources"]
        )
        data["domain"], data["fan"] = Domain(**data["domain"]), data["fan"] and Fan(**data["fan"])
        data["installation"] = Installation.from_record(data.get("installation", {}))
        data["passage"] = Passage(*data["passage"]) if data.get("passage") else None
        return cls(**data)


def sink_record(sink: Sink) -> dict[str, Any]:
    """The arguments of `make_sink`, or of `surveyed_sink`, that give this sink."""
    own = asdict(sink)
    if sink.family is SOLID:
        return {"family": SOLID.name, "surveyed": own["fins"]}
    if profile := own["fins"].get("profile"):  # its shape alone, as JSON gives it back
        own["fins"]["profile"] = [list(map(list, ring)) for ring in (profile["outline"], *profile["voids"])]
    if form := own["fins"].get("form"):  # as JSON gives it back
        own["fins"]["form"] = json.loads(json.dumps(form))
    return {"family": sink.family.name, **own.pop("outline"), **own.pop("fins"), **own}


def _profile_from(rings: list[list[list[float]]]) -> Profile:
    outline, *voids = (tuple((x, z) for x, z in ring) for ring in rings)
    return Profile("section", outline, tuple(voids))


def _from_layout_1(old: dict[str, Any]) -> dict[str, Any]:
    """A sink from layout 1, which has the fields of all three kinds, and a diameter as two sides."""
    old["shape"], old["layout"] = old.pop("pin_shape"), old.pop("pin_layout")
    if old["family"] == "radial":
        old["diameter"], _ = old.pop("width"), old.pop("length")
    own = signature(KINDS[old["family"]]).parameters
    unused = {"rows", "shape", "layout", "hub", "hub_diameter"} - set(own)
    return {key: value for key, value in old.items() if key not in unused}


def fingerprint(design: Design) -> str:
    """A digest that is the same for two specs that differ only in their name, comments or layout."""
    return hashlib.sha256(repr(replace(design, name="", origin=Origin())).encode()).hexdigest()


def held(folder: Path) -> AbstractContextManager[None]:
    """Keep other runs out of a case."""
    return locked(folder / LOCK_FILE, f"The CFD case in {folder} is already running", wait=False)


@contextmanager
def damage_reported(folder: Path) -> Iterator[None]:
    """A case is copied between machines, and may arrive with a file missing or cut short."""
    try:
        yield
    except (FileNotFoundError, ValueError, KeyError, EOFError, BadZipFile) as error:
        raise StepError(
            f"The CFD case in {folder} is incomplete or damaged ({error}). Copy all of it, or write it again."
        ) from error
