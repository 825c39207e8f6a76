import { FileError } from './file-error';

/** A place that a game can name: in its own root, or elsewhere on the memory stick, which is its save folder. */
export interface GamePath {
  readonly area: 'root' | 'stick';
  readonly segments: readonly string[];
}

const MEMORY_STICK = /^(?:fat)?(?:ms|ef)0?$/i;

export const foldCase = (name: string): string => name.normalize().toLowerCase();

export function outsideError(path: string): FileError {
  return new FileError(path, 'EACCES', "Permission denied: it is outside the game's folder");
}

/** Where `steps` lead from `start`. `path` is for messages. */
export function follow(path: string, start: readonly string[], steps: string): string[] {
  const segments = [...start];
  for (const step of steps.split(/[/\\]/)) {
    if (/[:\0]/.test(step)) throw new FileError(path, 'ENOENT');
    if (step === '..' && segments.pop() === undefined) throw outsideError(path);
    if (step !== '..' && step !== '.' && step !== '') segments.push(step);
  }
  return segments;
}

/** Never gives a segment such as "..", so the result cannot lead out of its area. */
export function parsePath(path: string, current: GamePath): GamePath {
  const [, device, steps] = /^(?:(\w+):)?([^]*)$/.exec(path)! as unknown as [
    string,
    string | undefined,
    string,
  ];
  if (device !== undefined && !MEMORY_STICK.test(device)) throw new FileError(path, 'ENOENT');
  const isRelative = device === undefined && !/^[/\\]/.test(steps);
  const segments = follow(path, isRelative ? current.segments : [], steps);
  if (isRelative && current.area === 'root') return { area: 'root', segments };

  const isInstallFolder = segments.length >= 3 && /^psp\/game\w*$/i.test(`${segments[0]}/${segments[1]}`);
  return isInstallFolder ? { area: 'root', segments: segments.slice(3) } : { area: 'stick', segments };
}
