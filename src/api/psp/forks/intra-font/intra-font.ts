// The text library of Euphoria and Lua Player Plus. The built-in face stands in for the firmware's fonts.
import { namingFile } from '../../../../base/errors';
import type { GameFiles } from '../../../../engine/files/game-files';
import { BLACK, WHITE } from '../../../../engine/images/color';
import type { Surface } from '../../../../engine/images/surface';
import { Typeface } from '../../../../engine/fonts/typeface';
import { decodeText } from '../../../../base/encoding';
import { Lettering } from '../lettering';
import { decodeCodePage } from '../../../../base/code-pages';
import { type Face, outlineFace, pgfFace } from './faces';
import { isPgf, NO_GLYPH, Pgf } from './pgf';

export const INTRA_FONT_OPTIONS = {
  ADVANCE_H: 0,
  ADVANCE_V: 0x100,
  ALIGN_LEFT: 0,
  ALIGN_CENTER: 0x200,
  ALIGN_RIGHT: 0x400,
  ALIGN_FULL: 0x600,
  SCROLL_LEFT: 0x2000,
  SCROLL_SEESAW: 0x2200,
  SCROLL_RIGHT: 0x2400,
  SCROLL_THROUGH: 0x2600,
  WIDTH_VAR: 0,
  WIDTH_FIX: 0x800,
  ACTIVE: 0x1000,
  CACHE_MED: 0,
  CACHE_LARGE: 0x4000,
  CACHE_ASCII: 0x8000,
  CACHE_ALL: 0xc000,
  STRING_ASCII: 0,
  STRING_CP437: 0x10000,
  STRING_CP850: 0x50000,
  STRING_CP866: 0xb0000,
  STRING_SJIS: 0xd0000,
  STRING_GBK: 0xe0000,
  STRING_KOR: 0xf0000,
  STRING_BIG5: 0x100000,
  STRING_CP1251: 0x120000,
  STRING_CP1252: 0x130000,
  STRING_UTF8: 0xff0000,
};
const OPTION = INTRA_FONT_OPTIONS;

const CHARSETS: Partial<Record<number, string>> = {
  [OPTION.STRING_CP437]: 'ibm437',
  [OPTION.STRING_CP850]: 'ibm850',
  [OPTION.STRING_CP866]: 'ibm866',
  [OPTION.STRING_SJIS]: 'shift_jis',
  [OPTION.STRING_GBK]: 'gbk',
  [OPTION.STRING_KOR]: 'euc-kr',
  [OPTION.STRING_BIG5]: 'big5',
  [OPTION.STRING_CP1251]: 'windows-1251',
  [OPTION.STRING_CP1252]: 'windows-1252',
};

const FIRMWARE_FONT = /^flash0:.*\.(pgf|bwfon)$/i;
const SMALL_FONT = /ltn([89]|1[0-5])\.pgf$/i;
const [REGULAR_PIXELS, SMALL_PIXELS] = [16, 11];
/** A scrolling text counts its frames in the fraction of x, which the game hands back at the next call. */
const SCROLL_STEPS = 2 ** 16;
const SCROLL_PAUSE = 60;

export class IntraFont {
  style = { size: 1, color: WHITE, shadow: BLACK, options: 0 };
  private charset: string | undefined = undefined;
  private fallback: IntraFont | undefined = undefined;

  static load(files: GameFiles, path: string): IntraFont {
    const bytes = FIRMWARE_FONT.test(path) ? undefined : files.read(path);
    const pixels = SMALL_FONT.test(path) ? SMALL_PIXELS : REGULAR_PIXELS;
    const read = (): Face => {
      if (bytes && isPgf(bytes)) return pgfFace(new Pgf(bytes));
      const standsIn = !bytes || /\.bwfon$/i.test(path);
      return outlineFace(standsIn ? Typeface.builtIn('proportional') : Typeface.fromBytes(bytes), pixels);
    };
    return new IntraFont(namingFile(path, read));
  }

  private constructor(private readonly face: Face) {}

  setStyle(size: number, color: number, shadow: number, options: number): void {
    this.style = { size, color, shadow, options };
  }

  /** Sets the font for the characters that this one lacks, unless that would lead in a circle. */
  setFallback(font: IntraFont | undefined): void {
    for (let next = font; next; next = next.fallback) if (next === this) return;
    this.fallback = font;
  }

  setEncoding(options: number): void {
    this.charset = CHARSETS[options & OPTION.STRING_UTF8];
  }

  decode(bytes: string): string {
    return this.charset ? decodeCodePage(bytes, this.charset) : decodeText(bytes);
  }

  /** The width of the first line. */
  measure(text: string): number {
    return this.lettering.measure(text.split('\n', 1)[0]);
  }

  /** Returns the x at which the text ends. A column of 0 is as wide as the text. */
  print(surface: Surface, x: number, baseline: number, column: number, text: string): number {
    const { size, options } = this.style;
    const scrolls = (options & OPTION.SCROLL_LEFT) !== 0;
    const oneLine = scrolls ? text.replaceAll('\n', ' ') : text;
    if (scrolls && column > 0 && this.measure(oneLine) > column)
      return this.scroll(surface, x, baseline, column, oneLine);

    const alignment = options & OPTION.ALIGN_FULL;
    let end = x;
    this.lettering.wrap(oneLine, column > 0 ? column : Infinity).forEach((line, index) => {
      const width = this.lettering.measure(line.text);
      const spaces = line.text.split(' ').length - 1;
      const isJustified = alignment === OPTION.ALIGN_FULL && line.wrapped && spaces > 0;
      const y = baseline + index * this.face.lineHeight * size;
      const spacing = isJustified ? (column - width) / spaces : 0;
      end = this.drawLine(surface, this.leftEdge(x, width), y, line.text, spacing);
    });
    return scrolls ? x : end;
  }

  private get lettering(): Lettering {
    return this.letteringOf('glyph');
  }

  private letteringOf(part: 'glyph' | 'shadow'): Lettering {
    const { size, options } = this.style;
    const pitch = options & OPTION.WIDTH_FIX ? (options & 0xff || this.face.pitch) * size : undefined;
    return new Lettering((code) => this.letter(code)?.[part] ?? NO_GLYPH, pitch);
  }

  private letter(code: number): ReturnType<Face['letter']> {
    return this.face.letter(code, this.style.size) ?? this.fallback?.letter(code);
  }

  private leftEdge(x: number, width: number): number {
    const alignment = this.style.options & OPTION.ALIGN_FULL;
    return x - (alignment === OPTION.ALIGN_CENTER ? width / 2 : alignment === OPTION.ALIGN_RIGHT ? width : 0);
  }

  private drawLine(surface: Surface, x: number, baseline: number, text: string, spacing = 0): number {
    this.letteringOf('shadow').draw(surface, x, baseline, text, this.style.shadow, spacing);
    return this.lettering.draw(surface, x, baseline, text, this.style.color, spacing);
  }

  private scroll(surface: Surface, x: number, baseline: number, column: number, text: string): number {
    const anchor = Math.floor(x);
    const step = Math.round((x - anchor) * SCROLL_STEPS);
    const { shift, period } = scrollAt(this.style.options, step, this.measure(text), column);
    const left = Math.round(this.leftEdge(anchor, column));
    const { clip } = surface;
    const whole = { ...clip };
    clip.left = Math.max(clip.left, left);
    clip.right = Math.min(clip.right, left + Math.ceil(column));
    this.drawLine(surface, left + shift, baseline, text);
    Object.assign(clip, whole);
    return anchor + (step + 1 < Math.min(period, SCROLL_STEPS) ? step + 1 : 0) / SCROLL_STEPS;
  }
}

/** Where the text starts, from the column's left edge, and after how many steps the movement repeats. */
function scrollAt(options: number, step: number, width: number, column: number) {
  const moved = Math.max(step - SCROLL_PAUSE, 0);
  const excess = width - column;
  switch (options & OPTION.SCROLL_THROUGH) {
    case OPTION.SCROLL_LEFT:
      return { shift: -moved, period: width + 2 * SCROLL_PAUSE };
    case OPTION.SCROLL_RIGHT:
      return { shift: moved - excess, period: width + 2 * SCROLL_PAUSE };
    case OPTION.SCROLL_SEESAW: {
      const returned = Math.max(moved - excess - SCROLL_PAUSE, 0);
      return { shift: returned - Math.min(moved, excess), period: 2 * (excess + SCROLL_PAUSE) };
    }
    default:
      return { shift: column - step, period: width + column + SCROLL_PAUSE / 2 };
  }
}
