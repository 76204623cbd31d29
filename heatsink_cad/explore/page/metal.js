// The part's meshes, and the shaders that colour them from the server's block of temperatures.

import * as THREE from "./vendor/three.js";
import { interpolateInferno, rgb } from "./vendor/plot.js";
import { bytesOf } from "./address.js";

const MAX_OUTLINED = 1500; // more posts than this would be all outline
const CREASE_DEGREES = 28;

export const heatColour = (fraction) => interpolateInferno(0.34 + 0.6 * fraction ** 0.75);

const VERTEX = `
  attribute vec3 place;
  varying vec3 point, facing;
  vec3 turned(vec3 v) {
    float c = cos(place.z), s = sin(place.z);
    return vec3(v.x * c + v.y * s, v.y * c - v.x * s, v.z);
  }
  void main() {
    point = turned(position) + vec3(place.xy, 0.0);
    facing = normalMatrix * turned(normal);
    gl_Position = projectionMatrix * modelViewMatrix * vec4(point, 1.0);
  }`;

const FRAGMENT = `
  uniform highp sampler3D shades;
  uniform sampler2D palette;
  uniform vec3 corner, size, shape;
  uniform float floorLevel;
  varying vec3 point, facing;
  void main() {
    vec3 within = point - corner;
    float layer = within.z < floorLevel ? within.z / floorLevel
      : 1.0 + (shape.z - 2.0) * (within.z - floorLevel) / max(size.z - floorLevel, 1e-6);
    vec3 index = vec3(within.xy / size.xy * (shape.xy - 1.0), layer);
    vec3 colour = texture(palette, vec2(texture(shades, (index + 0.5) / shape).r, 0.5)).rgb;
    #ifdef OUTLINE
      gl_FragColor = vec4(0.5 * colour, 1.0);
    #else
      float lit = 0.5 + 0.5 * dot(normalize(facing), normalize(vec3(-0.4, 0.7, 0.6)));
      gl_FragColor = vec4(colour * (0.58 + 0.56 * lit) + 0.13 * pow(lit, 8.0), 1.0);
    #endif
  }`;

function smooth(texture) {
  return Object.assign(texture, { minFilter: THREE.LinearFilter, magFilter: THREE.LinearFilter, needsUpdate: true });
}

function palette() {
  const colours = Array.from({ length: 256 }, (_, index) => rgb(heatColour(index / 255)));
  return smooth(new THREE.DataTexture(Uint8Array.from(colours.flatMap(({ r, g, b }) => [r, g, b, 255])), 256, 1));
}

function repeated(geometry, places) {
  const copies = new THREE.InstancedBufferGeometry();
  for (const [name, attribute] of Object.entries(geometry.attributes)) copies.setAttribute(name, attribute);
  copies.setAttribute("place", new THREE.InstancedBufferAttribute(new Float32Array(places), 3));
  copies.instanceCount = places.length / 3;
  return copies;
}

function fromCorners(corners) {
  return new THREE.BufferGeometry().setAttribute("position", new THREE.BufferAttribute(new Float32Array(corners), 3));
}

/** The edges of a source's patch, just under the mounting face. */
function patchOutline([x, y, width, length, z, angle]) {
  const [cos, sin] = [Math.cos(angle) / 2, Math.sin(angle) / 2];
  const corners = [[-1, -1], [1, -1], [1, 1], [-1, 1]]
    .map(([i, j]) => [x + i * width * cos - j * length * sin, y + i * width * sin + j * length * cos, z - 0.02]);
  return fromCorners(corners.flatMap((corner, index) => [...corner, ...corners.at(index - 1)]));
}

export class Metal extends THREE.Group {
  #uniforms = { shades: {}, corner: {}, size: {}, shape: {}, floorLevel: {}, palette: { value: palette() } };
  #shaders = { uniforms: this.#uniforms, vertexShader: VERTEX, fragmentShader: FRAGMENT };
  #faces = new THREE.ShaderMaterial({ ...this.#shaders, polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1 });
  #outline = new THREE.ShaderMaterial({ ...this.#shaders, defines: { OUTLINE: true } });

  show({ bodies, patches, corner, size, temperatures: { shades, shape, floor } }) {
    const block = smooth(new THREE.Data3DTexture(bytesOf(shades), ...shape));
    this.#uniforms.shades.value?.dispose();
    this.#uniforms.shades.value = Object.assign(block, { format: THREE.RedFormat, unpackAlignment: 1 });
    this.#uniforms.corner.value = corner;
    this.#uniforms.size.value = size;
    this.#uniforms.shape.value = shape;
    this.#uniforms.floorLevel.value = floor;

    for (const child of this.children) child.geometry.dispose();
    this.clear();
    for (const { vertices, triangles, places } of bodies) {
      const geometry = fromCorners(vertices).setIndex(triangles);
      const creased = THREE.toCreasedNormals(geometry, (CREASE_DEGREES * Math.PI) / 180);
      this.add(new THREE.Mesh(repeated(creased, places), this.#faces));
      if (places.length / 3 <= MAX_OUTLINED) this.#addLines(new THREE.EdgesGeometry(geometry, CREASE_DEGREES), places);
    }
    for (const patch of patches) this.#addLines(patchOutline(patch), [0, 0, 0]);
    for (const child of this.children) child.frustumCulled = false; // three does not know the places
  }

  #addLines(geometry, places) {
    this.add(new THREE.LineSegments(repeated(geometry, places), this.#outline));
  }
}
