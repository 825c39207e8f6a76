export const MAX_COLORS = 256;

/** Colours counted from 0, which any number of indexed images may share. */
export class Palette {
  /** Differs whenever the colours may have changed. */
  revision = 0;
  private entries: Uint32Array;

  constructor(colors: ArrayLike<number>) {
    checkColorCount(colors.length);
    this.entries = Uint32Array.from(colors);
  }

  get colors(): Readonly<Uint32Array> {
    return this.entries;
  }

  get(index: number): number {
    return this.entries[this.checked(index)];
  }

  set(index: number, color: number): void {
    this.entries[this.checked(index)] = color;
    this.revision++;
  }

  /** Moves the colours of a range to higher indexes, and those that leave it come in at its start. */
  rotate(steps: number, first: number, last: number): void {
    const range = this.entries.slice(this.checked(first), this.checked(last) + 1);
    if (range.length === 0) throw new Error(`the range ${first} to ${last} is empty`);
    const shift = (steps % range.length) + range.length || 0;
    range.forEach((color, at) => (this.entries[first + ((at + shift) % range.length)] = color));
    this.revision++;
  }

  assign(other: Palette): void {
    this.entries = other.entries.slice();
    this.revision++;
  }

  private checked(index: number): number {
    if (index >= 0 && index < this.entries.length) return index;
    throw new Error(`index ${index} is outside the palette, which has 0 to ${this.entries.length - 1}`);
  }
}

export function checkColorCount(count: number): void {
  if (count < 1 || count > MAX_COLORS)
    throw new Error(`a palette has 1 to ${MAX_COLORS} colours, not ${count}`);
}
