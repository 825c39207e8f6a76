import { MEGABYTE } from '../../base/memory';
import type { Hinting } from '../../base/system';
import { Atlas } from './atlas';
import { type Face, type Letter, pairKey } from './face';
import type { EmSize, Typeface } from './typeface';

const CACHE_BYTES = 32 * MEGABYTE;
const BYTES_PER_ENTRY = 100;

/** Shared by all fonts, since games make a font, or change its size, in every frame. Emptied when it is full. */
const faces = new Map<string, OutlineFace>();
let cachedBytes = 0;

export function outlineFace(typeface: Typeface, size: EmSize, hinting: Hinting): Face {
  if (cachedBytes > CACHE_BYTES) {
    faces.clear();
    cachedBytes = 0;
  }
  const key = `${typeface.id} ${size.key} ${hinting}`;
  let face = faces.get(key);
  if (!face) {
    faces.set(key, (face = new OutlineFace(typeface, size, hinting)));
    cachedBytes += 10 * BYTES_PER_ENTRY;
  }
  return face;
}

class OutlineFace implements Face {
  readonly lineHeight: number;
  readonly baseline: number;
  private readonly atlas: Atlas;
  private readonly letters = new Map<number, Letter>();
  private readonly kernings = new Map<number, number>();

  constructor(
    private readonly typeface: Typeface,
    private readonly size: EmSize,
    private readonly hinting: Hinting,
  ) {
    const pixels = size.height / 72;
    const { ascent, descent, gap } = typeface.metrics;
    this.baseline = Math.ceil(ascent * pixels);
    this.lineHeight = this.baseline + Math.ceil(descent * pixels) + Math.round(gap * pixels);
    this.atlas = new Atlas(pixels);
  }

  has(code: number): boolean {
    return this.typeface.has(code);
  }

  letter(code: number): Letter {
    let letter = this.letters.get(code);
    if (letter) return letter;
    const { typeface, size, atlas } = this;
    const bytesBefore = atlas.bytes;
    letter = atlas.add(
      this.hinting === 'normal' ? typeface.glyph(code, size) : typeface.render(code, size, this.hinting),
      this.baseline,
    );
    this.letters.set(code, letter);
    cachedBytes += atlas.bytes - bytesBefore + BYTES_PER_ENTRY;
    return letter;
  }

  kerning(before: number, code: number): number {
    let amount = this.kernings.get(pairKey(before, code));
    if (amount !== undefined) return amount;
    amount = this.typeface.kerning(before, code, this.size);
    this.kernings.set(pairKey(before, code), amount);
    cachedBytes += BYTES_PER_ENTRY;
    return amount;
  }
}
