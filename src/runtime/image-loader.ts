import { namingFile } from '../base/errors';
import { importImage, type LoadOptions, replaceImage } from '../engine/images/pixel-formats/convert';
import type { Palette } from '../engine/images/pixel-formats/palette';
import type { Surface } from '../engine/images/surface';
import type { AssetSource } from '../engine/sprites/asset-source';
import type { Needs } from './services';

/** Loads an image that a reload renews in place when its file has changed. */
export function loadImage(
  { files, assets }: Needs<'assets' | 'files'>,
  path: string,
  options: LoadOptions = {},
): Surface {
  let filePalette: Palette | undefined;
  const read = () => {
    const bytes = files.read(path);
    const image = namingFile(path, () => importImage(bytes, options));
    if (!options.palette) filePalette ??= image.storage?.palette;
    return image;
  };
  return assets.load(read, (kept, fresh) => replaceImage(kept, fresh, filePalette));
}

/** The game's files, as sprites and maps read them. */
export function sourceOf(services: Needs<'assets' | 'files' | 'terminal'>): AssetSource {
  return {
    read: (path) => services.files.read(path),
    kind: (path) => services.files.kind(path),
    image: (path, colorKey) => loadImage(services, path, { colorKey }),
    warn: (text) => services.terminal.warnOnce(text),
  };
}
