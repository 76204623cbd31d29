import errno
import hashlib
import json
import math
import os
import subprocess
import sys
import zipfile
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import cadquery as cq
import ezdxf
import numpy as np
import pytest
import trimesh
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_DocumentTool

from heatsink_cad.cad import step
from heatsink_cad.cad.bodies.loops import loop_area
from heatsink_cad.cad.drawing.document import check_drawing
from heatsink_cad.cad.drawing.sketch import Sketch
from heatsink_cad.cad.dxf import check_dxf, write_dxf
from heatsink_cad.cad.exports import write_exports
from heatsink_cad.cad.mesh_export import check_3mf, check_stl, write_3mf, write_stl
from heatsink_cad.cad.profile import profile
from heatsink_cad.cad.solid import build_solid
from heatsink_cad.cad.step import check_step, write_step
from heatsink_cad.cad.tessellation import tessellate
from heatsink_cad.errors import StepError
from tests.cad.shop_parts import built, design_and_part, pins, spec

try:
    from OCP.collections import Sequence_TDF_Label as TDF_LabelSequence
except ImportError:  # before version 8
    from OCP.TDF import TDF_LabelSequence

PLAIN_MM3 = 50 * 40 * 3 + 6 * 2 * 20 * 40


def exported(name, folder):
    design, part, solid, _ = built(name)
    folder.mkdir(parents=True, exist_ok=True)
    return write_exports(solid, part, design, folder)


def digests(name, folder):
    return [hashlib.sha256(file.read_bytes()).hexdigest() for file in exported(name, Path(folder)).files]


def failed(checks):
    return [check.name for check in checks if not check.passed]


@pytest.fixture(scope="module")
def plain(tmp_path_factory):
    return exported("plain", tmp_path_factory.mktemp("out") / "mes pièces")


def test_other_readers_find_the_volume_worked_by_hand(plain):
    step, stl, *_ = plain.files
    assert [file.name for file in plain.files] == [
        "plain.step", "plain.stl", "plain.3mf", "plain-profile.dxf", "plain-drawing.pdf",
    ]  # fmt: skip
    assert plain.volume == pytest.approx(PLAIN_MM3 * 1e-9)
    assert cq.importers.importStep(str(step)).val().Volume() == pytest.approx(PLAIN_MM3)
    mesh = trimesh.load(stl)
    assert mesh.is_watertight
    assert mesh.volume == pytest.approx(PLAIN_MM3)
    assert mesh.bounds.tolist() == [[-25, -20, 0], [25, 20, 23]]


def test_the_3mf_lies_in_the_positive_octant_and_its_check_can_fail(plain, tmp_path):
    with zipfile.ZipFile(plain.files[2]) as archive:
        model = archive.read("3D/3dmodel.model")
    vertices = ElementTree.fromstring(model).iterfind(".//{*}vertex")
    points = np.array([[float(vertex.get(axis)) for axis in "xyz"] for vertex in vertices])
    assert [points.min(0).tolist(), points.max(0).tolist()] == [[0, 0, 0], [50, 40, 23]]

    with zipfile.ZipFile(tmp_path / "a.3mf", "w") as archive:
        archive.writestr("3D/3dmodel.model", model.replace(b'x="0"', b'x="-0.001"'))
    assert failed(check_3mf(tmp_path / "a.3mf", PLAIN_MM3)) == ["The 3MF lies in the positive octant"]


def test_round_pins_are_true_surfaces_and_a_watertight_mesh(tmp_path, capfd):
    step, stl, *_ = exported("cast-pins", tmp_path).files
    assert capfd.readouterr().out == ""
    read = cq.importers.importStep(str(step)).val()
    assert read.isValid()
    assert {face.geomType() for face in read.Faces()} == {"PLANE", "CYLINDER", "CONE", "TORUS"}
    mesh = trimesh.load(stl)
    assert mesh.is_watertight
    assert mesh.is_winding_consistent
    assert mesh.volume == pytest.approx(read.Volume(), rel=0.005)


@pytest.mark.parametrize(
    "shaping", [{"process": "cnc"}, {"process": "die-cast"}, {"process": "cnc", "fillet": 0.8}]
)
def test_four_hundred_such_pins_would_stay_under_ten_megabytes(shaping):
    _, part = design_and_part(spec("pin", (40, 40, 3, 25), pins(5), **shaping))
    assert len(tessellate(build_solid(part)).triangles) * 400 / 25 * 50 < 10e6


def test_thin_tapered_pins_keep_their_volume_in_the_mesh():
    _, part = design_and_part(spec("pin", (8, 8, 2, 25), pins(3, 1), process="lpbf", draft=0.5, tip="round"))
    solid = build_solid(part)
    assert tessellate(solid).volume == pytest.approx(solid.Volume(), rel=0.006)


@pytest.mark.parametrize("name", ["Kühler (v2) & <Jo's>", "散热器 🔥", "PRODUCT('x', FILE_SCHEMA"])
def test_the_name_reaches_other_readers(tmp_path, name):
    _, _, solid, mesh = built("plain")
    write_step(solid, name, tmp_path / "a.step")
    document, reader = TDocStd_Document(TCollection_ExtendedString("XmlOcaf")), STEPCAFControl_Reader()
    assert reader.Perform(str(tmp_path / "a.step"), document)
    labels, label_name = TDF_LabelSequence(), TDataStd_Name()
    XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).GetFreeShapes(labels)
    assert labels.Value(1).FindAttribute(TDataStd_Name.GetID_s(), label_name)
    assert label_name.Get().IsEqual(TCollection_ExtendedString(name, True))

    write_3mf(mesh, PLAIN_MM3, name, tmp_path / "a.3mf")
    with zipfile.ZipFile(tmp_path / "a.3mf") as archive:
        model = ElementTree.fromstring(archive.read("3D/3dmodel.model"))
    assert (model.get("unit"), model.find(".//{*}object").get("name")) == ("millimeter", name)


def test_an_extrusion_gives_its_die_section_with_true_arcs(tmp_path):
    _, part, solid, mesh = built("extruded")  # its hole and channel are second operations
    write_dxf(profile(solid, mesh, part), tmp_path / "a.dxf")
    document = ezdxf.readfile(tmp_path / "a.dxf")
    (outline,) = document.modelspace()
    assert outline.closed
    assert document.header["$INSUNITS"] == 4
    assert not document.audit().has_errors
    radii = [round(each.dxf.radius, 5) for each in outline.virtual_entities() if each.dxftype() == "ARC"]
    assert (set(radii), radii.count(0.5)) == ({0.5, 1}, 22)
    corner = 1 - math.pi / 4
    by_hand = 100 * 6 + 12 * 2 * 30 + 22 * corner * 0.5**2 - 24 * corner * 1**2
    assert loop_area(outline.get_points("xyb")) == pytest.approx(by_hand, rel=1e-6)


@pytest.mark.parametrize(
    ("name", "loops", "area"),
    [
        ("cross-cut", 1, 40 * 3 + 6 * 2.5 * 15 + 10 * (1 - math.pi / 4) * 0.4**2),
        ("sunflower", 1, math.pi * 16**2 + 20 * 1.5 * 24),
        ("bar", 1, 40 * 3),
    ],
)
def test_profiles_have_the_area_worked_by_hand(name, loops, area):
    _, part, solid, mesh = built(name)
    section = profile(solid, mesh, part)
    assert len(section.loops) == loops
    assert sum(map(loop_area, section.loops)) == pytest.approx(area, rel=1e-3)


def test_each_check_fails_on_a_file_that_is_cut_short(plain, tmp_path):
    _, _, solid, _ = built("plain")
    checks = [
        lambda path: check_step(path, solid, "plain"),
        lambda path: check_stl(path, PLAIN_MM3),
        lambda path: check_3mf(path, PLAIN_MM3),
        lambda path: check_dxf(path, 50 * 3 + 6 * 2 * 20),
        lambda path: check_drawing(path, [Sketch()]),
    ]
    for file, check in zip(plain.files, checks, strict=True):
        assert not failed(check(file))
        for share in (0, 0.5):
            (tmp_path / file.name).write_bytes(file.read_bytes()[: int(file.stat().st_size * share)])
            assert failed(check(tmp_path / file.name)), file.name


def test_a_wrong_shape_is_refused(plain, tmp_path):
    design, part, solid, mesh = built("plain")
    with pytest.raises(StepError, match="rated mass"):
        write_exports(solid.scale(1.004), part, design, tmp_path)
    assert failed(check_step(plain.files[0], solid.scale(1.001), "plain")) == [
        "The STEP has the solid's volume"
    ]
    assert failed(check_step(plain.files[0], solid, "another"))
    with pytest.raises(StepError, match="watertight"):
        write_stl(replace(mesh, triangles=mesh.triangles[1:]), PLAIN_MM3, tmp_path / "a.stl")
    with pytest.raises(StepError, match="volume"):
        write_3mf(replace(mesh, triangles=np.fliplr(mesh.triangles)), PLAIN_MM3, "a", tmp_path / "a.3mf")
    assert failed(check_dxf(plain.files[3], 391)) == ["The DXF profile has the solid's section"]
    document = ezdxf.readfile(plain.files[3])
    document.modelspace()[0].closed = False
    document.saveas(tmp_path / "open.dxf")
    assert "The DXF profile is closed and in mm" in failed(check_dxf(tmp_path / "open.dxf", 390))


def test_a_full_disk_is_an_error_whether_or_not_the_write_says_so(tmp_path, monkeypatch):
    def refuse(_path, _data):
        raise OSError(errno.ENOSPC, "No space left on device")

    write = Path.write_bytes
    for fault, words in (
        (refuse, "No space left"),
        (lambda path, data: write(path, data[:99]), "Only 99 of"),
    ):
        monkeypatch.setattr(Path, "write_bytes", fault)
        with pytest.raises(StepError, match=words):
            exported("plain", tmp_path)


def test_the_same_spec_gives_the_same_bytes_here_again_and_in_another_process(tmp_path):
    names = ["regulator", "disc", "cast-pins"]
    here = [digests(name, tmp_path / "one") for name in names]
    assert digests(names[0], tmp_path / "two") == here[0]

    (tmp_path / "matplotlibrc").write_text("font.family: serif\ntext.color: red\n", encoding="utf-8")
    script = (
        "import json, sys; from tests.cad.test_exports import digests;"
        "print(json.dumps([digests(name, sys.argv[1]) for name in sys.argv[2:]]))"
    )
    there = subprocess.run(
        [sys.executable, "-c", script, tmp_path / "là bas", *reversed(names)],
        cwd=Path(__file__).parents[2],
        env=os.environ | {"PYTHONHASHSEED": "4", "TZ": "Asia/Tokyo", "MATPLOTLIBRC": str(tmp_path)},
        capture_output=True,
        check=True,
    )
    assert json.loads(there.stdout)[::-1] == here


def test_a_step_that_reads_back_wrong_is_written_again_with_its_surface_curves(tmp_path, monkeypatch):
    solid, path, true_read = built("plain")[2], tmp_path / "a.step", step._read
    write_step(solid, "a", path)
    assert b"PCURVE(" not in path.read_bytes()
    monkeypatch.setattr(step, "_read", lambda data: true_read(data).scale(1 if b"PCURVE(" in data else 1.01))
    assert all(check.passed for check in write_step(solid, "a", path))
    assert b"PCURVE(" in path.read_bytes()
