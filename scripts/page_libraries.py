"""Refresh the page's JavaScript libraries, its font and their licences: python scripts/page_libraries.py

Needs npm. Users do not: the bundles are committed, and ship in the wheel.
"""

import json
import shutil
import subprocess
import tempfile
from pathlib import Path

VENDOR = Path(__file__).parents[1] / "heatsink_cad" / "explore" / "page" / "vendor"
PACKAGES = (
    "three@0.187.0",
    "@observablehq/plot@0.6.19",
    "@fontsource-variable/inter@5.3.2",
    "esbuild@0.28.2",
)
FONT = "node_modules/@fontsource-variable/inter"
# Each bundle holds only what the page imports.
BUNDLES = {
    "three.js": """
        export {
          BufferAttribute, BufferGeometry, Color, ConeGeometry, CylinderGeometry, Data3DTexture, DataTexture,
          EdgesGeometry, Group, InstancedBufferAttribute, InstancedBufferGeometry, LinearFilter, LineSegments,
          Mesh, MeshBasicMaterial, PerspectiveCamera, RedFormat, Scene, ShaderMaterial, Spherical, Vector3,
          WebGLRenderer,
        } from "three";
        export { OrbitControls } from "three/addons/controls/OrbitControls.js";
        export { toCreasedNormals } from "three/addons/utils/BufferGeometryUtils.js";
    """,
    "plot.js": """
        export { areaY, dot, line, link, plot, rect, ruleX, ruleY, text } from "@observablehq/plot";
        export { interpolateInferno, interpolateYlGnBu, rgb } from "d3";
    """,
}


def run(folder: Path, program: str, *arguments: str) -> None:
    subprocess.run([shutil.which(program) or program, *arguments], cwd=folder, check=True)


def bundle(folder: Path, name: str) -> set[Path]:
    """Returns the folders of the packages that went into it."""
    (folder / name).write_text(BUNDLES[name], encoding="utf-8")
    options = "--bundle", "--minify", "--format=esm", "--legal-comments=none", "--metafile=used.json"
    run(folder, "npx", "--no", "--", "esbuild", f"./{name}", *options, f"--outfile={VENDOR / name}")
    (output,) = json.loads((folder / "used.json").read_bytes())["outputs"].values()
    used = [Path(file).parts for file, share in output["inputs"].items() if share["bytesInOutput"]]
    return {folder.joinpath(*parts[: 3 if parts[1][0] == "@" else 2]) for parts in used if len(parts) > 2}


def notice(package: Path) -> str:
    about = json.loads((package / "package.json").read_bytes())
    licence = next(package.glob("LICENSE*")).read_text(encoding="utf-8").strip()
    return f"== {about['name']} {about['version']} ({about['license']}) ==\n\n{licence}\n"


with tempfile.TemporaryDirectory() as scratch:
    work = Path(scratch)
    (work / "package.json").write_text("{}", encoding="utf-8")
    run(work, "npm", "install", "--ignore-scripts", "--no-audit", "--no-fund", *PACKAGES)
    shutil.copy(work / FONT / "files" / "inter-latin-wght-normal.woff2", VENDOR / "inter.woff2")
    packages = sorted({work / FONT}.union(*(bundle(work, name) for name in BUNDLES)))
    (VENDOR / "LICENSES.txt").write_bytes("\n".join(map(notice, packages)).encode())
