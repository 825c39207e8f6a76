import { existsSync, mkdirSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { onFile } from '../../../engine/files/file-error';
import { replaceFile } from '../files/replace';
import type { Frame } from '../../../engine/images/frame';
import { png } from '../../../engine/images/formats/png';

export function writeScreenshot(path: string, { width, height, pixels }: Frame): void {
  // A copy, since the frame may be in shared memory.
  const bytes = png.encode!({ width, height, pixels: new Uint32Array(pixels) }, { opaque: true });
  onFile(path, () => {
    mkdirSync(dirname(path), { recursive: true });
    replaceFile(path, bytes);
  });
}

/** The first of NAME-1, NAME-2 and so on that the current folder lacks. */
export function unusedPath(name: string, extension: string): string {
  let number = 1;
  while (existsSync(`${name}-${number}.${extension}`)) number++;
  return resolve(`${name}-${number}.${extension}`);
}
