// The 3D view. The part stands as it is used, with gravity down the screen; in forced air it lies fins up.
// Nothing is drawn until something changes.

import * as THREE from "./vendor/three.js";
import { Board } from "./board.js";
import { $, element, setText } from "./dom.js";
import { Fan } from "./fan.js";
import { fixed, short } from "./format.js";
import { heatColour, Metal } from "./metal.js";
import { cornersOf, Surfaces } from "./surfaces.js";

const FIELD_DEGREES = 24;
const DISTANCE = 4.95; // in radii of the sphere round the part
const SURFACES_SHOWN = 0.85; // of the way to their far corners, which may leave the view
const TURN = Math.PI / 18;
const SKY = new THREE.Vector3(0, 1, 0);
const FINS_UP = [0, 0, 1];
const FINS_DOWN = [0, 0, -1];
const KEYS = {
  ArrowLeft: (eye) => (eye.theta += TURN),
  ArrowRight: (eye) => (eye.theta -= TURN),
  ArrowUp: (eye) => (eye.phi += TURN),
  ArrowDown: (eye) => (eye.phi -= TURN),
  "+": (eye) => (eye.radius /= 1.15),
  "=": (eye) => (eye.radius /= 1.15),
  "-": (eye) => (eye.radius *= 1.15),
};

/** Along +y and centred. */
function arrow(length, colour) {
  const material = new THREE.MeshBasicMaterial({ color: colour });
  const shaft = new THREE.Mesh(new THREE.CylinderGeometry(0.009, 0.009, length - 0.1, 8).translate(0, -0.05, 0), material);
  const head = new THREE.Mesh(new THREE.ConeGeometry(0.036, 0.11, 16).translate(0, length / 2 - 0.055, 0), material);
  return new THREE.Group().add(shaft, head);
}

/** The box round the part and any fan. */
function withFan({ corner, size, fan }) {
  const low = corner.map((end, axis) => Math.min(end, fan?.low[axis] ?? end));
  const high = corner.map((end, axis) => Math.max(end + size[axis], fan?.high[axis] ?? end));
  return { centre: new THREE.Vector3(...low.map((end, axis) => (end + high[axis]) / 2)), size: high.map((end, axis) => end - low[axis]) };
}

export class Viewer {
  #canvas = $("#stage canvas");
  #scene = new THREE.Scene();
  #camera = new THREE.PerspectiveCamera(FIELD_DEGREES, 1, 0.5, 40);
  #metal = new Metal();
  #surfaces = new Surfaces();
  #fan = new Fan();
  #board = new Board();
  #stand = new THREE.Group().add(this.#metal, this.#surfaces, this.#fan, this.#board); // the part's frame, centred and scaled to a radius of 1
  #stream = [-1, 0, 1].map(() => arrow(0.36, "#2f9be0"));
  #frame = null;
  #fresh = null;
  #latest = null;
  #names = []; // of the sources, each with its label, while the underside is shown

  constructor() {
    const stops = Array.from({ length: 17 }, (_, index) => heatColour(index / 16));
    $("#scale i").style.background = `linear-gradient(to right, ${stops})`;
    try {
      this.renderer = new THREE.WebGLRenderer({ canvas: this.#canvas, antialias: true, alpha: true });
    } catch {
      this.#canvas.replaceWith(element("p", { class: "aside" }, "The 3D view needs WebGL, which this browser has turned off."));
      $("#underside").remove();
      return;
    }
    this.#scene.add(this.#stand, ...this.#stream);
    this.orbit = new THREE.OrbitControls(this.#camera, this.#canvas);
    Object.assign(this.orbit, { enablePan: false, enableZoom: false, minDistance: 2, maxDistance: 12 });
    this.orbit.addEventListener("change", () => this.#redraw());
    // The wheel and an upright swipe scroll the page, until the view is chosen.
    const choose = (chosen) => {
      this.orbit.enableZoom = chosen;
      this.#canvas.style.touchAction = chosen ? "none" : "pan-y";
    };
    choose(false);
    this.#canvas.addEventListener("focus", () => choose(true));
    this.#canvas.addEventListener("blur", () => choose(false));
    this.#canvas.addEventListener("keydown", (event) => this.#pressed(event));
    this.#canvas.addEventListener("webglcontextrestored", () => this.#redraw());
    $("#home").addEventListener("click", () => this.#home());
    $("#underside").addEventListener("click", ({ target }) => {
      target.ariaPressed = target.ariaPressed !== "true";
      if (this.#latest) this.show(this.#latest);
    });
    new ResizeObserver(() => this.#resize()).observe(this.#canvas);
  }

  show(scene) {
    const [coolest, hottest] = scene.temperatures.range_c;
    setText($("#coolest"), fixed(coolest));
    setText($("#hottest"), `${fixed(hottest)} °C`);
    const sides = scene.size.slice(scene.round ? 1 : 0);
    setText($("#size"), `${scene.round ? "Ø " : ""}${sides.map(short).join(" × ")} mm`);
    $("#gravity").hidden = Boolean(scene.flow);
    if (!this.renderer) return;
    this.#latest = this.#fresh = scene;
    const turnedOver = Boolean(scene.board) && $("#underside").ariaPressed === "true";
    this.#showNames(turnedOver ? scene.board.names : []);
    if (turnedOver) {
      scene = { ...scene, board: null, surfaces: [], fan: null, flow: null, up: FINS_DOWN };
      $("#gravity").hidden = true;
    }
    this.#board.show(scene.board);
    const up = scene.flow ? FINS_UP : scene.up;
    const { centre, size } = withFan(scene);
    const reaches = [...scene.surfaces.flatMap(cornersOf), ...this.#board.corners].map((point) => centre.distanceTo(new THREE.Vector3(...point)));
    const span = scene.fan ? Math.hypot(...size) : Math.hypot(...sides) * (scene.round ? 1.12 : 1);
    const scale = 1 / Math.max(span / 2, SURFACES_SHOWN * Math.max(...reaches));
    for (const each of this.#stand.children) each.position.copy(centre).negate();
    this.#fan.show(scene.fan);
    this.#surfaces.show(scene.surfaces);
    this.#stand.scale.setScalar(scale);
    this.#stand.quaternion.setFromUnitVectors(new THREE.Vector3(...up), SKY);
    this.#placeArrows({ flow: scene.flow, size }, scale);
    if (this.pose !== (this.pose = `${up} ${Boolean(scene.flow)} ${turnedOver}`)) {
      Object.assign(this, { up, turnedOver, forcedFlow: Boolean(scene.flow) });
      this.#home();
    }
    this.#redraw();
  }

  #showNames(names) {
    this.#names = names.map(({ text, at }) => ({ at, label: element("span", { class: "arrow-label" }, text) }));
    $("#names").replaceChildren(...this.#names.map(({ label }) => label));
  }

  #placeArrows({ flow, size }, scale) {
    const inWorld = (vector) => vector.applyQuaternion(this.#stand.quaternion);
    this.rising = flow?.[2] > 0;
    this.#stream.forEach((each, index) => {
      each.visible = Boolean(flow);
      if (!flow) return;
      const way = new THREE.Vector3(...flow);
      const clear = (Math.abs(way.dot(new THREE.Vector3(...size))) * scale) / 2 + 0.24;
      const side = this.rising ? 1 : -1; // air that rises would enter out of sight, so it is shown leaving
      each.position.copy(inWorld(way.clone().multiplyScalar(side * clear).setX(0.32 * (index - 1) * size[0] * scale)));
      each.quaternion.setFromUnitVectors(SKY, inWorld(way));
    });
  }

  #home() {
    const fromAbove = this.turnedOver ? 0.8 : this.up?.[2] === 1 ? 1.02 : this.up?.[2] === -1 ? 1.95 : 1.15;
    this.#look(new THREE.Spherical(DISTANCE * (this.forcedFlow ? 1.02 : 1), fromAbove, this.#board.children.length ? 0.85 : this.forcedFlow ? 0.6 : 0.42));
  }

  #look(eye) {
    this.#camera.position.setFromSpherical(eye.makeSafe());
    this.orbit.update();
  }

  #pressed(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === "Home") this.#home();
    else if (event.key in KEYS) {
      const eye = new THREE.Spherical().setFromVector3(this.#camera.position);
      KEYS[event.key](eye);
      this.#look(eye);
    } else return;
    event.preventDefault();
  }

  #resize() {
    const { clientWidth: width, clientHeight: height } = this.#canvas;
    if (!width || !height) return;
    this.renderer.setPixelRatio(Math.min(devicePixelRatio, 2));
    this.renderer.setSize(width, height, false);
    Object.assign(this.#camera, { aspect: width / height, zoom: Math.min(width / height / 1.35, 1) });
    this.#camera.updateProjectionMatrix();
    this.#render();
  }

  #redraw() {
    this.#frame ??= requestAnimationFrame(() => {
      this.#frame = null;
      this.#render();
    });
  }

  #render() {
    if (!this.pose) return;
    if (this.#fresh) this.#metal.show(this.#fresh);
    this.#fresh = null;
    this.renderer.render(this.#scene, this.#camera);
    const [label, target] = [$("#flow"), this.#stream[1]];
    const { x, y } = target.localToWorld(new THREE.Vector3(0, this.rising ? 0.27 : -0.27, 0)).project(this.#camera);
    label.hidden = !target.visible || Math.max(Math.abs(x), Math.abs(y)) > 1;
    Object.assign(label.style, { left: `${50 + 50 * x}%`, top: `${50 - 50 * y}%` });
    for (const { at, label: name } of this.#names) {
      const point = this.#metal.localToWorld(new THREE.Vector3(...at));
      name.hidden = this.#camera.position.y < point.y; // the metal is in the way
      point.project(this.#camera);
      Object.assign(name.style, { left: `${50 + 50 * point.x}%`, top: `${50 - 50 * point.y}%` });
    }
  }
}
