// Paths inside a game, which have forward slashes on every system. A browser has no node:path.

/** Joins the parts, and resolves "." and "..". */
export function joinPath(...parts: string[]): string {
  const path = parts.filter(Boolean).join('/');
  const isAbsolute = path.startsWith('/');
  const kept: string[] = [];
  for (const step of path.split('/')) {
    if (step === '' || step === '.') continue;
    if (step !== '..') kept.push(step);
    else if (kept.length > 0 && kept.at(-1) !== '..') kept.pop();
    else if (!isAbsolute) kept.push(step);
  }
  return (isAbsolute ? '/' : '') + kept.join('/') || '.';
}

export function folderOf(path: string): string {
  const slash = path.lastIndexOf('/');
  return slash < 0 ? '.' : path.slice(0, slash) || '/';
}

export const baseName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);
