// Puts the visible layers of an .aseprite file's frames together, as Aseprite's own export does.
import { readUint32LE } from '../../../base/bytes';
import type { Rectangle } from '../../../base/geometry';
import { Surface } from '../../images/surface';
import { reserveFrames } from '../sheet';
import { BLEND_MODES, composite, times } from './blend';
import type { AsepriteFile, Cel, Frame, Layer } from './file';

/** Linked cels let a small file ask for any amount of painting. */
const MAX_PAINTED_PIXELS = 2 ** 28;

/** A cel or a group, to be blended onto a frame. */
interface Source extends Rectangle {
  opacity: number;
  blendMode: number;
  /** Gets ready, and gives the colour at a place within the rectangle. */
  open(): (x: number, y: number) => number;
}

class Flattener {
  private painted = 0;

  constructor(private readonly file: AsepriteFile) {}

  sourcesOf(layers: Layer[], frame: Frame): Source[] {
    const zIndex = ({ index }: Layer) => frame.cels.get(index)?.zIndex ?? 0;
    return this.shown(layers)
      .filter(({ index, children }) => children ?? frame.cels.has(index))
      .sort((a, b) => a.index + zIndex(a) - (b.index + zIndex(b)) || zIndex(a) - zIndex(b))
      .map((layer) => {
        if (layer.blendMode >= BLEND_MODES.length) this.file.ignored.add(`blend mode ${layer.blendMode}`);
        const source = layer.children ? this.groupSource(layer, frame) : this.celSource(layer, frame);
        this.painted += Math.min(source.width, this.file.width) * Math.min(source.height, this.file.height);
        if (this.painted > MAX_PAINTED_PIXELS)
          throw new Error(`a sprite's layers cover at most ${MAX_PAINTED_PIXELS} pixels in all its frames`);
        return source;
      });
  }

  paint(sources: Source[]): Surface {
    const { width, height } = this.file;
    reserveFrames(1, this.file);
    const image = new Surface(width, height);
    const pixels = image.write();
    for (const source of sources) {
      const colorAt = source.open();
      const [right, bottom] = [
        Math.min(source.x + source.width, width),
        Math.min(source.y + source.height, height),
      ];
      for (let y = Math.max(source.y, 0); y < bottom; y++)
        for (let x = Math.max(source.x, 0), at = y * width + x; x < right; x++, at++)
          pixels[at] = composite(
            pixels[at],
            colorAt(x - source.x, y - source.y),
            source.opacity,
            source.blendMode,
          );
    }
    return image;
  }

  private shown(layers: Layer[]): Layer[] {
    return layers
      .filter(({ isShown }) => isShown)
      .flatMap((layer) => (layer.children && !this.file.groupsBlend ? this.shown(layer.children) : layer));
  }

  private groupSource({ children, opacity, blendMode }: Layer, frame: Frame): Source {
    const { width, height } = this.file;
    const sources = this.sourcesOf(children!, frame);
    const open = () => {
      const pixels = this.paint(sources).read();
      return (x: number, y: number) => pixels[y * width + x];
    };
    return { x: 0, y: 0, width, height, opacity, blendMode, open };
  }

  private celSource(layer: Layer, frame: Frame): Source {
    const cel = frame.cels.get(layer.index)!;
    const look = { ...cel, opacity: times(cel.opacity, layer.opacity), blendMode: layer.blendMode };
    if (cel.masks) return { ...look, ...this.tiles(cel, layer, frame) };
    const colorOf = this.colors(cel.data, layer, frame);
    return { ...look, open: () => (x, y) => colorOf(y * cel.width + x) };
  }

  private tiles(cel: Cel, layer: Layer, frame: Frame): Pick<Source, 'width' | 'height' | 'open'> {
    const tileset = this.file.tilesets.get(layer.tileset ?? -1);
    if (!tileset) throw new Error("the Aseprite file is damaged: a layer's tileset is missing");
    const { width, height, data } = tileset;
    const [number, flipX, flipY, flipDiagonal] = cel.masks!;
    const colorOf = this.colors(data, layer, frame);
    const colorAt = (x: number, y: number) => {
      const tile = readUint32LE(cel.data, 4 * (Math.floor(y / height) * cel.width + Math.floor(x / width)));
      let across = tile & flipX ? width - 1 - (x % width) : x % width;
      let down = tile & flipY ? height - 1 - (y % height) : y % height;
      if (tile & flipDiagonal) [across, down] = [down, across];
      const at = (((tile & number) >>> 0) * height + down) * width + across;
      return across < width && down < height && at * this.file.bytesPerPixel < data.length ? colorOf(at) : 0;
    };
    return { width: cel.width * width, height: cel.height * height, open: () => colorAt };
  }

  private colors(data: Uint8Array, { isBackground }: Layer, { palette }: Frame): (at: number) => number {
    const { bytesPerPixel, transparentIndex } = this.file;
    if (bytesPerPixel === 4)
      return (at) =>
        data[4 * at] | (data[4 * at + 1] << 8) | (data[4 * at + 2] << 16) | (data[4 * at + 3] << 24);
    if (bytesPerPixel === 2) return (at) => (data[2 * at] * 0x010101) | (data[2 * at + 1] << 24);
    return (at) => (data[at] === transparentIndex && !isBackground ? 0 : (palette[data[at]] ?? 0));
  }
}

export function flatten(file: AsepriteFile, frames = file.frames): Surface[] {
  reserveFrames(frames.length, file);
  const flattener = new Flattener(file);
  return frames
    .map((frame) => flattener.sourcesOf(file.layers, frame))
    .map((sources) => flattener.paint(sources));
}
