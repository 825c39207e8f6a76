// The part of @kmamal/gl's WebGL 1 context in use. Its own types are absent wherever npm dropped the package.

type Constant =
  | 'ACTIVE_UNIFORMS'
  | 'ALWAYS'
  | 'ARRAY_BUFFER'
  | 'BACK'
  | 'BLEND'
  | 'CLAMP_TO_EDGE'
  | 'COLOR_ATTACHMENT0'
  | 'COLOR_BUFFER_BIT'
  | 'COMPILE_STATUS'
  | 'CONSTANT_COLOR'
  | 'CULL_FACE'
  | 'CW'
  | 'DECR'
  | 'DECR_WRAP'
  | 'DEPTH_ATTACHMENT'
  | 'DEPTH_BUFFER_BIT'
  | 'DEPTH_COMPONENT16'
  | 'DEPTH_STENCIL'
  | 'DEPTH_STENCIL_ATTACHMENT'
  | 'DEPTH_TEST'
  | 'DITHER'
  | 'DST_ALPHA'
  | 'DST_COLOR'
  | 'ELEMENT_ARRAY_BUFFER'
  | 'EQUAL'
  | 'FLOAT'
  | 'FRAGMENT_SHADER'
  | 'FRAMEBUFFER'
  | 'FRAMEBUFFER_BINDING'
  | 'FRONT'
  | 'FUNC_ADD'
  | 'FUNC_REVERSE_SUBTRACT'
  | 'FUNC_SUBTRACT'
  | 'GEQUAL'
  | 'GREATER'
  | 'INCR'
  | 'INCR_WRAP'
  | 'INVERT'
  | 'KEEP'
  | 'LEQUAL'
  | 'LESS'
  | 'LINEAR'
  | 'LINK_STATUS'
  | 'MAX_TEXTURE_SIZE'
  | 'MAX_VERTEX_UNIFORM_VECTORS'
  | 'NEAREST'
  | 'NEVER'
  | 'NOTEQUAL'
  | 'ONE'
  | 'ONE_MINUS_DST_ALPHA'
  | 'ONE_MINUS_DST_COLOR'
  | 'ONE_MINUS_SRC_ALPHA'
  | 'ONE_MINUS_SRC_COLOR'
  | 'MIRRORED_REPEAT'
  | 'OUT_OF_MEMORY'
  | 'RENDERBUFFER'
  | 'RENDERER'
  | 'REPEAT'
  | 'REPLACE'
  | 'RGBA'
  | 'SCISSOR_TEST'
  | 'SRC_ALPHA'
  | 'SRC_ALPHA_SATURATE'
  | 'SRC_COLOR'
  | 'STATIC_DRAW'
  | 'STENCIL_BUFFER_BIT'
  | 'STENCIL_TEST'
  | 'STREAM_DRAW'
  | 'TEXTURE0'
  | 'TEXTURE_2D'
  | 'TEXTURE_MAG_FILTER'
  | 'TEXTURE_MIN_FILTER'
  | 'TEXTURE_WRAP_S'
  | 'TEXTURE_WRAP_T'
  | 'TRIANGLES'
  | 'TRIANGLE_STRIP'
  | 'UNSIGNED_BYTE'
  | 'UNSIGNED_INT'
  | 'VERTEX_SHADER'
  | 'ZERO';

type Pixels = [format: number, type: number, pixels: Uint8Array];
type Area = [x: number, y: number, width: number, height: number];

type VectorSetters = Record<
  `uniform${1 | 2 | 3 | 4}${'f' | 'i'}v`,
  (location: object | null, values: number[]) => void
>;
type MatrixSetters = Record<
  `uniformMatrix${2 | 3 | 4}fv`,
  (location: object | null, transpose: false, values: number[]) => void
>;

export interface Gl extends Readonly<Record<Constant, number>>, VectorSetters, MatrixSetters {
  activeTexture(unit: number): void;
  attachShader(program: object, shader: object): void;
  bindAttribLocation(program: object, index: number, name: string): void;
  bindBuffer(target: number, buffer: object): void;
  bindFramebuffer(target: number, framebuffer: object | null): void;
  bindRenderbuffer(target: number, renderbuffer: object): void;
  bindTexture(target: number, texture: object): void;
  blendColor(red: number, green: number, blue: number, alpha: number): void;
  blendEquationSeparate(color: number, alpha: number): void;
  blendFuncSeparate(source: number, target: number, sourceAlpha: number, targetAlpha: number): void;
  bufferData(target: number, data: Float32Array | Uint8Array | number, usage: number): void;
  bufferSubData(target: number, offset: number, data: Uint8Array): void;
  clear(mask: number): void;
  clearColor(red: number, green: number, blue: number, alpha: number): void;
  clearDepth(depth: number): void;
  clearStencil(value: number): void;
  colorMask(red: boolean, green: boolean, blue: boolean, alpha: boolean): void;
  compileShader(shader: object): void;
  copyTexSubImage2D(target: number, level: 0, toX: number, toY: number, ...from: Area): void;
  createBuffer(): object;
  createFramebuffer(): object;
  createProgram(): object;
  createRenderbuffer(): object;
  createShader(type: number): object;
  createTexture(): object;
  cullFace(face: number): void;
  deleteBuffer(buffer: object): void;
  deleteFramebuffer(framebuffer: object): void;
  deleteProgram(program: object): void;
  deleteRenderbuffer(renderbuffer: object): void;
  deleteShader(shader: object): void;
  deleteTexture(texture: object): void;
  depthFunc(test: number): void;
  depthMask(writes: boolean): void;
  disable(feature: number): void;
  disableVertexAttribArray(index: number): void;
  drawArrays(mode: number, first: number, count: number): void;
  drawElements(mode: number, count: number, type: number, offset: number): void;
  enable(feature: number): void;
  enableVertexAttribArray(index: number): void;
  finish(): void;
  framebufferRenderbuffer(
    target: number,
    attachment: number,
    kind: number,
    renderbuffer: object | null,
  ): void;
  framebufferTexture2D(target: number, attachment: number, kind: number, texture: object, level: 0): void;
  frontFace(winding: number): void;
  getActiveUniform(program: object, index: number): { name: string; type: number; size: number };
  getError(): number;
  getExtension(name: string): object | null;
  getParameter(name: number): unknown;
  getProgramInfoLog(program: object): string;
  getProgramParameter(program: object, name: number): unknown;
  getShaderInfoLog(shader: object): string;
  getShaderParameter(shader: object, name: number): unknown;
  getUniformLocation(program: object, name: string): object | null;
  linkProgram(program: object): void;
  readPixels(...args: [...Area, ...Pixels]): void;
  renderbufferStorage(target: number, format: number, width: number, height: number): void;
  scissor(...area: Area): void;
  shaderSource(shader: object, source: string): void;
  stencilFunc(test: number, value: number, mask: number): void;
  stencilOp(fail: number, depthFail: number, pass: number): void;
  /** Shows what was drawn. */
  swap(): void;
  texImage2D(
    target: number,
    level: 0,
    as: number,
    width: number,
    height: number,
    border: 0,
    ...from: Pixels
  ): void;
  texParameteri(target: number, name: number, value: number): void;
  texSubImage2D(target: number, level: 0, ...args: [...Area, ...Pixels]): void;
  uniform1i(location: object | null, value: number): void;
  uniform2f(location: object | null, x: number, y: number): void;
  uniform3f(location: object | null, x: number, y: number, z: number): void;
  useProgram(program: object): void;
  vertexAttrib3f(index: number, x: number, y: number, z: number): void;
  vertexAttribPointer(
    index: number,
    size: number,
    type: number,
    normalized: boolean,
    stride: number,
    offset: number,
  ): void;
  viewport(...area: Area): void;
}

export type CreateContext = (width: number, height: number, options?: { window: unknown }) => Gl | null;
