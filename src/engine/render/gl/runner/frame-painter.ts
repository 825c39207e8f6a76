import { asBytes } from '../../../../base/bytes';
import type { Rectangle, Size } from '../../../../base/geometry';
import type { Frame } from '../../../images/frame';
import type { Gl } from './gl-types';
import { linkProgram } from './program';
import { Texture } from './texture';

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

/** Gives what shows a frame in a part of GL's own surface, with black around it. */
export function framePainter(gl: Gl, sizeNow: () => Size): (frame: Frame, box: Rectangle) => void {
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
    if (texture !== frame) texture.upload(0, height, asBytes(frame.pixels));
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
