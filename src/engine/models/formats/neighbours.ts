import { namingFile } from '../../../base/errors';
import { baseName } from '../../../base/paths';
import { besideFile, withSlashes } from '../../files/beside';
import { importImage } from '../../images/pixel-formats/convert';
import type { Surface } from '../../images/surface';
import type { AssetSource } from '../../sprites/asset-source';

export type ModelFiles = Omit<AssetSource, 'image'>;

/** BooBoo keeps `models` and `textures` side by side. */
const FOLDERS = ['', 'textures/', '../textures/'];

/** The files that a model's file names. */
export class Neighbours {
  private readonly textures = new Map<string, Surface>();

  constructor(
    readonly files: ModelFiles,
    readonly path: string,
  ) {}

  /** Exporters often write a path of the artist's own disk, so the last part of a name is tried too. */
  find(name: string, from = this.path): string | undefined {
    const base = baseName(withSlashes(name));
    return [name, ...FOLDERS.map((folder) => folder + base)]
      .map((each) => besideFile(from, each))
      .find((path) => this.files.kind(path) === 'file');
  }

  locate(name: string, from = this.path): string {
    const path = this.find(name, from);
    if (!path) throw new Error(`it needs ${name}, which is not among the game's files`);
    return path;
  }

  texture(name: string, from = this.path): Surface {
    const path = this.locate(name, from);
    if (!this.textures.has(path)) {
      const bytes = this.files.read(path);
      this.textures.set(
        path,
        namingFile(path, () => importImage(bytes, {})),
      );
    }
    return this.textures.get(path)!;
  }
}
