import { asBytes } from '../../../../base/bytes';
import { Corner, CORNER_WORDS, TRIANGLE_WORDS } from '../../back-end';
import { packPipeline, type Pipeline, PipelineCache, type Texturing, unpackPipeline } from '../../pipeline';
import { ALL_CHANNELS, drawState, NEAREST_DEPTH, paddedSide } from '../../state';
import { Stencil } from '../../stencil';
import { setBlending, unitColor } from './blending';
import type { Gl } from './gl-types';
import { linkProgram } from './program';
import { ATTRIBUTES, fragmentShader, samplesItself, VERTEX_SHADER } from './shader-source';
import { type DepthBuffer, floatsOf, ScratchTextures, type Texture } from './texture';

const SIZES = ['targetSize', 'imageSize', 'period'] as const;
const COLORS = ['combineColor', 'sourceFixed', 'targetFixed'] as const;
const UNIFORMS = [...SIZES, ...COLORS, 'backdrop'] as const;

// For a depth, and for a stencil. There GL compares the given value with the stored one, which is the other way round.
const COMPARES = {
  always: ['ALWAYS', 'ALWAYS'],
  never: ['NEVER', 'NEVER'],
  equal: ['EQUAL', 'EQUAL'],
  notEqual: ['NOTEQUAL', 'NOTEQUAL'],
  less: ['LESS', 'GREATER'],
  lessOrEqual: ['LEQUAL', 'GEQUAL'],
  greater: ['GREATER', 'LESS'],
  greaterOrEqual: ['GEQUAL', 'LEQUAL'],
} as const;
const ACTIONS = {
  keep: 'KEEP',
  zero: 'ZERO',
  replace: 'REPLACE',
  increment: 'INCR',
  decrement: 'DECR',
  incrementWrap: 'INCR_WRAP',
  decrementWrap: 'DECR_WRAP',
  invert: 'INVERT',
} as const;

interface Program {
  handle: object;
  /** Null for those that the shader does not use. */
  uniforms: Record<(typeof UNIFORMS)[number], object | null>;
}

export interface FillCommand extends Record<(typeof COLORS)[number], number> {
  target: Texture;
  depth: DepthBuffer | undefined;
  image: Texture | undefined;
  pipeline: number;
  /** A Blend's key, or 0. */
  blend: number;
  stencilValue: number;
  /** Left, top, right, bottom. */
  clip: Int32Array;
  /** Triangles, or what a mesh is drawn with. */
  data: Int32Array;
}

/** A command of the runner's own, which overwrites the whole target but for the given changes. */
export function fillCommand(target: Texture, data: Int32Array, changes: Partial<FillCommand>): FillCommand {
  return {
    target,
    data,
    depth: undefined,
    image: undefined,
    pipeline: packPipeline(drawState(), false),
    blend: 0,
    stencilValue: 0,
    clip: Int32Array.of(0, 0, target.width, target.height),
    combineColor: 0,
    sourceFixed: 0,
    targetFixed: 0,
    ...changes,
  };
}

/** White corners from x, y, x, y..., which show the texels at those same places. */
export function cornersAt(places: readonly number[]): Int32Array {
  const data = new Int32Array((places.length / 2) * CORNER_WORDS).fill(-1);
  const floats = floatsOf(data);
  for (let at = 0; at < places.length; at += 2) {
    const [x, y] = [places[at], places[at + 1]];
    floats.set([x, y, 0, 1, x, y], (at / 2) * CORNER_WORDS);
  }
  return data;
}

/** Draws on textures, between `begin` and `end`. */
export class Painter {
  private readonly programs = new PipelineCache<Program>();
  private readonly corners: object;
  private readonly backdrops: ScratchTextures;

  constructor(private readonly gl: Gl) {
    this.corners = gl.createBuffer();
    this.backdrops = new ScratchTextures(gl);
  }

  begin(): void {
    const { gl } = this;
    gl.enable(gl.SCISSOR_TEST);
    gl.disable(gl.DITHER);
  }

  /** Switches off whatever the window's own drawing does not expect. */
  end(): void {
    const { gl } = this;
    ATTRIBUTES.forEach((_, location) => gl.disableVertexAttribArray(location));
    for (const feature of [gl.SCISSOR_TEST, gl.BLEND, gl.DEPTH_TEST, gl.STENCIL_TEST]) gl.disable(feature);
    this.setColorMask(ALL_CHANNELS);
  }

  clear(target: Texture, color: number, clip: Int32Array): void {
    const { gl } = this;
    target.bindAsTarget();
    this.clipTo(clip);
    this.setColorMask(ALL_CHANNELS);
    gl.clearColor(...unitColor(color));
    gl.clear(gl.COLOR_BUFFER_BIT);
  }

  clearDepth(target: Texture, buffer: DepthBuffer, depth: number): void {
    const { gl } = this;
    target.bindAsTarget(buffer);
    gl.scissor(0, 0, target.width, target.height);
    gl.depthMask(true);
    gl.clearDepth(depth / NEAREST_DEPTH);
    gl.clear(gl.DEPTH_BUFFER_BIT);
  }

  clearStencil(target: Texture, buffer: DepthBuffer, value: number): void {
    const { gl } = this;
    target.bindAsTarget(buffer);
    gl.scissor(0, 0, target.width, target.height);
    gl.clearStencil(value);
    gl.clear(gl.STENCIL_BUFFER_BIT);
  }

  /** `runs` has x, y and the length of each. */
  setStencilRuns(target: Texture, depth: DepthBuffer, stencilValue: number, runs: Int32Array): void {
    const places: number[] = [];
    for (let at = 0; at < runs.length; at += 3) {
      const [left, top, right, bottom] = [runs[at], runs[at + 1], runs[at] + runs[at + 2], runs[at + 1] + 1];
      places.push(left, top, right, top, left, bottom, left, bottom, right, top, right, bottom);
    }
    const stencil = new Stencil().set('always', stencilValue, 'replace');
    const pipeline = packPipeline(drawState({ stencil, colorMask: 0 }), false);
    this.fill(fillCommand(target, cornersAt(places), { depth, pipeline, stencilValue }));
  }

  fill(command: FillCommand): void {
    const { gl } = this;
    const { target, image, data: triangles } = command;
    const pipeline = unpackPipeline(command.pipeline, command.blend);
    const blendsItself = !setBlending(gl, pipeline.blend, command.sourceFixed, command.targetFixed);
    const { handle, uniforms } = this.programFor(command, pipeline, blendsItself);
    this.aim(command, pipeline);

    gl.useProgram(handle);
    gl.uniform2f(uniforms.targetSize, target.width, target.height);
    for (const name of COLORS) {
      const [red, green, blue] = unitColor(command[name]);
      gl.uniform3f(uniforms[name], red, green, blue);
    }
    if (image && pipeline.texturing) {
      gl.uniform2f(uniforms.imageSize, image.width, image.height);
      gl.uniform2f(uniforms.period, ...this.bindImage(image, pipeline.texturing));
    }

    this.loadCorners(asBytes(triangles));
    if (blendsItself) this.fillOverBackdrop(command, uniforms.backdrop);
    else gl.drawArrays(gl.TRIANGLES, 0, triangles.length / CORNER_WORDS);
  }

  /** Sets the target, its clip rectangle, the colour mask, and the depth and stencil tests. */
  aim(command: FillCommand, pipeline: Pipeline): void {
    const { gl } = this;
    command.target.bindAsTarget(command.depth);
    this.clipTo(command.clip);
    if (pipeline.depthTest) gl.enable(gl.DEPTH_TEST);
    else gl.disable(gl.DEPTH_TEST);
    if (pipeline.depthTest) gl.depthFunc(gl[COMPARES[pipeline.depthTest][0]]);
    gl.depthMask(pipeline.depthWrite);
    this.setColorMask(pipeline.colorMask);
    const { stencil } = pipeline;
    if (!stencil) return gl.disable(gl.STENCIL_TEST);
    gl.enable(gl.STENCIL_TEST);
    gl.stencilFunc(gl[COMPARES[stencil.compare][1]], command.stencilValue, 255);
    gl.stencilOp(gl.KEEP, gl.KEEP, gl[ACTIONS[stencil.action]]);
  }

  /** Gives the size at which the image repeats. */
  bindImage(image: Texture, texturing: Texturing): [number, number] {
    const { gl } = this;
    const { wrap, bilinear } = texturing;
    const filter = bilinear && !samplesItself(texturing) ? gl.LINEAR : gl.NEAREST;
    const period = (side: number) => (wrap === 'padded' ? paddedSide(side) : side);
    image.bind(filter, wrap === 'mask' ? gl.REPEAT : gl.CLAMP_TO_EDGE);
    return [period(image.width), period(image.height)];
  }

  loadCorners(bytes: Uint8Array): void {
    const { gl } = this;
    const stride = CORNER_WORDS * 4;
    gl.bindBuffer(gl.ARRAY_BUFFER, this.corners);
    ATTRIBUTES.forEach((_, location) => gl.enableVertexAttribArray(location));
    gl.vertexAttribPointer(0, 4, gl.FLOAT, false, stride, 0);
    gl.vertexAttribPointer(1, 2, gl.FLOAT, false, stride, 4 * Corner.U);
    gl.vertexAttribPointer(2, 4, gl.UNSIGNED_BYTE, true, stride, 4 * Corner.Color);
    gl.vertexAttribPointer(3, 4, gl.UNSIGNED_BYTE, true, stride, 4 * Corner.Highlight);
    gl.bufferData(gl.ARRAY_BUFFER, bytes, gl.STREAM_DRAW);
  }

  freeTextures(): void {
    this.backdrops.free();
  }

  /** A shader cannot read its target, so what lies under each triangle is copied out first. */
  private fillOverBackdrop({ target, data: triangles, clip }: FillCommand, sampler: object | null): void {
    const { gl } = this;
    const floats = floatsOf(triangles);
    const extent = (at: number, axis: number): [start: number, length: number] => {
      const places = [0, 1, 2].map((corner) => floats[at + corner * CORNER_WORDS + axis]);
      const start = Math.max(Math.floor(Math.min(...places)), clip[axis]);
      return [start, Math.min(Math.ceil(Math.max(...places)), clip[axis + 2]) - start];
    };
    gl.activeTexture(gl.TEXTURE0 + 1);
    gl.uniform1i(sampler, 1);
    const backdrop = this.backdrops.sized(target);
    for (let at = 0; at < floats.length; at += TRIANGLE_WORDS) {
      const [[x, width], [y, height]] = [extent(at, 0), extent(at, 1)];
      if (width <= 0 || height <= 0) continue;
      backdrop.copy(target, x, y, width, height);
      gl.drawArrays(gl.TRIANGLES, at / CORNER_WORDS, 3);
    }
    gl.activeTexture(gl.TEXTURE0);
  }

  private setColorMask(mask: number): void {
    this.gl.colorMask((mask & 1) > 0, (mask & 2) > 0, (mask & 4) > 0, (mask & 8) > 0);
  }

  private clipTo([left, top, right, bottom]: Int32Array): void {
    this.gl.scissor(left, top, right - left, bottom - top);
  }

  private programFor(
    { pipeline: packed, blend }: FillCommand,
    pipeline: Pipeline,
    blendsItself: boolean,
  ): Program {
    const { gl } = this;
    const key = packed * 2 + Number(blendsItself);
    let program = this.programs.get(key, blend);
    if (!program) {
      const handle = linkProgram(gl, VERTEX_SHADER, fragmentShader(pipeline, blendsItself), ATTRIBUTES);
      const locations = UNIFORMS.map((name) => [name, gl.getUniformLocation(handle, name)]);
      program = { handle, uniforms: Object.fromEntries(locations) as Program['uniforms'] };
      this.programs.add(key, blend, program);
    }
    return program;
  }
}
