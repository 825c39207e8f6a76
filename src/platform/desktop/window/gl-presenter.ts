import type { Size } from '../../../base/geometry';
import type { CreateContext, Gl } from '../../../engine/render/gl/runner/gl-types';
import { linkProgram } from '../../../engine/render/gl/runner/program';
import { bytesOf, Texture } from '../../../engine/render/gl/runner/texture';
import { foreign } from '../native/foreign';
import { GL, loadBinary, locate } from '../native/packages';
import { isGpu } from './gl-driver';
import type { Presenter } from './presenter';
import type { Sdl } from './sdl';
import type { SdlWindow, SdlWindowOptions } from './sdl-types';

const VERTEX_SHADER = `
attribute vec2 corner;
varying vec2 position;
void main() {
  position = vec2(corner.x, 1.0 - corner.y);
  gl_Position = vec4(corner * 2.0 - 1.0, 0.0, 1.0);
}`;

// Only a window pixel that straddles two game pixels is blended, each by its share. So whole scales
// are exact, and at other scales all game pixels look equally wide.
const FRAGMENT_SHADER = `
precision highp float;
uniform sampler2D frame;
uniform vec2 size, scale;
varying vec2 position;
void main() {
  vec2 texel = position * size;
  vec2 seam = floor(texel + 0.5);
  vec2 sharpened = seam + clamp((texel - seam) * scale, -0.5, 0.5);
  gl_FragColor = vec4(texture2D(frame, sharpened / size).rgb, 1.0);
}`;

/** Opens a window that is drawn through GL. Where that fails, it throws the reason and leaves no window. */
export function openGlPresenter(sdl: Sdl, options: SdlWindowOptions): Presenter {
  const { folder, problem } = locate(GL);
  if (folder === undefined) throw new Error(problem);
  const driver = sdl.info.drivers.video.current;
  if (process.platform === 'linux' && driver !== 'x11') throw new Error(`GL needs X11, not ${driver}`);

  const createContext = require(folder) as CreateContext;
  const window = sdl.video.createWindow({ ...options, opengl: true });
  const close = () => {
    // GL's surface must go before its window does, or X ends the process.
    (loadBinary(folder, GL) as { cleanup(): void }).cleanup();
    window.destroy();
  };
  try {
    const gl = createContext(window.pixelWidth, window.pixelHeight, { window: window.native });
    if (gl === null) throw new Error('the graphics driver gives no GL context');
    if (isGpu(gl)) setSwapInterval(process.platform);
    const size = () => surfaceSize(window, process.platform);
    return { window, gl, size, draw: framePainter(gl, size), close };
  } catch (error) {
    close();
    throw error;
  }
}

/** On macOS ANGLE measures its surface in points, whatever the screen's density. */
export function surfaceSize(window: SdlWindow, platform: NodeJS.Platform): Size {
  const { width, height, pixelWidth, pixelHeight } = window;
  return platform === 'darwin' ? { width, height } : { width: pixelWidth, height: pixelHeight };
}

/**
 * ANGLE's defaults are the wrong way round. Windows composes every window, so waiting for the monitor only holds
 * input up, whereas X11 tears without it. macOS has no such setting. False if nothing was set.
 */
export function setSwapInterval(platform: NodeJS.Platform): boolean {
  if (platform === 'darwin') return false;
  const display = foreign(GL, 'void *eglGetCurrentDisplay()')?.();
  return foreign(GL, 'int eglSwapInterval(void *, int)')?.(display, platform === 'win32' ? 0 : 1) === 1;
}

function framePainter(gl: Gl, sizeNow: () => Size): Presenter['draw'] {
  const program = linkProgram(gl, VERTEX_SHADER, FRAGMENT_SHADER, ['corner']);
  const [size, scale] = ['size', 'scale'].map((name) => gl.getUniformLocation(program, name));
  const corners = createCorners(gl);
  let uploaded: Texture | undefined;
  let surface = sizeNow();

  return (frame, box) => {
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    const wanted = sizeNow();
    if (surface.width !== wanted.width || surface.height !== wanted.height) {
      // The surface takes on the window's new size only after a swap.
      gl.swap();
      surface = wanted;
    }
    const { width, height } = frame;
    const texture = frame instanceof Texture ? frame : (uploaded = Texture.resized(gl, uploaded, frame));
    if (texture !== frame) texture.upload(0, height, bytesOf(frame.pixels));
    texture.bind(gl.LINEAR, gl.CLAMP_TO_EDGE);
    gl.useProgram(program);
    gl.uniform2f(size, width, height);
    gl.uniform2f(scale, Math.max(1, box.width / width), Math.max(1, box.height / height));
    gl.bindBuffer(gl.ARRAY_BUFFER, corners);
    gl.enableVertexAttribArray(0);
    gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
    gl.clearColor(0, 0, 0, 1);
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.viewport(box.x, surface.height - box.y - box.height, box.width, box.height);
    gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
    gl.swap();
  };
}

function createCorners(gl: Gl): object {
  const buffer = gl.createBuffer();
  gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
  gl.bufferData(gl.ARRAY_BUFFER, new Float32Array([0, 0, 1, 0, 0, 1, 1, 1]), gl.STATIC_DRAW);
  return buffer;
}
