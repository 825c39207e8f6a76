import { messageOf } from '../base/errors';
import { system } from '../base/system';
import type { GameFiles } from '../engine/files/game-files';

interface Source {
  /** A whole path, so that it holds whatever the current folder is by then. */
  path: string;
  stamp: string;
}

interface Asset {
  kept: WeakRef<object>;
  directory: string;
  sources: Source[];
  make: () => object;
  replace: (kept: object, fresh: object) => void;
}

/** Remembers which files each loaded object came from, so that a reload can renew it in place. */
export class Assets {
  /** What a reload has loaded again in place. */
  readonly renewed = new WeakSet<object>();
  private assets: Asset[] = [];
  private readonly origins = new WeakMap<object, string>();
  /** The sources of the loads under way, outermost first. */
  private readonly loading: Source[][] = [];
  private loadsSincePruning = 0;

  constructor(private readonly files: GameFiles) {
    files.onUse((path) => {
      const source = this.loading.length > 0 && { path: files.wholePath(path), stamp: files.stamp(path) };
      if (source) for (const sources of this.loading) sources.push(source);
    });
  }

  /** Neither function may hold on to the loaded object, or it could never be freed. */
  load<T extends object>(make: () => T, replace: (kept: T, fresh: T) => void): T {
    const { made, sources } = this.observe(make);
    const directory = this.files.currentDirectory();
    this.assets.push({
      kept: new WeakRef(made),
      directory,
      sources,
      make,
      replace: replace as Asset['replace'],
    });
    this.origins.set(made, sources[0]?.path);
    if (++this.loadsSincePruning > 16 + this.assets.length / 2) this.prune();
    return made;
  }

  /** The first file that an object was loaded from. */
  originOf(object: object): string | undefined {
    return this.origins.get(object);
  }

  /** Renews what has changed on the disk. One that fails stays as it was, and its problem is returned. */
  reloadChanged(): string[] {
    const problems: string[] = [];
    const directory = this.files.currentDirectory();
    for (const asset of [...this.assets]) {
      const kept = asset.kept.deref();
      if (!kept || asset.sources.every(({ path, stamp }) => this.files.stamp(path) === stamp)) continue;
      try {
        this.files.changeDirectory(asset.directory);
        const { made, sources } = this.observe(asset.make);
        asset.replace(kept, made);
        asset.sources = sources;
        this.renewed.add(kept);
      } catch (error) {
        problems.push(messageOf(error));
      }
    }
    if (this.files.kind(directory)) this.files.changeDirectory(directory);
    return problems;
  }

  private observe<T>(make: () => T): { made: T; sources: Source[] } {
    const sources: Source[] = [];
    this.loading.push(sources);
    try {
      return { made: make(), sources };
    } finally {
      this.loading.pop();
    }
  }

  /** Some games load an image every frame. */
  private prune(): void {
    this.assets = this.assets.filter(({ kept }) => kept.deref());
    this.loadsSincePruning = 0;
    system.heap.releaseWeakTargets();
  }
}
