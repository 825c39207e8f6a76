// Turns text into lines of placed letters. Measuring, wrapping and drawing all start here, so they agree.
import { reserveMemory } from '../../base/memory';
import { packColor } from '../images/color';
import { type Face, type Letter, NO_LETTER } from './face';
import type { Font } from './font';

export interface Piece {
  /** As it was written. */
  source: string;
  /** 0 for a colour code or an inline image. */
  code: number;
  letter: Letter;
  /** The last colour code, and its colour. */
  ink: Ink;
  /** From the start of its line. */
  x: number;
  scaleX: number;
  scaleY: number;
}

interface Ink {
  source: string;
  color: number | undefined;
}

export interface Line {
  pieces: Piece[];
  width: number;
}

const PLAIN: Ink = { source: '', color: undefined };
const [TAB, SPACE, HYPHEN, NO_BREAK_SPACE] = [0x09, 0x20, 0x2d, 0xa0];
const SPACES_IN_TAB = 4;
const BYTES_PER_PIECE = 120;
const CODE = /\|(?:[\da-f]{2}|--|\|)|#(?:[\da-f]{6}|#)|@(?:[\da-f]{2}|@)/iy;
const INVISIBLE = /[\p{Cc}\p{Default_Ignorable_Code_Point}]/u;
const IDEOGRAPH = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/u;

export function layOut(font: Font, text: string, width = Infinity): Line[] {
  reserveMemory(text.length * BYTES_PER_PIECE);
  const face = font.face();
  const lines: Line[] = [];
  let ink = PLAIN;
  for (const paragraph of text.normalize().split(/\r\n?|\n/)) {
    const pieces = readPieces(font, face, paragraph, ink);
    ink = pieces.at(-1)?.ink ?? ink;
    let start = 0;
    do {
      const end = fillLine(face, pieces, start, width);
      lines.push(lineOf(pieces.slice(start, end), end < pieces.length));
      start = end;
    } while (start < pieces.length);
  }
  return lines;
}

export function measureText(font: Font, text: string, width?: number): [width: number, height: number] {
  const lines = layOut(font, text, width);
  return [lines.reduce((widest, line) => Math.max(widest, line.width), 0), lines.length * font.lineHeight];
}

/** Each line starts with the colour code that holds there, so that it can be drawn by itself. */
export function wrapText(font: Font, text: string, width: number): string[] {
  return layOut(font, text, width).map(({ pieces }) => {
    const carried = pieces.length === 0 || isColorCode(pieces[0]) ? '' : pieces[0].ink.source;
    return carried + pieces.map(({ source }) => source).join('');
  });
}

function isColorCode({ code, letter }: Piece): boolean {
  return code === 0 && letter === NO_LETTER;
}

function readPieces(font: Font, face: Face, text: string, ink: Ink): Piece[] {
  const pieces: Piece[] = [];
  const [scaleX, scaleY] = font.scale;
  for (let at = 0; at < text.length; at += pieces[pieces.length - 1].source.length) {
    const mark = text[at];
    CODE.lastIndex = at;
    const isOn = mark === '@' ? font.glyphs.size > 0 : (mark === '|' || mark === '#') && font.palette;
    const written = (isOn && CODE.exec(text)?.[0]) || '';
    const value = parseInt(written.slice(1), 16);
    const image = mark === '@' ? font.glyphs.get(value) : undefined;
    const color = mark === '@' || Number.isNaN(value) ? undefined : colorOf(font, mark, value);
    if (image) {
      const { width, height } = image;
      const top = Math.floor((face.lineHeight * scaleY - height) / 2);
      const letter = { ...NO_LETTER, image, width, height, top, advance: width + 1 };
      pieces.push({ source: written, code: 0, letter, ink, x: 0, scaleX: 1, scaleY: 1 });
    } else if (color !== undefined || written === '|--') {
      ink = color === undefined ? PLAIN : { source: written, color };
      pieces.push({ source: written, code: 0, letter: NO_LETTER, ink, x: 0, scaleX, scaleY });
    } else {
      const code = text.codePointAt(at)!;
      const source = written.length === 2 ? written : String.fromCodePoint(code);
      pieces.push({ source, code, letter: letterOf(face, code, source), ink, x: 0, scaleX, scaleY });
    }
  }
  return pieces;
}

function colorOf({ palette }: Font, mark: string, value: number): number | undefined {
  return mark === '#' ? packColor(value >> 16, (value >> 8) & 255, value & 255) : palette?.colors[value];
}

function letterOf(face: Face, code: number, character: string): Letter {
  if (code > SPACE && code < 0x7f) return face.letter(code);
  if (code === SPACE || code === NO_BREAK_SPACE || code === TAB) {
    return { ...NO_LETTER, advance: face.letter(SPACE).advance * (code === TAB ? SPACES_IN_TAB : 1) };
  }
  return INVISIBLE.test(character) ? NO_LETTER : face.letter(code);
}

const isSpace = ({ code }: Piece) => code === SPACE || code === TAB;
const rightOf = ({ x, letter, scaleX }: Piece) => x + letter.advance * scaleX;

/** Places pieces from `start` on, and gives the first that belongs to the next line. Spaces may hang over. */
function fillLine(face: Face, pieces: Piece[], start: number, width: number): number {
  let pen = 0;
  let before: Piece | undefined;
  let hasWord = false;
  let lastBreak: number | undefined;
  for (let at = start; at < pieces.length; at++) {
    const piece = pieces[at];
    piece.x = pen;
    if (piece.letter === NO_LETTER) continue;
    if (piece.code === TAB) {
      const stop = piece.letter.advance * piece.scaleX;
      piece.x -= pen % stop || 0;
    } else if (before?.code && piece.code) piece.x += face.kerning(before.code, piece.code) * piece.scaleX;
    if (!isSpace(piece)) {
      if (before && hasWord && mayBreak(before, piece)) lastBreak = at;
      if (hasWord && rightOf(piece) > width) return lastBreak ?? at;
      hasWord = true;
    }
    pen = rightOf(piece);
    before = piece;
  }
  return pieces.length;
}

function mayBreak(before: Piece, piece: Piece): boolean {
  if (isSpace(before)) return true;
  // A hyphen at the start of a line, or before a digit, is a sign.
  if (before.code === HYPHEN) return before.x > 0 && piece.code > 0x40;
  return piece.code > 0x2e00 && IDEOGRAPH.test(piece.source);
}

function lineOf(pieces: Piece[], wasWrapped: boolean): Line {
  if (wasWrapped) pieces.length = pieces.findLastIndex((piece) => !isSpace(piece) && !isColorCode(piece)) + 1;
  return { pieces, width: pieces.length > 0 ? rightOf(pieces[pieces.length - 1]) : 0 };
}
