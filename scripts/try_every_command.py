"""Run each command once in an empty folder, with this Python's libraries. `make lowest` calls it."""

import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from urllib.request import ProxyHandler, Request, build_opener

DESIGNS = Path(__file__).parents[1] / "designs"
COMMAND = (sys.executable, "-m", "heatsink_cad")
# With a fixed h there is no CFD to wait for.
TO_REFINE = """
sources: [{power: 10, size: [5, 5]}]
cooling: {h: 200}
sink: {family: straight, process: cnc, width: 40, length: 40, base_thickness: 4, fin_height: 0}
goal: {minimize: mass, max_r_sa: 3.6, margin: 0}
"""


def run(*arguments: str | Path, cwd: Path, code: int = 0) -> None:
    done = subprocess.run([*COMMAND, *arguments], cwd=cwd, capture_output=True, encoding="utf-8", check=False)
    if done.returncode != code or "Traceback" in done.stderr:
        sys.exit(f"{' '.join(map(str, arguments))} exited {done.returncode}:\n{done.stdout}{done.stderr}")


def require_answers(folder: Path, *checks: str) -> None:
    """A build survives a 3D check that breaks, so its exit code is not enough."""
    result = json.loads((folder / "result.json").read_bytes())
    for check in checks:
        if "skipped" in result[check]:
            sys.exit(f"{folder.name}: {check} did not run. {result[check]['skipped']}")


def use_the_page() -> None:
    command = [*COMMAND, "explore", "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as server:
        try:
            assert server.stdout
            address, browser = server.stdout.readline().strip(), build_opener(ProxyHandler({}))
            state = json.load(browser.open(f"{address}api/start", timeout=60))["state"]
            question, headers = json.dumps({"state": state}).encode(), {"Content-Type": "application/json"}
            for call in ("rate", "best"):
                browser.open(Request(f"{address}api/{call}", question, headers), timeout=60).close()
        finally:
            server.terminate()


def main(home: Path) -> None:
    for arguments in (["--help"], ["build", "--help"], ["schema"], ["list"], ["init"], ["solve", DESIGNS]):
        run(*arguments, cwd=home)
    run("solve", "absent.yaml", cwd=home, code=2)
    run("build", DESIGNS / "fan-inverter.yaml", cwd=home)
    require_answers(home / "out/fan-inverter", "conduction_3d")
    with_cfd = bool(shutil.which("rhoSimpleFoam"))
    options = ["--resolution", "coarse", *["--case-only"] * (not with_cfd)]
    run("verify", DESIGNS / "regulator.yaml", *options, cwd=home)
    require_answers(home / "out/regulator", "conduction_3d", *["cfd"] * with_cfd)
    (home / "plate.yaml").write_text(TO_REFINE, encoding="utf-8")
    run("refine", "plate.yaml", "--minutes", "2", cwd=home)
    if not json.loads((home / "out/plate/result.json").read_bytes())["refine"]["improved"]:
        sys.exit("refine did not taper a plate that is heated at its centre.")
    use_the_page()
    print(f"Every command runs{'' if with_cfd else ', but with no OpenFOAM the CFD case was only written'}.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(Path(name))
