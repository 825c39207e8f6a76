import { asBytes } from '../../../../base/bytes';
import type { Size } from '../../../../base/geometry';
import type { Frame } from '../../../images/frame';
import type { Gl } from './gl-types';

export const floatsOf = (words: Int32Array): Float32Array =>
  new Float32Array(words.buffer, words.byteOffset, words.length);

/** Given no pixels, the package allocates a blank image for each new texture, which fragments the heap. */
let zeros = new Uint8Array(0);

/** An RGBA texture that can be drawn on. Its methods leave it bound, as the texture or as the target. */
export class Texture implements Frame {
  private readonly handle: object;
  private framebuffer: object | undefined = undefined;
  private depth: DepthBuffer | undefined = undefined;
  private readBack: Uint32Array | undefined = undefined;
  private filter = 0;
  private wrap = 0;
  private wrapDown = 0;

  constructor(
    private readonly gl: Gl,
    readonly width: number,
    readonly height: number,
  ) {
    this.handle = gl.createTexture();
    this.bind(gl.NEAREST, gl.CLAMP_TO_EDGE);
    if (zeros.length < width * height * 4) zeros = new Uint8Array(width * height * 4);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, width, height, 0, gl.RGBA, gl.UNSIGNED_BYTE, zeros);
    checkAllocation(gl, width, height);
  }

  /** Gives the texture if it has this size, and else frees it and makes one that has. */
  static resized(gl: Gl, texture: Texture | undefined, { width, height }: Size): Texture {
    if (texture?.width === width && texture.height === height) return texture;
    texture?.free();
    return new Texture(gl, width, height);
  }

  /** Read back at each use, into the same array. */
  get pixels(): Uint32Array {
    const pixels = (this.readBack ??= new Uint32Array(this.width * this.height));
    this.download(0, this.height, asBytes(pixels));
    return pixels;
  }

  bind(filter = this.filter, wrap = this.wrap, wrapDown = wrap): void {
    const { gl } = this;
    gl.bindTexture(gl.TEXTURE_2D, this.handle);
    if (filter === this.filter && wrap === this.wrap && wrapDown === this.wrapDown) return;
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, (this.filter = filter));
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, filter);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, (this.wrap = wrap));
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, (this.wrapDown = wrapDown));
  }

  bindAsTarget(depth = this.depth): void {
    const { gl } = this;
    const isNew = this.framebuffer === undefined;
    this.framebuffer ??= gl.createFramebuffer();
    // Binding is slow in this package, which attaches everything anew each time.
    if (gl.getParameter(gl.FRAMEBUFFER_BINDING) !== this.framebuffer) {
      gl.bindFramebuffer(gl.FRAMEBUFFER, this.framebuffer);
      gl.viewport(0, 0, this.width, this.height);
    }
    if (isNew) gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, this.handle, 0);
    if (depth === this.depth) return;
    if (this.depth) gl.framebufferRenderbuffer(gl.FRAMEBUFFER, this.depth.attachment, gl.RENDERBUFFER, null);
    gl.framebufferRenderbuffer(gl.FRAMEBUFFER, depth!.attachment, gl.RENDERBUFFER, depth!.handle);
    this.depth = depth;
  }

  upload(firstRow: number, rows: number, bytes: Uint8Array): void {
    const { gl } = this;
    this.bind();
    gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, firstRow, this.width, rows, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
  }

  download(firstRow: number, rows: number, bytes: Uint8Array): void {
    const { gl } = this;
    this.bindAsTarget();
    gl.readPixels(0, firstRow, this.width, rows, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
  }

  /** Takes over a rectangle of a texture of the same size, which becomes the target. */
  copy(source: Texture, x = 0, y = 0, width = this.width, height = this.height): void {
    source.bindAsTarget();
    this.bind();
    this.gl.copyTexSubImage2D(this.gl.TEXTURE_2D, 0, x, y, x, y, width, height);
  }

  free(): void {
    if (this.framebuffer) this.gl.deleteFramebuffer(this.framebuffer);
    this.gl.deleteTexture(this.handle);
    // The driver keeps a texture for as long as any drawing that uses it is queued.
    this.gl.finish();
  }
}

const MAX_SCRATCH_SIZES = 4;

/** A texture for each of the sizes last asked for, since a frame may draw on images of several. */
export class ScratchTextures {
  private textures: Texture[] = [];

  constructor(private readonly gl: Gl) {}

  /** A new one is transparent, and is left bound. */
  sized({ width, height }: Size): Texture {
    const found = this.textures.find((texture) => texture.width === width && texture.height === height);
    const texture = found ?? new Texture(this.gl, width, height);
    this.textures = [texture, ...this.textures.filter((other) => other !== texture)];
    if (this.textures.length > MAX_SCRATCH_SIZES) this.textures.pop()!.free();
    return texture;
  }

  free(): void {
    for (const texture of this.textures.splice(0)) texture.free();
  }
}

export class DepthBuffer {
  readonly handle: object;
  readonly attachment: number;

  constructor(
    private readonly gl: Gl,
    width: number,
    height: number,
    hasStencil: boolean,
  ) {
    this.attachment = hasStencil ? gl.DEPTH_STENCIL_ATTACHMENT : gl.DEPTH_ATTACHMENT;
    this.handle = gl.createRenderbuffer();
    gl.bindRenderbuffer(gl.RENDERBUFFER, this.handle);
    gl.renderbufferStorage(
      gl.RENDERBUFFER,
      hasStencil ? gl.DEPTH_STENCIL : gl.DEPTH_COMPONENT16,
      width,
      height,
    );
    checkAllocation(gl, width, height);
  }

  free(): void {
    this.gl.deleteRenderbuffer(this.handle);
  }
}

function checkAllocation(gl: Gl, width: number, height: number): void {
  if (gl.getError() === gl.OUT_OF_MEMORY) {
    throw new Error(`the graphics driver has no memory left for an image of ${width}x${height}`);
  }
}
