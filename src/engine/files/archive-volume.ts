import { foldCase } from './game-path';
import type { Entry, Volume } from './volume';

export interface ArchivedFile {
  /** Its path in the archive. One that ends in a slash is a folder. */
  name: string;
  size: number;
  read(): Uint8Array;
}

interface Folder {
  children: Map<string, Folder | ArchivedFile>;
}

const MAX_DEPTH = 64;

const isFolder = (node: Folder | ArchivedFile | undefined): node is Folder =>
  node !== undefined && 'children' in node;

const entryOf = (name: string, node: Folder | ArchivedFile): Entry => ({
  name,
  size: isFolder(node) ? 0 : node.size,
  directory: isFolder(node),
});

function add(top: Folder, file: ArchivedFile): void {
  const segments = file.name.split(/[/\\]/).filter((segment) => segment !== '' && segment !== '.');
  if (segments.includes('..') || segments[0] === '__MACOSX' || segments.length > MAX_DEPTH) return;
  const fileName = /[/\\]$/.test(file.name) ? undefined : segments.pop();
  let folder = top;
  for (const segment of segments) {
    if (!isFolder(folder.children.get(segment))) folder.children.set(segment, { children: new Map() });
    folder = folder.children.get(segment) as Folder;
  }
  if (fileName !== undefined) folder.children.set(fileName, file);
}

/** An archive's files, which are never put on the disk. */
export class ArchiveVolume implements Volume {
  private top: Folder = { children: new Map() };

  /** Shows only what is in the folder `within`. */
  constructor(files: readonly ArchivedFile[], within: readonly string[] = []) {
    for (const file of files) add(this.top, file);
    const folder = this.find(within)?.node;
    if (!isFolder(folder)) throw new Error(`the archive has no folder ${within.join('/')}`);
    this.top = folder;
  }

  entry(segments: readonly string[]): Entry | undefined {
    const found = this.find(segments);
    return found && entryOf(found.name, found.node);
  }

  read(segments: readonly string[]): Uint8Array {
    return (this.find(segments)!.node as ArchivedFile).read();
  }

  list(segments: readonly string[]): Entry[] {
    return [...(this.find(segments)!.node as Folder).children].map(([name, node]) => entryOf(name, node));
  }

  private find(segments: readonly string[]): { name: string; node: Folder | ArchivedFile } | undefined {
    let found: ReturnType<ArchiveVolume['find']> = { name: '', node: this.top };
    for (const segment of segments) {
      if (!isFolder(found.node)) return undefined;
      const { children }: Folder = found.node;
      const name: string | undefined = children.has(segment)
        ? segment
        : [...children.keys()].find((key) => foldCase(key) === foldCase(segment));
      if (name === undefined) return undefined;
      found = { name, node: children.get(name)! };
    }
    return found;
  }
}
