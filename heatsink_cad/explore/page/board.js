// The board and its parts in the 3D view, and the card that says how the sink fits it.

import * as THREE from "./vendor/three.js";
import { $, element, setText } from "./dom.js";
import { fixed, percent, short } from "./format.js";

const VERTEX = `
  attribute vec3 tint;
  varying vec3 colour, seen;
  void main() {
    colour = tint;
    seen = (modelViewMatrix * vec4(position, 1.0)).xyz;
    gl_Position = projectionMatrix * vec4(seen, 1.0);
  }`;

const FRAGMENT = `
  varying vec3 colour, seen;
  void main() {
    float lit = 0.5 + 0.5 * dot(normalize(cross(dFdx(seen), dFdy(seen))), normalize(vec3(-0.4, 0.7, 0.6)));
    gl_FragColor = vec4(colour * (0.5 + 0.62 * lit), 1.0);
  }`;

/** One mesh. Each prism is [role, low z, high z, x, y, x, y, ...], convex and anticlockwise. */
function geometryOf({ vertices, triangles, prisms, colours }) {
  const [points, faces, tints] = [[...vertices], [...triangles], []];
  const paint = (role) => {
    while (tints.length < points.length) tints.push(...colours[role].map((channel) => channel / 255));
  };
  paint("board");
  for (const [role, low, high, ...outline] of prisms) {
    const [first, count] = [points.length / 3, outline.length / 2];
    for (let corner = 0; corner < count; corner++) {
      const [x, y] = outline.slice(2 * corner);
      const [here, next] = [first + 2 * corner, first + 2 * ((corner + 1) % count)];
      points.push(x, y, low, x, y, high);
      faces.push(here, next, next + 1, here, next + 1, here + 1);
      if (corner && corner < count - 1) faces.push(first, next, here, first + 1, here + 1, next + 1);
    }
    paint(role);
  }
  return new THREE.BufferGeometry()
    .setAttribute("position", new THREE.BufferAttribute(new Float32Array(points), 3))
    .setAttribute("tint", new THREE.BufferAttribute(new Float32Array(tints), 3))
    .setIndex(faces);
}

export class Board extends THREE.Group {
  #mesh = new THREE.Mesh(new THREE.BufferGeometry(), new THREE.ShaderMaterial({ vertexShader: VERTEX, fragmentShader: FRAGMENT }));
  #shown = null;
  corners = []; // of the box round the bare board, in the sink's frame

  show(board) {
    this.clear();
    this.corners = [];
    if (!board) return;
    if (this.#shown !== (this.#shown = JSON.stringify(board.bodies))) {
      this.#mesh.geometry.dispose();
      this.#mesh.geometry = geometryOf(board.bodies);
    }
    this.#mesh.matrixAutoUpdate = false;
    this.#mesh.matrix.set(...board.into_sink, 0, 0, 0, 1);
    this.add(this.#mesh);
    const [xs, ys] = [0, 1].map((axis) => board.bodies.vertices.filter((_, index) => index % 3 === axis).sort((a, b) => a - b));
    this.corners = [0, -1].flatMap((i) => [0, -1].map((j) => new THREE.Vector3(xs.at(i), ys.at(j), 0).applyMatrix4(this.#mesh.matrix).toArray()));
  }
}

function padCells({ pad }) {
  if (!pad) return ["clamped", "", ""];
  const squeeze = pad.least_squeeze === null ? "" : `${percent(pad.least_squeeze)} to ${percent(pad.greatest_squeeze)} %`;
  return [pad.free_thickness_mm ? `${short(pad.free_thickness_mm)} mm` : "none", squeeze, `${fixed(pad.worst_junction_c)} °C`];
}

export function showFit({ board, sources }) {
  $("#fit").hidden = !board;
  if (!board) return;
  setText($("#fit small"), board.words);
  const row = (tag, cells) => element("tr", {}, cells.map((cell) => element(tag, {}, cell)));
  const level = ({ name }) => {
    const height = board.pedestals.find((each) => each.sources.includes(name))?.height_mm;
    return height === undefined ? "the base" : `${height > 0 ? "a pedestal of" : "a seat sunk"} ${short(Math.abs(height))} mm`;
  };
  $("#fit table").replaceChildren(
    row("th", ["Part", "Touches", "Pad", "Squeeze", "Junction at the worst"]),
    ...sources.map((source) => row("td", [source.name, level(source), ...padCells(source)])));
}
