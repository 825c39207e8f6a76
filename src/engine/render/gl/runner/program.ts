import type { Gl } from './gl-types';

/** Attributes get their places in the list as their locations. */
export function linkProgram(
  gl: Gl,
  vertexSource: string,
  fragmentSource: string,
  attributes: string[],
): object {
  const program = gl.createProgram();
  const shaders = [gl.createShader(gl.VERTEX_SHADER), gl.createShader(gl.FRAGMENT_SHADER)];
  const refusal = (log: string) =>
    new Error(`the graphics driver refuses a shader: ${log.replaceAll('\0', '').trim()}`);
  try {
    shaders.forEach((shader, stage) => {
      gl.shaderSource(shader, stage === 0 ? vertexSource : fragmentSource);
      gl.compileShader(shader);
      if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS)) throw refusal(gl.getShaderInfoLog(shader));
      gl.attachShader(program, shader);
    });
    attributes.forEach((name, location) => gl.bindAttribLocation(program, location, name));
    gl.linkProgram(program);
    if (!gl.getProgramParameter(program, gl.LINK_STATUS)) throw refusal(gl.getProgramInfoLog(program));
    return program;
  } catch (error) {
    gl.deleteProgram(program);
    throw error;
  } finally {
    // They last for as long as the program does.
    for (const shader of shaders) gl.deleteShader(shader);
  }
}
