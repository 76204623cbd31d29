import importlib

import pytest

from heatsink_cad.cad.libraries import import_cadquery, missing_library_error
from heatsink_cad.errors import MachineError

NOT_FOUND = "cannot open shared object file: No such file or directory"


@pytest.mark.parametrize(
    ("error", "debian", "fedora"),
    [
        (ImportError(f"libGL.so.1: {NOT_FOUND}"), "libgl1", "mesa-libGL"),
        (OSError(f"libGLU.so.1: {NOT_FOUND}"), "libglu1-mesa", "mesa-libGLU"),
        (OSError(f"libXrender.so.1: {NOT_FOUND}"), "libxrender1", "libXrender"),
    ],
)
def test_a_missing_library_names_its_packages(error, debian, fedora):
    message = str(missing_library_error(error))
    assert f"apt-get install {debian} " in message
    assert f"dnf install {fedora} " in message


def test_an_unknown_library_gets_a_way_to_find_it_even_under_another_error():
    error = ImportError("Failed to load vtkRenderingOpenGL2")
    error.__cause__ = ImportError(f"libodd-2.so.3: {NOT_FOUND}")
    assert "apt-file search libodd-2.so.3" in str(missing_library_error(error))


def test_other_failures_are_left_alone():
    assert missing_library_error(ImportError("No module named 'gmsh'")) is None


@pytest.mark.parametrize(
    ("reason", "remedy"), [(f"libGL.so.1: {NOT_FOUND}", "libgl1"), ("No module named 'OCP'", "pip install")]
)
def test_cadquery_that_does_not_load_is_a_machine_error(monkeypatch, reason, remedy):
    def refuse(_name):
        raise ImportError(reason)

    monkeypatch.setattr(importlib, "import_module", refuse)
    with pytest.raises(MachineError, match=remedy):
        import_cadquery()
