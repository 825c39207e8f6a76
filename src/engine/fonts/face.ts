import type { Surface } from '../images/surface';

/** A rectangle of an image, and where it lies from the pen, which is at the top of the line. */
export interface Letter {
  readonly image: Surface | undefined;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly left: number;
  readonly top: number;
  readonly advance: number;
}

export const NO_LETTER: Letter = {
  image: undefined,
  x: 0,
  y: 0,
  width: 0,
  height: 0,
  left: 0,
  top: 0,
  advance: 0,
};

/** Letters of one size, ready to draw. */
export interface Face {
  readonly lineHeight: number;
  /** From the top of the line down. */
  readonly baseline: number;
  /** False if `letter` would give a stand-in. */
  has(code: number): boolean;
  letter(code: number): Letter;
  kerning(before: number, code: number): number;
}

export function pairKey(before: number, code: number): number {
  return before * 0x110000 + code;
}

/** Letters that were drawn beforehand. */
export class BitmapFace implements Face {
  readonly letters = new Map<number, Letter>();
  /** By `pairKey`. */
  readonly kernings = new Map<number, number>();

  constructor(
    /** The size in pixels at which the letters are not scaled. */
    readonly size: number,
    readonly lineHeight: number,
    readonly baseline: number,
  ) {}

  has(code: number): boolean {
    return this.letters.has(code);
  }

  /** AngelCode's files give their stand-in for a missing character the number -1. */
  letter(code: number): Letter {
    const { letters } = this;
    return letters.get(code) ?? letters.get(-1) ?? letters.get(0xfffd) ?? letters.get(0x3f) ?? NO_LETTER;
  }

  kerning(before: number, code: number): number {
    return this.kernings.get(pairKey(before, code)) ?? 0;
  }
}
