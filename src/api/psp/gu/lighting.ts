// The PSP lights each vertex, in world space. A vertex's colour is its whole material.
import { BLACK, packColor } from '../../../engine/images/color';
import { GU } from './constants';
import type { Vector } from './matrices';

const LIGHT_COUNT = 4;

export class Light {
  type: number = GU.DIRECTIONAL;
  hasSpecular = false;
  /** For a directional light, the way to it. */
  position: Vector = [0, 0, 0];
  /** Constant, linear and quadratic. */
  attenuation: Vector = [1, 0, 0];
  /** Of length 1, from what is lit back to the light. */
  spotAxis: Vector = [0, 0, 0];
  spotExponent = 0;
  /** The cosine of the angle at the cone's edge. */
  spotCutoff = 0;
  ambient = 0;
  diffuse = 0;
  specular = 0;

  place(type: number, components: number, position: Vector): void {
    this.type = type & 3;
    this.hasSpecular = components === GU.DIFFUSE_AND_SPECULAR;
    this.position = position;
  }

  setColor(components: number, color: number): void {
    if (components & GU.AMBIENT) this.ambient = color;
    if (components & GU.DIFFUSE) this.diffuse = color;
    if (components & GU.SPECULAR) this.specular = color;
  }

  setSpot([x, y, z]: Vector, exponent: number, cutoff: number): void {
    const length = lengthOf(x, y, z);
    this.spotAxis = [x / length, y / length, z / length];
    this.spotExponent = exponent;
    this.spotCutoff = cutoff;
  }
}

export interface Vertex {
  u: number;
  v: number;
  color: number;
  highlight: number;
  readonly normal: Float64Array;
  readonly position: Float64Array;
}

/** Red, green and blue of the light that is scattered, then of the light that is mirrored. */
const sums = new Float64Array(6);

export class Lighting {
  readonly lights = Array.from({ length: LIGHT_COUNT }, () => new Light());
  ambient = BLACK;
  separateHighlights = false;

  /** Replaces the vertex's colour and highlight. `enabled` has a bit for each light. */
  shade(vertex: Vertex, m: ArrayLike<number>, enabled: number, reversed: boolean): void {
    const { position: p, normal: n } = vertex;
    const x = m[0] * p[0] + m[4] * p[1] + m[8] * p[2] + m[12];
    const y = m[1] * p[0] + m[5] * p[1] + m[9] * p[2] + m[13];
    const z = m[2] * p[0] + m[6] * p[1] + m[10] * p[2] + m[14];
    const normalX = m[0] * n[0] + m[4] * n[1] + m[8] * n[2];
    const normalY = m[1] * n[0] + m[5] * n[1] + m[9] * n[2];
    const normalZ = m[2] * n[0] + m[6] * n[1] + m[10] * n[2];
    const normalLength = lengthOf(normalX, normalY, normalZ) * (reversed ? -1 : 1);

    sums.fill(0);
    gather(0, this.ambient, 1);
    for (let index = 0; index < LIGHT_COUNT; index++) {
      if (!(enabled & (1 << index))) continue;
      const light = this.lights[index];
      const isPlaced = light.type !== GU.DIRECTIONAL;
      let toX = light.position[0] - (isPlaced ? x : 0);
      let toY = light.position[1] - (isPlaced ? y : 0);
      let toZ = light.position[2] - (isPlaced ? z : 0);
      const distance = lengthOf(toX, toY, toZ);
      toX /= distance;
      toY /= distance;
      toZ /= distance;
      const strength = isPlaced ? attenuate(light, distance) * spotShare(light, toX, toY, toZ) : 1;
      gather(0, light.ambient, strength);
      const facing = (normalX * toX + normalY * toY + normalZ * toZ) / normalLength;
      if (facing < 0) continue;
      gather(0, light.diffuse, strength * facing);
      if (!light.hasSpecular) continue;
      // The viewer is taken to be far along +z.
      const halfway = (facing + normalZ / normalLength) / lengthOf(toX, toY, toZ + 1);
      gather(3, light.specular, strength * Math.max(halfway, 0));
    }
    this.applySums(vertex);
  }

  private applySums(vertex: Vertex): void {
    const material = vertex.color;
    if (!this.separateHighlights) {
      for (let channel = 0; channel < 3; channel++) sums[channel] += sums[3 + channel];
    }
    vertex.color = reflect(0, material, ((material >>> 24) * (this.ambient >>> 24)) / 255);
    vertex.highlight = this.separateHighlights ? reflect(3, material, 0) : 0;
  }
}

/** Never 0, so that it can divide. */
function lengthOf(x: number, y: number, z: number): number {
  return Math.sqrt(x * x + y * y + z * z) || Number.MIN_VALUE;
}

function attenuate({ attenuation }: Light, distance: number): number {
  const divisor = attenuation[0] + (attenuation[1] + attenuation[2] * distance) * distance;
  return divisor < 0 ? 0 : 1 / Math.max(divisor, 1);
}

function spotShare(light: Light, toX: number, toY: number, toZ: number): number {
  if (light.type < GU.SPOTLIGHT) return 1;
  const cosine = light.spotAxis[0] * toX + light.spotAxis[1] * toY + light.spotAxis[2] * toZ;
  return cosine >= light.spotCutoff ? Math.max(cosine, 0) ** light.spotExponent : 0;
}

function gather(first: number, color: number, strength: number): void {
  for (let channel = 0; channel < 3; channel++) {
    sums[first + channel] += (((color >> (channel * 8)) & 255) / 255) * strength;
  }
}

function reflect(first: number, material: number, alpha: number): number {
  return packColor(
    (material & 255) * sums[first] + 0.5,
    ((material >> 8) & 255) * sums[first + 1] + 0.5,
    ((material >> 16) & 255) * sums[first + 2] + 0.5,
    alpha + 0.5,
  );
}
