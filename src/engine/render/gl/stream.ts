// A game writes its GL commands into a ring of chunks, since GL may live on another thread. It hands a chunk
// over when it is full or a frame ends, and waits only to read pixels or for a free chunk.

import { asBytes } from '../../../base/bytes';
import { fromUtf8 } from '../../../base/encoding';

/** A command is its code, its length in words, then the words listed here. Ids count from 1; 0 is none. */
export enum Command {
  /** id, width, height */
  CreatePicture,
  /** id, width, height */
  CreateDepth,
  /** id, width, height */
  CreateDepthStencil,
  /** id */
  Free,
  /** picture, first row, rows, pixels... */
  Upload,
  /** picture, first row, rows, room for the host to put the pixels in... */
  Download,
  /** picture, source picture */
  Copy,
  /** picture, colour, left, top, right, bottom */
  Clear,
  /** picture, depth buffer, depth */
  ClearDepth,
  /** picture, depth buffer with a stencil, value */
  ClearStencil,
  /** picture, depth buffer with a stencil, value, then x, y and length of each run of pixels... */
  SetStencilRuns,
  /**
   * picture, depth buffer, texture, pipeline, combine colour, fixed source and target colours,
   * left, top, right, bottom, program, blend key, stencil value, triangles...
   */
  Fill,
  /** picture, or none to go back to the frames that the game publishes itself; program to show it through */
  Show,
  /** id, words of vertices, number of indices */
  CreateMesh,
  /** mesh, first word, words... */
  UploadVertices,
  /** mesh, first index, indices... */
  UploadIndices,
  /** as Fill up to the stencil value, then mesh, cull mode, count of extras, the setup's numbers..., bones... */
  DrawMesh,
  /** id */
  CreateProgram,
  /** program, a GlProgram as JSON, which the host replaces with a CompileReply */
  Compile,
  /** program, the uniform's offset, values... */
  SetUniform,
  /** program, the sampler's place among its images, picture, negated if it is filtered, its wraps across and down */
  SetImage,
}

export const FILL_HEADER_WORDS = 14;
/** The words of a mesh's vertex. Its colour is a pixel, and each of its lists has four numbers. */
// prettier-ignore
export const enum MeshVertex { Position = 0, Normal = 3, U = 6, V, Color, Lists }
/** The lists are its joints and its weights, or its extras. */
export const meshVertexWords = (extraCount: number): number => MeshVertex.Lists + 4 * Math.max(extraCount, 2);
export const CULLS = ['none', 'clockwise', 'counterclockwise'] as const;
export const CHUNK_WORDS = 2 ** 18;

/** The names of drivers that draw on the processor. */
export const EMULATORS = /llvmpipe|softpipe|swrast|swiftshader|software|basic render/i;

/** What a game is told of the window's GL. */
export interface GlInfo {
  /** False for a driver that draws on the processor. */
  isGpu: boolean;
  maxSide: number;
  /** A mesh with more is posed before it is uploaded. */
  maxBones: number;
}

export interface CompileReply {
  problem?: string;
}

/** As its length in bytes, then the text. */
export function writeJson(words: Int32Array, value: unknown): void {
  words[0] = new TextEncoder().encodeInto(JSON.stringify(value), asBytes(words).subarray(4)).written;
}

export function readJson(words: Int32Array): unknown {
  return JSON.parse(fromUtf8(asBytes(words).slice(4, 4 + words[0]))!);
}

/** The way from a CommandWriter to the CommandRunner. */
export interface ChunkQueue {
  /** The ring. Each chunk has CHUNK_WORDS words. */
  readonly words: readonly Int32Array[];
  submit(chunk: number, length: number): void;
  waitUntilRun(chunk: number): void;
}

export class CommandWriter {
  /** The chunk being written. */
  words: Int32Array;
  private chunk = 0;
  private length = 0;
  private lastStart = 0;

  constructor(private readonly chunks: ChunkQueue) {
    this.words = chunks.words[0];
  }

  /** Adds a command with room for more words after its header, and gives where they go in `words`. */
  write(command: Command, header: ArrayLike<number>, room = 0): number {
    const length = 2 + header.length + room;
    if (this.length + length > CHUNK_WORDS) this.submit();
    if (this.length === 0) this.chunks.waitUntilRun(this.chunk);
    const { words } = this;
    const start = (this.lastStart = this.length);
    words[start] = command;
    words[start + 1] = length;
    for (let index = 0; index < header.length; index++) words[start + 2 + index] = header[index];
    this.length += length;
    return this.length - room;
  }

  /** Like `write`, but lengthens the last command if it is the same but for the words after its header. */
  extend(command: Command, header: Int32Array, room: number): number {
    const { words, lastStart } = this;
    let continues = this.length > 0 && this.length + room <= CHUNK_WORDS && words[lastStart] === +command;
    for (let index = 0; continues && index < header.length; index++) {
      continues = words[lastStart + 2 + index] === header[index];
    }
    if (!continues) return this.write(command, header, room);
    words[lastStart + 1] += room;
    this.length += room;
    return this.length - room;
  }

  submit(): void {
    if (this.length === 0) return;
    this.chunks.submit(this.chunk, this.length);
    this.chunk = (this.chunk + 1) % this.chunks.words.length;
    this.words = this.chunks.words[this.chunk];
    this.length = 0;
  }

  /** Waits until the host has run everything so far, and gives the last chunk, with its answers. */
  finish(): Int32Array {
    const { chunk, words } = this;
    this.submit();
    this.chunks.waitUntilRun(chunk);
    return words;
  }
}
