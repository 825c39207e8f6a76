import { encodeText } from '../../../base/encoding';
import { FileError } from '../../../engine/files/file-error';
import type { SearchPath } from '../../../engine/files/game-files';
import { follow, outsideError } from '../../../engine/files/game-path';
import { MountedVolume, WritableFolder } from '../../../engine/files/mounted-volume';
import type { Volume, WritableVolume } from '../../../engine/files/volume';
import type { Needs } from '../../../runtime/services';

// A game is not told the real paths. Those that it is told lead back into its own files, as `io.open` needs.
export const HOME = '/vblank';
export const SOURCE = `${HOME}/game`;
const SAVES = `${HOME}/saves`;
const OWN_FOLDER = new RegExp(`^${HOME}(?:/game|/saves/[^/\\\\]+)?(?=[/\\\\]|$)`);

export interface Mount {
  /** What `getRealDirectory` gives. */
  name: string;
  /** What `unmount` is given. */
  key?: string | object;
  volume: Volume;
}

/** LÖVE's one tree of files: the save folder, the game's own files, and the archives that it mounts. */
export class LoveSearchPath implements SearchPath {
  identity = '';
  requirePath = '?.lua;?/init.lua';
  private unnamed: string | undefined = undefined;
  private mounts: Mount[] = [];
  private saveMount: Mount | undefined = undefined;

  constructor(private readonly services: Needs<'files' | 'platform' | 'setup'>) {}

  get volumes(): Volume[] {
    return this.mounts.map(({ volume }) => volume);
  }

  get saves(): WritableVolume {
    return this.saveMount!.volume as WritableVolume;
  }

  get saveDirectory(): string {
    return this.saveMount!.name;
  }

  /** conf.lua comes from the game's own files, whatever has been saved. */
  begin(): void {
    const { files, platform, setup } = this.services;
    const volume = new MountedVolume(platform.storage.root, follow(setup.directory, [], setup.directory));
    this.mounts = [{ name: SOURCE, volume }];
    this.setIdentity(undefined, true);
    files.useSearchPath(this);
  }

  /**
   * Each identity has a folder in the game's save folder, so no game reaches another's saves. A game that names none
   * goes by its own name, and uses the save folder itself.
   */
  setIdentity(identity: string | undefined, comesLast: boolean): void {
    if (identity === undefined) this.unnamed = identity = this.defaultIdentity();
    const folder = identity === this.unnamed ? [] : follow(identity, [], identity);
    this.mounts = this.mounts.filter((mount) => mount !== this.saveMount);
    this.identity = identity;
    this.saveMount = {
      name: `${SAVES}/${folder.join('_') || 'game'}`,
      volume: new WritableFolder(this.services.platform.storage.saves, folder),
    };
    this.mount(this.saveMount, comesLast);
  }

  /** With what conf.lua says. */
  configure(identity: string | undefined, comesLast: boolean): void {
    if (identity !== undefined) this.unnamed = undefined;
    this.setIdentity(identity ?? this.identity, comesLast);
  }

  mount(mount: Mount, comesLast: boolean): void {
    if (mount.key !== undefined && this.mounts.some(({ name }) => name === mount.name)) return;
    this.mounts = comesLast ? [...this.mounts, mount] : [mount, ...this.mounts];
  }

  unmount(key: string | object): boolean {
    const { length } = this.mounts;
    this.mounts = this.mounts.filter((mount) => mount.key !== key && !(mount.key && mount.name === key));
    return this.mounts.length < length;
  }

  mountOf(path: string): Mount | undefined {
    const segments = this.segmentsOf(path);
    return this.mounts.find(({ volume }) => volume.entry(segments));
  }

  segmentsOf(path: string): string[] {
    if (/^[a-z]:[/\\]/i.test(path)) throw outsideError(path);
    return follow(path, [], path.replace(OWN_FOLDER, ''));
  }

  private defaultIdentity(): string {
    return this.services.setup.name.replace(/^\.+/, '').replaceAll('.', '_') || 'lovegame';
  }
}

/** For the functions that answer a fault of a file with nil and a message. */
export function orProblem<T>(action: () => T): T | [undefined, string] {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return [undefined, encodeText(`Could not open file ${error.message}`)];
  }
}
