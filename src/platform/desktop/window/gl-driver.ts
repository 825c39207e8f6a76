import { existsSync } from 'node:fs';
import { EMULATORS } from '../../../engine/render/gl/stream';
import { GL, locate } from '../native/packages';
import type { CreateContext, Gl } from '../../../engine/render/gl/runner/gl-types';

const LINUX_GPU_DEVICES = ['/dev/dri', '/dev/nvidiactl', '/dev/dxg', '/dev/mali0'];

/** The package answers "ANGLE" for every driver. Its native base class gives the real name. */
function driverName(gl: Gl): string {
  const native = Object.getPrototypeOf(Object.getPrototypeOf(gl)) as Gl;
  return String(native.getParameter.call(gl, gl.RENDERER));
}

export function isGpu(gl: Gl): boolean {
  return !EMULATORS.test(driverName(gl));
}

/** A guess that needs no driver: loading one that draws on the processor takes long, and much memory. */
export function mayHaveGpu(): boolean {
  return process.platform !== 'linux' || LINUX_GPU_DEVICES.some((device) => existsSync(device));
}

/** A context that draws only on textures, if GL works. */
export function createOffscreenGl(): Gl | undefined {
  const { folder } = locate(GL);
  try {
    return (folder && (require(folder) as CreateContext)(1, 1)) || undefined;
  } catch {
    return undefined;
  }
}
