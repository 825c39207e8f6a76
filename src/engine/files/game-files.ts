import { asLatin1 } from '../../base/code-pages';
import { reserveMemory } from '../../base/memory';
import { CpaVolume } from './cpa';
import { FileError, onFile } from './file-error';
import { foldCase, type GamePath, parsePath } from './game-path';
import type { OpenMode } from './open-mode';
import { MemoryStream, type Stream } from './stream';
import {
  inMemory,
  isWritable,
  type StoredFile,
  type Target,
  type WritableVolume,
  type Entry,
  type Volume,
} from './volume';

interface WritablePlace {
  volume: WritableVolume;
  target: Target;
}

/** Puts one tree of several volumes in place of the root and the memory stick, as LÖVE has. */
export interface SearchPath {
  /** The first that has a file gives it. */
  readonly volumes: readonly Volume[];
  /** Takes every write. */
  readonly saves: WritableVolume;
  segmentsOf(path: string): readonly string[];
}

/** The folders of a memory stick that a PSP has formatted, by their parents. */
const STICK_FOLDERS = new Map([
  ['', ['MUSIC', 'PICTURE', 'PSP', 'VIDEO']],
  ['psp', ['COMMON', 'GAME', 'MUSIC', 'PHOTO', 'SAVEDATA', 'SYSTEM', 'THEME']],
]);

const folderEntry = (name: string): Entry => ({ name, size: 0, directory: true });

/** Every file that a game can reach: its root, and its save folder. Failures are FileErrors. */
export class GameFiles {
  private current: GamePath = { area: 'root', segments: [] };
  private temporaryCount = 0;
  private searchPath: SearchPath | undefined = undefined;
  /** The latest first. */
  private archives: CpaVolume[] = [];
  /** Told of each path in the root that is looked for in vain. */
  onMissing: ((segments: readonly string[]) => void) | undefined = undefined;
  private readonly useListeners: ((path: string) => void)[] = [];

  constructor(
    private readonly root: Volume,
    private readonly saves: WritableVolume,
    private readonly gameName: string,
  ) {
    if (this.kind('data.cpa') === 'file') this.archives.push(this.archiveAt('data.cpa', 'data'));
  }

  useSearchPath(searchPath: SearchPath): void {
    this.searchPath = searchPath;
  }

  /** Shows a CPA archive's files in a folder of the root, behind the loose ones. */
  mount(path: string, folder: string): void {
    const archive = this.archiveAt(path, folder);
    archive.open();
    this.archives = [archive, ...this.archives.filter(({ name }) => name !== archive.name)];
  }

  unmount(path: string): void {
    const unwanted = foldCase(this.displayName(path));
    const others = this.archives.filter(({ name }) => foldCase(name) !== unwanted);
    if (others.length === this.archives.length) throw new FileError(path, 'EINVAL', 'it is not mounted');
    this.archives = others;
  }

  /** Gives undefined for what is missing or out of reach. */
  kind(path: string): 'file' | 'directory' | undefined {
    try {
      const found = this.find(this.parse(path));
      return found && (found.entry.directory ? 'directory' : 'file');
    } catch (error) {
      if (error instanceof FileError) return undefined;
      throw error;
    }
  }

  read(path: string): Uint8Array {
    const place = this.parse(path);
    const found = this.find(place);
    if (!found || found.entry.directory) throw new FileError(path, found ? 'EISDIR' : 'ENOENT');
    this.noteUse(path);
    reserveMemory(found.entry.size);
    return onFile(path, () => found.volume.read(place.segments));
  }

  onUse(listener: (path: string) => void): void {
    this.useListeners.push(listener);
  }

  /** Says that the game depends on a file, which `read` does by itself. */
  noteUse(path: string): void {
    for (const listener of this.useListeners) listener(path);
  }

  /** The same place, named from the top of the memory stick. */
  wholePath(path: string): string {
    const { area, segments } = this.parse(path);
    if (this.searchPath) return `/${segments.join('/')}`;
    return `ms0:/${[...(area === 'root' ? ['PSP', 'GAME', this.gameName] : []), ...segments].join('/')}`;
  }

  /** Undefined for a file that is missing or in an archive. */
  stat(path: string): StoredFile | undefined {
    const place = this.parse(path);
    return onFile(path, () => this.find(place)?.volume.stat?.(place.segments));
  }

  /** Differs whenever the file does. Empty for what is missing, or cannot change. */
  stamp(path: string): string {
    if (!this.kind(path)) return '';
    const [file, place] = [this.stat(path), this.parse(path)];
    return file ? `${file.size} ${file.modified}` : (this.find(place)?.volume.stamp?.(place.segments) ?? '');
  }

  /** Replaces the file in one step. */
  write(path: string, content: Uint8Array): void {
    const { volume, target } = this.placeToWrite(path);
    volume.write(target, content);
  }

  open(path: string, mode: OpenMode): Stream {
    if (!mode.writes) return new MemoryStream(path, this.read(path), false);
    const place = this.parse(path);
    const found = this.find(place);
    if (!found && !mode.replaces && !mode.appends) throw new FileError(path, 'ENOENT');
    const { volume, target } = this.placeToWrite(path);
    const appendsInPlace = mode.appends && found?.volume === volume;
    const initial = appendsInPlace
      ? undefined
      : found && !mode.replaces
        ? this.read(path)
        : new Uint8Array(0);
    return volume.openToWrite(target, initial, mode.reads);
  }

  /** Sorted by name, or undefined when there is no such folder. */
  list(path: string): Entry[] | undefined {
    if (this.kind(path) !== 'directory') return undefined;
    const place = this.parse(path);
    const entries: Entry[] = [];
    for (const volume of this.volumesToRead(place)) {
      if (!volume.entry(place.segments)?.directory) continue;
      const hidden = new Set(entries.map(({ name }) => foldCase(name)));
      entries.push(
        ...onFile(path, () => volume.list(place.segments)).filter(({ name }) => !hidden.has(foldCase(name))),
      );
    }
    for (const implied of this.impliedFolders(place))
      if (!entries.some(({ name }) => foldCase(name) === foldCase(implied)))
        entries.push(folderEntry(implied));
    return entries.sort((a, b) => (foldCase(a.name) < foldCase(b.name) ? -1 : 1));
  }

  createDirectory(path: string): void {
    if (this.kind(path) !== undefined) throw new FileError(path, 'EEXIST');
    const { volume, target } = this.placeToWrite(path);
    volume.createDirectory(target);
  }

  /** Removes a file or an empty folder. */
  remove(path: string): void {
    const { volume, target } = this.placeToChange(path);
    volume.remove(target);
  }

  rename(oldPath: string, newPath: string): void {
    const from = this.placeToChange(oldPath);
    const changesOnlyCase = foldCase(this.wholePath(oldPath)) === foldCase(this.wholePath(newPath));
    const to = changesOnlyCase
      ? { volume: from.volume, target: { path: newPath, segments: this.parse(newPath).segments } }
      : this.placeToWrite(newPath);
    from.volume.rename(from.target, to.volume, to.target);
  }

  /** As the PSP would show it. */
  currentDirectory(): string {
    return this.wholePath('.');
  }

  changeDirectory(path: string): void {
    if (this.kind(path) !== 'directory') throw new FileError(path, 'ENOENT');
    this.current = this.parse(path);
  }

  /** The path from the game's root, for messages. */
  displayName(path: string): string {
    const place = this.parse(path);
    const spelled = place.segments.map(
      (segment, depth) =>
        this.find({ ...place, segments: place.segments.slice(0, depth + 1) })?.entry.name ?? segment,
    );
    return (place.area === 'stick' ? 'ms0:/' : '') + spelled.join('/');
  }

  /** A script's path from the root. A folder stands for its script.lua. */
  scriptInRoot(path: string): string {
    const script = this.kind(path) === 'directory' ? `${path}/script.lua` : path;
    if (this.kind(script) !== 'file' || this.parse(script).area !== 'root')
      throw new FileError(script, 'ENOENT');
    return this.displayName(script);
  }

  unusedPath(): string {
    const path = `${this.searchPath ? '/' : 'ms0:/tmp/'}lua_${++this.temporaryCount}`;
    return this.kind(path) === undefined ? path : this.unusedPath();
  }

  private archiveAt(path: string, folder: string): CpaVolume {
    const { area, segments } = this.parse(folder);
    if (area !== 'root') throw new FileError(folder, 'EINVAL', "it is not in the game's folder");
    const place = this.parse(path);
    const volume = this.kind(path) === 'file' ? this.find(place)!.volume : undefined;
    const content = volume?.stat ? undefined : inMemory(this.read(path));
    const name = this.displayName(path);
    const source = () => {
      const file = content ?? volume!.stat!(place.segments);
      if (!file) throw new FileError(name, 'ENOENT');
      return file;
    };
    return new CpaVolume(name, source, segments);
  }

  /** The first release read names as Latin-1, and what it saved under those is still found. */
  private parse(path: string): GamePath {
    if (this.searchPath) return { area: 'root', segments: this.searchPath.segmentsOf(path) };
    const place = this.resolve(path);
    if (asLatin1(path) === path || this.find(place)) return place;
    const earlier = this.resolve(asLatin1(path));
    return this.find(earlier) ? earlier : place;
  }

  private resolve(path: string): GamePath {
    const place = parsePath(path, this.current);
    if (place.area === 'stick') return (/^[/\\]/.test(path) && this.fromCurrent(place)) || place;
    // Lua Player keeps its games in Applications/NAME, and they spell that out even when they run from there.
    const [first = ''] = place.segments;
    const installedDepth = foldCase(this.gameName) === 'applications' ? 1 : 2;
    const namesOwnFolder =
      foldCase(first) === 'applications' &&
      place.segments.length >= installedDepth &&
      /^(\w+:|[/\\])/.test(path) &&
      !this.volumesToRead(place).some((volume) => volume.entry([first]));
    return namesOwnFolder ? { area: 'root', segments: place.segments.slice(installedDepth) } : place;
  }

  /** On a PSP "/x" starts at the current folder. Here it does if that has an x, and the save folder has none. */
  private fromCurrent({ segments }: GamePath): GamePath | undefined {
    const first = segments.slice(0, 1);
    const below = (steps: readonly string[]) => ({
      ...this.current,
      segments: [...this.current.segments, ...steps],
    });
    return first.length > 0 && !this.saves.entry(first) && this.find(below(first))
      ? below(segments)
      : undefined;
  }

  /** A memory stick's usual folders, and the game's own among them, are there even if the save folder lacks them. */
  private impliedFolders({ area, segments }: GamePath): string[] {
    if (area === 'root') return [];
    const parent = foldCase(segments.join('/'));
    return parent === 'psp/game' ? [this.gameName] : (STICK_FOLDERS.get(parent) ?? []);
  }

  private volumeToWrite({ area, segments }: GamePath): WritableVolume {
    const { root } = this;
    if (this.searchPath) return this.searchPath.saves;
    return area === 'root' && isWritable(root) && root.acceptsWrite(segments) ? root : this.saves;
  }

  /** Where a write would land comes first, so that a game reads back what it wrote. */
  private volumesToRead(place: GamePath): readonly Volume[] {
    if (this.searchPath) return this.searchPath.volumes;
    if (place.area === 'stick') return [this.saves];
    const loose = this.volumeToWrite(place) === this.root ? [this.root, this.saves] : [this.saves, this.root];
    return [...loose, ...this.archives];
  }

  private find(place: GamePath): { volume: Volume; entry: Entry } | undefined {
    for (const volume of this.volumesToRead(place)) {
      const entry = volume.entry(place.segments);
      if (entry) return { volume, entry };
    }
    if (place.area === 'root') return void this.onMissing?.(place.segments);
    const last = place.segments.at(-1);
    const siblings = this.impliedFolders({ ...place, segments: place.segments.slice(0, -1) });
    const implied = last === undefined ? '' : siblings.find((name) => foldCase(name) === foldCase(last));
    return implied === undefined ? undefined : { volume: this.saves, entry: folderEntry(implied) };
  }

  private placeToWrite(path: string): WritablePlace {
    const place = this.parse(path);
    if (this.find(place)?.entry.directory) throw new FileError(path, 'EISDIR');
    // A real memory stick has other programs' folders too, so there they are made as needed.
    const parent = this.find({ ...place, segments: place.segments.slice(0, -1) });
    if (place.area === 'root' && !parent?.entry.directory) throw new FileError(path, 'ENOENT');

    return { volume: this.volumeToWrite(place), target: { path, segments: place.segments } };
  }

  private placeToChange(path: string): WritablePlace {
    const place = this.parse(path);
    const found = this.find(place);
    if (!found) throw new FileError(path, 'ENOENT');
    const { volume } = found;
    const { segments } = place;
    if (segments.length === 0 || !isWritable(volume) || !volume.acceptsWrite(segments))
      throw new FileError(path, 'EACCES');
    return { volume, target: { path, segments } };
  }
}
