"""The product as a stranger installs it. Dependencies come from this environment, to spare the download."""

import json
import os
import shutil
import subprocess
import sysconfig
import venv
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PACKAGED = ("heatsink_cad", "pyproject.toml", "README.md", "LICENSE")


def run(*command, cwd):
    done = subprocess.run(command, cwd=cwd, capture_output=True, encoding="utf-8", check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def repository(tmp_path_factory, needs_program):
    git, root = needs_program("git"), tmp_path_factory.mktemp("repository")
    for name in PACKAGED:
        if (ROOT / name).is_dir():
            shutil.copytree(ROOT / name, root / name, ignore=shutil.ignore_patterns("__pycache__"))
        else:
            shutil.copy(ROOT / name, root)
    run(git, "init", "-q", cwd=root)
    run(git, "add", ".", cwd=root)
    run(
        git, "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-qm", "Package", cwd=root
    )
    return root


def test_init_then_build_works_outside_the_checkout(repository, tmp_path):
    """From a git address, of which pip makes a wheel and installs that."""
    home = tmp_path / "mon équipe"
    venv.create(home / "env")
    scripts = home / "env" / ("Scripts" if os.name == "nt" else "bin")
    source = f"git+{repository.as_uri()}"
    site = Path(
        run(scripts / "python", "-c", "import site; print(site.getsitepackages()[-1])", cwd=home).strip()
    )
    (site / "dependencies.pth").write_text(sysconfig.get_path("purelib"), encoding="utf-8")
    options = "--no-deps", "--no-build-isolation", "--ignore-installed"
    run(scripts / "python", "-m", "pip", "install", *options, source, cwd=home)

    def shipped(package):
        return {p.relative_to(package) for p in package.rglob("*.*") if "__pycache__" not in p.parts}

    assert shipped(site / "heatsink_cad") == shipped(repository / "heatsink_cad")
    assert str(site) in run(
        scripts / "python", "-c", "import heatsink_cad; print(heatsink_cad.__file__)", cwd=home
    )
    run(scripts / "heatsink-cad", "init", cwd=home)
    run(scripts / "heatsink-cad", "build", cwd=home)
    (result,) = (json.loads(path.read_bytes()) for path in (home / "out").glob("*/result.json"))
    assert result["status"] == "pass"
    assert "r_sa_k_w" in result["conduction_3d"]
