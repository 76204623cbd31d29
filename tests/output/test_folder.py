"""A design's folder is whole at every moment, and only our own files are removed."""

import errno
import subprocess
import sys
import threading
import time
from dataclasses import replace

import pytest

from heatsink_cad import StepError
from heatsink_cad.output import folder as folders
from heatsink_cad.output.folder import staged
from heatsink_cad.output.manifest import is_current, manifest_of
from heatsink_cad.spec.loader import load_data
from tests.specs import spec

DESIGN = load_data(spec())


def write(folder, files, checked_in_3d=True, pause=0.0):
    with staged(folder) as new:
        for name, text in files.items():
            (new / name).parent.mkdir(exist_ok=True)
            (new / name).write_text(text)
            time.sleep(pause)
        manifest_of(new, DESIGN, checked_in_3d).save(new)


def contents(folder):
    files = (p for p in folder.rglob("*") if p.is_file() and p.name != ".manifest.json")
    return {p.relative_to(folder).as_posix(): p.read_text() for p in files}


@pytest.fixture(params=["atomic swap", "two renames"])
def folder(request, tmp_path, monkeypatch):
    if request.param == "two renames":
        monkeypatch.setattr(folders, "_exchange", lambda first, second: False)
    path = tmp_path / "out é" / "part"
    write(path, {"result.json": "old", "maps/a.png": "old", "part.vtu": "old"})
    return path


def test_only_files_that_a_build_wrote_are_removed(folder):
    (folder / "maps" / "mine.png").write_text("mine")
    (folder / "part.vtu").write_text("edited")
    write(folder, {"result.json": "new"})
    assert contents(folder) == {"result.json": "new", "maps/mine.png": "mine", "part.vtu": "edited"}
    assert list(folder.parent.iterdir()) == [folder]


def test_an_edited_output_is_kept_beside_the_new_one(folder):
    for edit in ("first", "second"):
        (folder / "result.json").write_text(edit)
        write(folder, {"result.json": "new"})
    assert contents(folder) == {
        "result.json": "new",
        "result.json.kept": "first",
        "result.json.kept1": "second",
    }


@pytest.mark.skipif(sys.platform != "linux", reason="needs the atomic swap")
def test_a_job_in_a_folder_of_the_users_keeps_its_place(tmp_path):
    case = tmp_path / "part" / "cfd-case"
    case.mkdir(parents=True)
    inode = case.stat().st_ino
    write(case.parent, {"result.json": "new"})
    assert case.stat().st_ino == inode


def test_a_full_disk_leaves_the_old_build(folder):
    before = contents(folder)
    with pytest.raises(StepError, match="No space left"), staged(folder) as new:
        (new / "result.json").write_text("half")
        raise OSError(errno.ENOSPC, "No space left on device")
    assert contents(folder) == before
    assert list(folder.parent.iterdir()) == [folder]


def test_a_killed_build_leaves_the_old_build_and_the_next_tidies_up(folder):
    before = contents(folder)
    script = (
        "import sys, time, pathlib; from heatsink_cad.output.folder import staged\n"
        "with staged(pathlib.Path(sys.argv[1])) as new:\n"
        "    (new / 'result.json').write_text('half'); print(flush=True); time.sleep(60)"
    )
    with subprocess.Popen([sys.executable, "-c", script, folder], stdout=subprocess.PIPE) as process:
        assert process.stdout.readline()
        process.kill()
    assert contents(folder) == before
    write(folder, {"result.json": "new"})
    assert list(folder.parent.iterdir()) == [folder]


def test_builds_at_once_do_not_mix(folder):
    builds = [dict.fromkeys(["result.json", "a", "b", f"only-{mark}"], mark) for mark in "xyz"]
    threads = [threading.Thread(target=write, args=(folder, files, True, 0.02)) for files in builds]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert contents(folder) in builds


def test_a_folder_is_current_until_something_changes(folder):
    assert is_current(folder, DESIGN, quick=False)
    assert not is_current(folder, load_data(spec(ambient=41)), quick=False)
    assert not is_current(folder, replace(DESIGN, name="other"), quick=False)
    (folder / "maps" / "a.png").unlink()
    assert not is_current(folder, DESIGN, quick=False)
    write(folder, {"result.json": "quick"}, checked_in_3d=False)
    assert is_current(folder, DESIGN, quick=True)
    assert not is_current(folder, DESIGN, quick=False)
