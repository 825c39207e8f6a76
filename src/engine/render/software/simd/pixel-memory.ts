// WebAssembly reaches only its own memory, so the pixels of images that it draws much with move there, and
// everything else goes on using them as an array. Nothing says when an image is dropped: when the memory is
// full all move out again, and those that are still in use earn their way back.
import { canSpare, MEGABYTE, reserveMemory } from '../../../../base/memory';
import { wasm } from '../../../../base/wasm';
import type { PixelBuffer } from '../../../images/pixel-buffer';
import { PipelineCache } from '../../pipeline';
import { RowTables } from '../rows';
import { IMAGES, VECTOR_BYTES } from './addresses';
import { type Kernel, kernelBytes, type Compositing, type Sampler } from './kernel-source';
import { type Listing, listingBytes } from './listing-source';

const PAGE_BYTES = 2 ** 16;
const MIN_BYTES = 4 * MEGABYTE;
const MAX_BYTES = 128 * MEGABYTE;

const roomFor = ({ pixels }: PixelBuffer): number =>
  (Math.ceil(pixels.byteLength / VECTOR_BYTES) + 1) * VECTOR_BYTES;

export class PixelMemory {
  readonly tables: RowTables;
  readonly words: Int32Array;
  readonly listRows: Listing;
  private readonly memory: { buffer: ArrayBuffer };
  private readonly kernels = new PipelineCache<Kernel>();
  private residents: PixelBuffer[] = [];
  private used = IMAGES;
  /** Of the residents that had been here before. */
  returnedBytes = 0;

  constructor(readonly bytes: number) {
    this.memory = new wasm.Memory({ initial: bytes / PAGE_BYTES });
    this.tables = new RowTables(this.memory.buffer);
    this.listRows = this.instantiate(listingBytes()) as Listing;
    this.words = new Int32Array(this.memory.buffer);
  }

  kernel(sampler: Sampler, compositing: Compositing, isTinted: boolean): Kernel {
    const key = 2 * sampler + +isTinted;
    const compositingKey = typeof compositing === 'object' ? compositing.key : compositing;
    return (
      this.kernels.get(key, compositingKey) ??
      this.kernels.add(
        key,
        compositingKey,
        this.instantiate(kernelBytes(sampler, compositing, isTinted)) as Kernel,
      )
    );
  }

  hasRoom(bytes: number): boolean {
    return this.used + bytes <= this.bytes;
  }

  moveIn(buffer: PixelBuffer): void {
    if (buffer.address !== 0) return;
    buffer.moveTo(new Uint32Array(this.memory.buffer, this.used, buffer.pixels.length), this.used);
    this.residents.push(buffer);
    this.used += roomFor(buffer);
    if (buffer.hasMovedOut) this.returnedBytes += roomFor(buffer);
  }

  moveAllOut(): void {
    reserveMemory(this.used);
    for (const buffer of this.residents) buffer.moveTo(new Uint32Array(buffer.pixels.length), 0);
    this.residents = [];
    this.used = IMAGES;
    this.returnedBytes = 0;
  }

  private instantiate(bytes: Uint8Array): unknown {
    const { exports } = new wasm.Instance(new wasm.Module(bytes), { env: { memory: this.memory } });
    return Reflect.get(exports, 'run');
  }
}

let current: PixelMemory | undefined;
let isAvailable = true;

/** False once WebAssembly, its vectors or its memory have been refused. */
export const hasSimd = (): boolean => isAvailable;

/**
 * Notes a draw of so many pixels, and gives the memory if both images are in it. One moves in once as many pixels
 * have been drawn without it as it has, so that moving costs a fraction of work already done.
 */
export function memoryWith(target: PixelBuffer, source: PixelBuffer, area: number): PixelMemory | undefined {
  if (target.address !== 0 && source.address !== 0) return current;
  const isEarned = earn(target, area) + earn(source, area) === 2;
  if (!isEarned || !isAvailable) return undefined;
  const lacking = (target.address ? 0 : roomFor(target)) + (source.address ? 0 : roomFor(source));
  if (!current?.hasRoom(lacking) && !makeRoom(roomFor(target) + roomFor(source))) {
    target.credit = source.credit = 0;
    return undefined;
  }
  current!.moveIn(target);
  current!.moveIn(source);
  return current;
}

function earn(buffer: PixelBuffer, area: number): number {
  buffer.credit = Math.min(buffer.credit + area, buffer.pixels.length);
  return +(buffer.address !== 0 || buffer.credit === buffer.pixels.length);
}

/** The memory grows only for images that do not fit, or that keep coming back. */
function makeRoom(needed: number): boolean {
  const present = current?.bytes ?? 0;
  const isCrowded = current !== undefined && current.returnedBytes > present / 4;
  const least = 2 ** Math.ceil(Math.log2(IMAGES + needed));
  const bytes = Math.max(least, MIN_BYTES, Math.min(isCrowded ? 2 * present : present, MAX_BYTES));
  if (bytes > MAX_BYTES || !canSpare(bytes)) return false;
  current?.moveAllOut();
  if (bytes === present) return true;
  try {
    current = new PixelMemory(bytes);
  } catch {
    current = undefined;
    isAvailable = false;
  }
  return isAvailable;
}
