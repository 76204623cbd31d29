"""Running the command line as a user does."""

import json
import os
import subprocess
import sys


def heatsink_cad(*arguments, cwd=None, env=None):
    return subprocess.run(
        [sys.executable, "-m", "heatsink_cad", *map(str, arguments)],
        cwd=cwd,
        env=os.environ | {"PYTHONIOENCODING": "utf-8"} | (env or {}),
        capture_output=True,
        encoding="utf-8",
        check=False,
    )


def saved(folder, name, data):
    folder.mkdir(parents=True, exist_ok=True)
    path = folder / f"{name}.yaml"
    path.write_text(json.dumps(data), encoding="utf-8")
    return path
