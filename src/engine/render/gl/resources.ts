import type { PixelBuffer } from '../../images/pixel-buffer';
import type { Mirror, Surface } from '../../images/surface';
import { MEGABYTE } from '../../../base/memory';
import { CHUNK_WORDS, Command, type CommandWriter } from './stream';

export const GL_BUDGET = 128 * MEGABYTE;
/** When the budget is spent, this share of it, unused for longest, may go. */
const IDLE_SHARE = 0.25;
/** What even a tiny resource is taken to cost, so that their number is bounded too. */
export const MIN_BYTES = 16 * 1024;

/** Something that takes room on the host. By itself it is a depth buffer. */
export class Resource {
  /** 0 while the host has none. */
  id = 0;
  lastUse = 0;
  readonly bytes: number;
  readonly creation: Command = Command.CreateDepth;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.bytes = Math.max(width * height * 4, MIN_BYTES);
  }

  isLike(other: Resource): boolean {
    return (
      other.constructor === this.constructor && other.width === this.width && other.height === this.height
    );
  }

  /** Called before its room on the host is freed or given to another. */
  evict(): void {
    this.id = 0;
  }
}

/** A surface's pixels as a texture on the host. */
export class Picture extends Resource implements Mirror {
  override readonly creation = Command.CreatePicture;
  /** Whether the texture has the newest pixels. */
  isCurrent = false;
  /** The surface's own pixels, for as long as the texture is newer. */
  behind: PixelBuffer | undefined = undefined;

  constructor(
    { width, height }: Surface,
    private readonly writer: CommandWriter,
  ) {
    super(width, height);
  }

  get isAhead(): boolean {
    return this.behind !== undefined;
  }

  upload(pixels: Uint32Array): void {
    this.inBands(Command.Upload, (at, start, end) => this.writer.words.set(signed(pixels, start, end), at));
    this.isCurrent = true;
  }

  fetch(): void {
    const pixels = this.behind?.pixels;
    if (pixels === undefined) return;
    this.inBands(Command.Download, (at, start, end) => {
      signed(pixels, start, end).set(this.writer.finish().subarray(at, at + end - start));
    });
    this.behind = undefined;
  }

  invalidate(): void {
    this.isCurrent = false;
    this.behind = undefined;
  }

  override evict(): void {
    this.fetch();
    this.invalidate();
    super.evict();
  }

  private inBands(command: Command, move: (at: number, start: number, end: number) => void): void {
    const { id, width, height } = this;
    const maxRows = Math.floor(CHUNK_WORDS / width) - Math.ceil(5 / width);
    for (let row = 0; row < height; row += maxRows) {
      const rows = Math.min(maxRows, height - row);
      move(this.writer.write(command, [id, row, rows], rows * width), row * width, (row + rows) * width);
    }
  }
}

/** Between arrays of one type, `set` is a plain copy. */
function signed(pixels: Uint32Array, start: number, end: number): Int32Array {
  return new Int32Array(pixels.buffer, pixels.byteOffset + start * 4, end - start);
}

/**
 * Keeps the host's resources within a budget by freeing those unused for longest. Nothing tells this
 * thread that an image has been collected, so that is also how the textures of dropped images go.
 */
export class Resources {
  private live: Resource[] = [];
  private bytes = 0;
  private lastId = 0;
  private operation = 0;

  constructor(
    private readonly writer: CommandWriter,
    private readonly maxSide: number,
  ) {}

  /** What is used from here to the next call is safe from eviction. */
  beginOperation(): void {
    this.operation++;
  }

  /** Makes sure that the host has the resource. True if its content is not there yet. */
  use(resource: Resource): boolean {
    resource.lastUse = this.operation;
    if (resource.id !== 0) return false;
    const { width, height, bytes } = resource;
    if (resource.creation !== Command.CreateMesh && Math.max(width, height) > this.maxSide) {
      throw new Error(
        `the graphics driver takes at most ${this.maxSide} pixels a side: use --renderer software`,
      );
    }
    if (this.bytes + bytes > GL_BUDGET) {
      this.live.sort((left, right) => left.lastUse - right.lastUse);
      if (this.takeOverIdle(resource)) return true;
      this.shrinkTo(GL_BUDGET * (1 - IDLE_SHARE) - bytes);
    }
    resource.id = ++this.lastId;
    this.writer.write(resource.creation, [resource.id, width, height]);
    this.live.push(resource);
    this.bytes += bytes;
    return true;
  }

  /** Frees what will not be used again. */
  release(resource: Resource): void {
    if (resource.id === 0) return;
    this.free(resource);
    this.live.splice(this.live.indexOf(resource), 1);
  }

  private free(resource: Resource): void {
    const { id } = resource;
    resource.evict();
    this.writer.write(Command.Free, [id]);
    this.bytes -= resource.bytes;
  }

  /** Freeing one texture for each new one would fragment the driver's memory. */
  private takeOverIdle(resource: Resource): boolean {
    const { live } = this;
    const index = live.findIndex((other) => other.lastUse !== this.operation && other.isLike(resource));
    if (index < 0 || index > live.length * IDLE_SHARE) return false;
    resource.id = live[index].id;
    live[index].evict();
    live[index] = resource;
    return true;
  }

  private shrinkTo(bytes: number): void {
    for (const resource of this.live) {
      if (this.bytes <= bytes || resource.lastUse === this.operation) break;
      this.free(resource);
    }
    this.live = this.live.filter(({ id }) => id !== 0);
  }
}
