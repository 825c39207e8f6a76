// Reaches the few functions of SDL and EGL that their bindings leave out.
import { join } from 'node:path';
import { GL, locate, type NativePackage } from './packages';

type Foreign = (...args: unknown[]) => unknown;

interface Koffi {
  load(path: string): { func(declaration: string): Foreign };
}

const found = new Map<string, Foreign | undefined>();

/** Elsewhere a binary also answers for the libraries that it is linked to. */
function libraryName(native: NativePackage): string {
  if (process.platform !== 'win32') return native.binary;
  return native === GL ? 'libEGL.dll' : 'SDL2.dll';
}

/** The function with this C declaration. Undefined on a platform that koffi has no binary for. */
export function foreign(native: NativePackage, declaration: string): Foreign | undefined {
  if (!found.has(declaration)) {
    try {
      const path = join(locate(native).folder!, 'dist', libraryName(native));
      found.set(declaration, (require('koffi') as Koffi).load(path).func(declaration));
    } catch {
      found.set(declaration, undefined);
    }
  }
  return found.get(declaration);
}
