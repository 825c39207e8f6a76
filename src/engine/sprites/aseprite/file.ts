// The chunks of an .aseprite file. The one library for it needs Node's Buffer and zlib, unpacks without a limit,
// and does not put layers together.
import { readIntLE, readUintLE, toByteString } from '../../../base/bytes';
import { decodeText } from '../../../base/encoding';
import type { Rectangle, Size } from '../../../base/geometry';
import { reserveMemory } from '../../../base/memory';
import { system } from '../../../base/system';
import { packColor } from '../../images/color';
import { checkSize } from '../../images/surface';
import { DIRECTIONS, MAX_ANIMATIONS, MAX_SHEET_PIXELS, type SliceKey, type Tag } from '../sheet';

const [FILE_MAGIC, FRAME_MAGIC] = [0xa5e0, 0xf1fa];
const [LAYERS_HAVE_OPACITY, GROUPS_BLEND] = [1, 2];
const [VISIBLE, BACKGROUND, REFERENCE] = [1, 8, 64];
const [GROUP, TILEMAP] = [1, 2];
const [RAW_CEL, LINKED_CEL, TILEMAP_CEL] = [0, 1, 3];
const MAX_LAYERS = 4096;
const MAX_GROUP_DEPTH = 64;
const MAX_COLORS = 65_536;

export interface Layer {
  /** From 0, in the file's order. */
  index: number;
  isShown: boolean;
  isBackground: boolean;
  blendMode: number;
  opacity: number;
  children?: Layer[];
  tileset?: number;
}

export interface Cel extends Rectangle {
  opacity: number;
  zIndex: number;
  /** Pixels of the file's depth, or four bytes for each tile. */
  data: Uint8Array;
  /** A tile's bits for its number, and for its flips in x, in y and diagonally. */
  masks?: number[];
}

export interface Frame {
  duration: number;
  /** By their layers' indexes. */
  cels: Map<number, Cel>;
  palette: number[];
}

class Reader {
  private at = 0;

  constructor(private readonly bytes: Uint8Array) {}

  take(count = this.bytes.length - this.at): Uint8Array {
    if (count < 0 || this.at + count > this.bytes.length) throw new Error('the Aseprite file is cut short');
    return this.bytes.subarray(this.at, (this.at += count));
  }

  /** Unsigned numbers of these sizes in bytes. A negative size is that of a signed one. */
  numbers(...sizes: number[]): number[] {
    return sizes.map((size) =>
      size < 0 ? readIntLE(this.take(-size), 0, -size) : readUintLE(this.take(size), 0, size),
    );
  }

  text(): string {
    return decodeText(toByteString(this.take(this.numbers(2)[0])));
  }

  rectangle(): Rectangle {
    const [x, y, width, height] = this.numbers(-4, -4, 4, 4);
    return { x, y, width, height };
  }
}

const damaged = (cause: string) => new Error(`the Aseprite file is damaged: ${cause}`);

export const isAseprite = (bytes: Uint8Array): boolean =>
  bytes.length >= 6 && readUintLE(bytes, 4, 2) === FILE_MAGIC;

export class AsepriteFile implements Size {
  readonly width: number;
  readonly height: number;
  readonly bytesPerPixel: number;
  readonly transparentIndex: number;
  /** Whether a group is put together by itself, and then laid on with its own opacity and blend mode. */
  readonly groupsBlend: boolean;
  /** Those outside any group, from the bottom up. */
  readonly layers: Layer[] = [];
  readonly frames: Frame[] = [];
  readonly tags: Tag[] = [];
  readonly slices = new Map<string, SliceKey[]>();
  readonly tilesets = new Map<number, Size & { data: Uint8Array }>();
  /** What it holds that changes its look, and is not applied. */
  readonly ignored = new Set<string>();
  private readonly flags: number;
  /** The list that takes a layer at each depth. */
  private readonly siblings = [this.layers];
  private layerCount = 0;
  private palette: number[] = [];
  private hasNewPalette = false;
  private pixelCount = 0;

  constructor(bytes: Uint8Array) {
    const file = new Reader(bytes);
    const header = new Reader(file.take(128));
    const [, , frameCount, width, height, depth, flags, speed] = header.numbers(4, 2, 2, 2, 2, 2, 4, 2);
    const [, , transparentIndex, , , pixelWidth, pixelHeight] = header.numbers(4, 4, 1, 3, 2, 1, 1);
    checkSize(width, height);
    if (![8, 16, 32].includes(depth)) throw damaged(`its pixels have ${depth} bits`);
    if (frameCount === 0) throw damaged('it has no frames');
    [this.width, this.height, this.bytesPerPixel, this.flags] = [width, height, depth / 8, flags];
    this.transparentIndex = transparentIndex;
    this.groupsBlend = (flags & GROUPS_BLEND) !== 0;
    if (pixelWidth && pixelHeight && pixelWidth !== pixelHeight)
      this.ignored.add(`pixel aspect ratio ${pixelWidth}:${pixelHeight}`);
    while (this.frames.length < frameCount) {
      const [size, magic, oldCount, milliseconds, , count] = file.numbers(4, 2, 2, 2, 2, 4);
      if (magic !== FRAME_MAGIC) throw damaged(`frame ${this.frames.length + 1} has a bad header`);
      const chunks = new Reader(file.take(size - 16));
      const cels = new Map<number, Cel>();
      for (let left = count || oldCount; left > 0; left--) {
        const [length, type] = chunks.numbers(4, 2);
        this.readChunk(type, new Reader(chunks.take(length - 6)), cels);
      }
      this.frames.push({ duration: (milliseconds || speed) / 1000, cels, palette: this.palette });
    }
  }

  private readChunk(type: number, chunk: Reader, cels: Frame['cels']): void {
    reserveMemory(256);
    if (type === 0x2004) this.readLayer(chunk);
    else if (type === 0x2005) this.readCel(chunk, cels);
    else if (type === 0x2018) this.readTags(chunk);
    else if (type === 0x2019) this.readPalette(chunk);
    else if (type === 0x2022) this.readSlice(chunk);
    else if (type === 0x2023) this.readTileset(chunk);
    else if ((type === 0x04 || type === 0x11) && !this.hasNewPalette)
      this.readOldPalette(chunk, type === 0x04 ? 255 : 63);
  }

  private readLayer(chunk: Reader): void {
    const [flags, type, depth, , blendMode, opacity] = chunk.numbers(2, 2, 2, 4, 2, 1, 3);
    const name = chunk.text();
    if (this.layerCount === MAX_LAYERS || depth > MAX_GROUP_DEPTH)
      throw new Error(`a sprite has at most ${MAX_LAYERS} layers, in groups ${MAX_GROUP_DEPTH} deep`);
    if (depth >= this.siblings.length) throw damaged(`the layer '${name}' is in no group`);
    const layer: Layer = {
      index: this.layerCount++,
      isShown: (flags & (VISIBLE | REFERENCE)) === VISIBLE,
      isBackground: (flags & BACKGROUND) !== 0,
      blendMode,
      opacity: this.flags & LAYERS_HAVE_OPACITY ? opacity : 255,
    };
    this.siblings[depth].push(layer);
    this.siblings.length = depth + 1;
    if (type === GROUP) this.siblings.push((layer.children = []));
    if (type === TILEMAP) [layer.tileset] = chunk.numbers(4);
  }

  private readCel(chunk: Reader, cels: Frame['cels']): void {
    const [layer, x, y, opacity, type, zIndex] = chunk.numbers(2, -2, -2, 1, 2, -2, 5);
    if (type > TILEMAP_CEL) throw damaged(`a cel is of the unknown type ${type}`);
    if (type === LINKED_CEL) {
      const linked = this.frames[chunk.numbers(2)[0]]?.cels.get(layer);
      if (!linked) throw damaged('a cel is linked to one that does not exist');
      return void cels.set(layer, { ...linked, x, y, opacity, zIndex });
    }
    const [width, height] = chunk.numbers(2, 2);
    const masks = type === TILEMAP_CEL ? chunk.numbers(2, 4, 4, 4, 4, 5, 5).slice(1, 5) : undefined;
    const size = masks ? 4 : this.bytesPerPixel;
    const data =
      type === RAW_CEL ? chunk.take(width * height * size) : this.unpack(chunk, width * height, size);
    cels.set(layer, { x, y, width, height, opacity, zIndex, data, masks });
  }

  private unpack(chunk: Reader, pixels: number, size: number): Uint8Array {
    if ((this.pixelCount += pixels) > MAX_SHEET_PIXELS)
      throw new Error(`a sprite's cels have at most ${MAX_SHEET_PIXELS} pixels in all`);
    reserveMemory(pixels * size);
    try {
      const data = system.compression.inflate(chunk.take(), 'zlib', pixels * size + 1);
      if (data.length >= pixels * size) return data;
    } catch {
      // Reported below.
    }
    throw damaged('a picture does not unpack to its size');
  }

  private readTileset(chunk: Reader): void {
    const [id, flags, count, width, height] = chunk.numbers(4, 4, 4, 2, 2, 2, 6, 6, 2);
    const name = chunk.text();
    if (!(flags & 2)) throw new Error(`the tileset '${name}' is in another file: embed it in this one`);
    checkSize(width, height);
    chunk.take(flags & 1 ? 12 : 4);
    this.tilesets.set(id, {
      width,
      height,
      data: this.unpack(chunk, width * height * count, this.bytesPerPixel),
    });
  }

  private readTags(chunk: Reader): void {
    for (let [count] = chunk.numbers(2, 4, 4); count > 0; count--) {
      const [from, to, direction, times] = chunk.numbers(2, 2, 1, 2, 6, 4);
      const tag = { from, to, direction: DIRECTIONS[direction] ?? 'forward', times, name: chunk.text() };
      if (this.tags.push(tag) > MAX_ANIMATIONS)
        throw new Error(`a sprite has at most ${MAX_ANIMATIONS} animations`);
    }
  }

  /** A palette holds until a later frame changes it. */
  private changePalette(): number[] {
    reserveMemory(2048);
    return (this.palette = this.palette.slice(0, 256));
  }

  private readPalette(chunk: Reader): void {
    const [, first, last] = chunk.numbers(4, 4, 4, 4, 4);
    if (last >= MAX_COLORS) throw damaged(`its palette has ${last + 1} colours`);
    const palette = this.changePalette();
    this.hasNewPalette = true;
    for (let index = first; index <= Math.min(last, 255); index++) {
      const [hasName, r, g, b, a] = chunk.numbers(2, 1, 1, 1, 1);
      palette[index] = packColor(r, g, b, a);
      if (hasName & 1) chunk.text();
    }
  }

  private readOldPalette(chunk: Reader, brightest: number): void {
    const palette = this.changePalette();
    for (let [packets] = chunk.numbers(2), index = 0; packets > 0 && index < 256; packets--) {
      const [skipped, count] = chunk.numbers(1, 1);
      index += skipped;
      for (const end = index + (count || 256); index < end; index++) {
        const [r, g, b] = chunk.numbers(1, 1, 1).map((level) => Math.round((level * 255) / brightest));
        palette[index] = packColor(r, g, b);
      }
    }
  }

  private readSlice(chunk: Reader): void {
    const [count, flags] = chunk.numbers(4, 4, 4);
    const [name, keys] = [chunk.text(), new Array<SliceKey>()];
    while (keys.length < count) {
      reserveMemory(256);
      const [[frame], bounds] = [chunk.numbers(4), chunk.rectangle()];
      const center = flags & 1 ? chunk.rectangle() : undefined;
      const [pivotX, pivotY] = flags & 2 ? chunk.numbers(-4, -4) : [];
      keys.push({ frame, ...bounds, center, pivotX, pivotY });
    }
    if (!this.slices.has(name)) this.slices.set(name, keys);
  }
}
