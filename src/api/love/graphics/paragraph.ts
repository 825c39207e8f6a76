// LÖVE's way to break and place text, which differs from the engine's own in its measures and its treatment of spaces.
import { decodeText } from '../../../base/encoding';
import { reserveMemory } from '../../../base/memory';
import { LuaTable, MISMATCH, t } from '../../../lua';
import { channelsIn, clampChannels, pixelOf } from './colors';
import type { LoveFont } from './font';
import { Sprite, type Sprites } from './sprites';

const [LINE_FEED, RETURN, SPACE] = [10, 13, 32];

export const alignment = t.oneOf('left', 'center', 'right', 'justify');
export type Alignment = 'left' | 'center' | 'right' | 'justify';

/** A string, or a list of strings and the colours that they follow. */
export const coloredText = t.either(t.string, t.table);

/** Characters and their colours, and the line of them that was last found. It is meant to be refilled. */
export class Paragraph {
  length = 0;
  /** Of what was last placed. */
  width = 0;
  height = 0;
  /** A line has the characters from `start` up to `end`. Its width leaves out the spaces at its end. */
  readonly line = { start: 0, end: 0, width: 0 };
  private codes = new Int32Array(16);
  private colors = new Int32Array(16);
  /** Where the next character goes, and what a space is widened by. */
  private readonly pen = { x: 0.5, y: 0.5, extra: 0.5 };

  read(text: string | LuaTable): this {
    this.length = 0;
    if (typeof text === 'string') this.append(text, -1);
    else {
      for (let index = 1, color = -1; index < text.array.length; index++) {
        const item = text.array[index];
        const bytes = t.string.read(item);
        if (item instanceof LuaTable) color = pixelOf(clampChannels(channelsIn(item)), false);
        else if (bytes === MISMATCH)
          throw new Error(`item ${index} of the text must be a string or a colour`);
        else this.append(bytes, color);
      }
    }
    return this;
  }

  /** The widest line, without wrapping. */
  measure(font: LoveFont): number {
    let widest = 0;
    for (let at = 0, width = 0, before = 0; at <= this.length; at++) {
      const code = at < this.length ? this.codes[at] : LINE_FEED;
      if (code === LINE_FEED) {
        widest = Math.max(widest, width);
        width = before = 0;
      } else width += font.kerning(before, (before = code)) + font.glyph(code).advance;
    }
    return widest;
  }

  /** Finds the line from `start`, and gives where the next one starts. That is beyond `length` after the last. */
  breakLine(font: LoveFont, start: number, limit: number): number {
    const { codes, line, length } = this;
    let width = 0;
    let before = 0;
    let afterSpace = start;
    let widthAtSpace = 0;
    line.start = start;
    line.width = 0;
    for (line.end = start; line.end < length && codes[line.end] !== LINE_FEED; line.end++) {
      const code = codes[line.end];
      width += font.kerning(before, (before = code)) + font.glyph(code).advance;
      if (code === SPACE) {
        afterSpace = line.end + 1;
        widthAtSpace = line.width;
      } else if (width <= limit) line.width = width;
      // A character that is too wide by itself is left out.
      else if (line.end === start) return start + 1;
      else if (afterSpace === start) return line.end;
      else {
        line.width = widthAtSpace;
        return (line.end = afterSpace);
      }
    }
    return line.end + 1;
  }

  get lineText(): string {
    return Array.from(this.codes.subarray(this.line.start, this.line.end), (code) =>
      String.fromCodePoint(code),
    ).join('');
  }

  /** Adds a sprite for each letter. Lines break only where the text does. */
  place(sprites: Sprites, font: LoveFont): void {
    const { pen, line, codes, length } = this;
    const step = Math.floor(font.height * font.lineHeight + 0.5);
    this.width = pen.y = pen.extra = 0;
    for (line.start = 0; line.start <= length; line.start = line.end + 1, pen.y += step) {
      for (line.end = line.start; line.end < length && codes[line.end] !== LINE_FEED;) line.end++;
      pen.x = 0;
      this.placeLine(sprites, font);
      this.width = Math.max(this.width, pen.x) | 0;
    }
    this.height = (pen.x > 0 ? pen.y : pen.y - step) | 0;
  }

  placeWrapped(sprites: Sprites, font: LoveFont, width: number, align: Alignment): void {
    const { pen, line, codes } = this;
    const limit = width > 0 ? width : 0;
    const step = Math.fround(font.height * Math.fround(font.lineHeight));
    let y = 0;
    this.width = 0;
    for (let start = 0; start <= this.length; y = Math.fround(y + step)) {
      start = this.breakLine(font, start, limit);
      const room = limit - line.width;
      let spaces = 0;
      for (let at = line.start; align === 'justify' && at < line.end; at++) if (codes[at] === SPACE) spaces++;
      pen.x = align === 'right' ? Math.floor(room) : align === 'center' ? Math.floor(room / 2) : 0;
      pen.y = Math.floor(y);
      pen.extra = spaces > 0 && room > 0 ? room / spaces : 0;
      this.placeLine(sprites, font);
      this.width = Math.max(this.width, line.width);
    }
    this.height = y | 0;
  }

  private placeLine(sprites: Sprites, font: LoveFont): void {
    const { pen, line, codes, colors } = this;
    for (let index = line.start, before = 0; index < line.end; index++) {
      const code = codes[index];
      const { letter, page, scale, left, top, advance } = font.glyph(code);
      pen.x += font.kerning(before, (before = code));
      if (page >= 0) {
        const at = sprites.add();
        const { numbers } = sprites;
        numbers[at + Sprite.XX] = numbers[at + Sprite.YY] = scale;
        numbers[at + Sprite.XY] = numbers[at + Sprite.YX] = 0;
        numbers[at + Sprite.X0] = pen.x + left;
        numbers[at + Sprite.Y0] = pen.y + top;
        numbers[at + Sprite.Left] = letter.x;
        numbers[at + Sprite.Top] = letter.y;
        numbers[at + Sprite.Width] = letter.width;
        numbers[at + Sprite.Height] = letter.height;
        numbers[at + Sprite.Color] = colors[index];
        numbers[at + Sprite.Page] = page;
      }
      pen.x += advance;
      if (code === SPACE && pen.extra !== 0) pen.x = Math.floor(pen.x + pen.extra);
    }
  }

  private append(bytes: string, color: number): void {
    const text = decodeText(bytes);
    if (this.length + text.length > this.codes.length) this.grow(2 * (this.length + text.length));
    for (let at = 0; at < text.length; at++) {
      const code = text.codePointAt(at)!;
      if (code > 0xffff) at++;
      if (code === RETURN) continue;
      this.codes[this.length] = code;
      this.colors[this.length++] = color;
    }
  }

  private grow(capacity: number): void {
    reserveMemory(8 * capacity);
    const { codes, colors } = this;
    (this.codes = new Int32Array(capacity)).set(codes);
    (this.colors = new Int32Array(capacity)).set(colors);
  }
}

/** Of the call under way. */
export const paragraph = new Paragraph();
