// The numbers and note names of MML.
const SEMITONES: Record<string, number> = { c: 0, d: 2, e: 4, f: 5, g: 7, a: 9, b: 11 };

export const MAX_OCTAVE = 11;
/** 255 is full, and more overdrives the wave. */
export const MAX_VOLUME = 1023;

/** Keeps a message short, whatever the text holds. */
export const quoted = (text: string): string => `'${text.length > 24 ? `${text.slice(0, 24)}...` : text}'`;

export function wholeNumber(text: string, what: string, min: number, max: number): number {
  const value = /^[-+]?\d+$/.test(text) ? Number(text) : NaN;
  if (value >= min && value <= max) return value;
  const found = text === '' ? '' : `, not ${quoted(text)}`;
  throw new Error(`${what} needs a whole number from ${min} to ${max}${found}`);
}

export function choice<T>(text: string, what: string, options: readonly T[]): T {
  return options[wholeNumber(text, what, 0, options.length - 1)];
}

/** Of a definition. Left out, it is 0. */
export const slotOf = (text: string, name: string): number => wholeNumber(text || '0', name, 0, 9999);

export const levelOf = (text: string, what: string, max = 255): number =>
  wholeNumber(text, what, 0, max) / 255;

export const volumeOf = (text: string, what: string): number => levelOf(text, what, MAX_VOLUME);

export const panOf = (text: string, what: string): number => levelOf(text, what) * 2 - 1;

export function hertzOf(letter: string, accidental: string, octave: number): number {
  const shift = accidental === '+' ? 1 : accidental === '-' ? -1 : 0;
  return 440 * 2 ** (octave - 4 + (SEMITONES[letter] + shift - 9) / 12);
}
