import { fromUtf8 } from '../../base/encoding';
import { system } from '../../base/system';
import type { Forwarder, Surface } from '../images/surface';

export const CELL_SIZE = 8;
const MISSING = 0xfffd;

/** By code point: a byte for each row, whose lowest bit is the leftmost pixel. */
let glyphs: Map<number, Uint8Array> | undefined;

/** Overwrites the pixels of one line of text in the 8x8 font. Control characters are blank. */
export function printText(surface: Surface, x: number, y: number, text: string, color: number): void {
  const { left, top, right, bottom } = surface.clip;
  const cellTop = Math.trunc(y);
  if (!(cellTop > top - CELL_SIZE && cellTop < bottom)) return;
  const firstRow = Math.max(top - cellTop, 0);
  const endRow = Math.min(bottom - cellTop, CELL_SIZE);
  const { activeForwarder } = surface;
  const pixels = activeForwarder ? undefined : surface.write();
  glyphs ??= loadGlyphs();

  for (let at = 0, cell = Math.trunc(x); at < text.length && cell < right; at++, cell += CELL_SIZE) {
    const code = text.codePointAt(at) ?? MISSING;
    if (code > 0xffff) at++;
    if (cell <= left - CELL_SIZE || isBlank(code)) continue;
    const rows = glyphs.get(code) ?? glyphs.get(MISSING)!;
    const visible = (0xff << Math.max(left - cell, 0)) & (0xff >> Math.max(cell + CELL_SIZE - right, 0));
    for (let row = firstRow; row < endRow; row++) {
      if (!pixels) {
        forwardRow(activeForwarder!, surface, cell, cellTop + row, rows[row] & visible, color);
        continue;
      }
      let index = ((cellTop + row) * surface.width + cell) | 0;
      for (let bits = rows[row] & visible; bits !== 0; bits >>= 1, index++) {
        if (bits & 1) pixels[index] = color;
      }
    }
  }
}

/** Fills each stretch of set bits. */
function forwardRow(
  forwarder: Forwarder,
  surface: Surface,
  x: number,
  y: number,
  bits: number,
  color: number,
): void {
  for (let start = 0, end = 0; bits >> start !== 0; start = ++end) {
    while ((bits >> end) & 1) end++;
    if (end > start) forwarder.fill(surface, x + start, y, x + end, y + 1, color);
  }
}

export function printableCodes(): number[] {
  return [...(glyphs ??= loadGlyphs()).keys()];
}

function isBlank(code: number): boolean {
  return code <= 0x20 || (code >= 0x7f && code <= 0xa0);
}

/** The file's first paragraph describes its format. */
function loadGlyphs(): Map<number, Uint8Array> {
  const sheet = fromUtf8(system.readBundled('data/fonts/print.txt')!)!;
  const loaded = new Map<number, Uint8Array>();
  for (const block of sheet
    .trim()
    .split(/\r?\n\r?\n/)
    .slice(1)) {
    const [labels, ...lines] = block.split(/\r?\n/);
    for (let start = 0; start < labels.length; start += CELL_SIZE + 1) {
      const rows = new Uint8Array(CELL_SIZE);
      for (let row = 0; row < CELL_SIZE; row++) {
        for (let column = 0; column < CELL_SIZE; column++) {
          if (lines[row][start + column] === '#') rows[row] |= 1 << column;
        }
      }
      loaded.set(labels.charCodeAt(start), rows);
    }
  }
  return loaded;
}
