import { fn, LuaTable, t, type TableDeclaration, type Value } from '../../../lua';
import { loveModule, loveType } from '../declare';
import { type Drawable, drawableType } from './drawable';
import { fontType, type LoveFont } from './font';
import type { Painter } from './painter';
import { type Alignment, alignment, coloredText, Paragraph } from './paragraph';
import { placed, Placement } from './placement';
import { Sprite, Sprites } from './sprites';

interface Part {
  paragraph: Paragraph;
  placement: Placement;
  wrap?: { width: number; align: Alignment };
}

/** Text that is laid out once, and drawn often. */
class Text implements Drawable {
  private parts: Part[] = [];
  private readonly letters = new Sprites();

  constructor(public font: LoveFont) {}

  clear(): void {
    this.parts = [];
    this.letters.count = 0;
  }

  set(text: string | LuaTable, wrap?: Part['wrap']): this {
    const isEmpty = (value: Value) => value === '' || (value instanceof LuaTable && value.length() === 0);
    this.clear();
    if (!isEmpty(text)) this.add(text, new Placement(), wrap);
    return this;
  }

  /** Gives the part's number. */
  add(text: string | LuaTable, given: Placement, wrap?: Part['wrap']): number {
    const part = { paragraph: new Paragraph().read(text), placement: new Placement(), wrap };
    part.placement.copy(given);
    this.layOut(part);
    return this.parts.push(part);
  }

  setFont(font: LoveFont): void {
    this.font = font;
    this.letters.count = 0;
    for (const part of this.parts) this.layOut(part);
  }

  /** Of a part by its number, or else of the last. */
  sizeOf(index: number): { width: number; height: number } {
    return this.parts.at(Math.max(index - 1, -1))?.paragraph ?? { width: 0, height: 0 };
  }

  draw(painter: Painter, placement: Placement): void {
    painter.drawSprites(this.letters, 0, this.letters.count, this.font, placement, true, true);
  }

  private layOut({ paragraph, placement, wrap }: Part): void {
    const { letters, font } = this;
    const first = letters.count;
    if (wrap) paragraph.placeWrapped(letters, font, wrap.width, wrap.align);
    else paragraph.place(letters, font);
    for (let index = first; index < letters.count; index++) letters.transform(index * Sprite.Size, placement);
  }
}

const textType = loveType<Text>('Text', { parent: drawableType });

export function textTables(): TableDeclaration[] {
  const [self, text, font] = [textType('self'), coloredText('text'), fontType('font')];
  const wrap = [t.number('width'), alignment('align')] as const;
  const [width, height] = [t.number('width'), t.number('height')];
  const sized = {
    doc: 'Of the last text that was given, or of one by its index.',
    params: [self, t.integer('index').or(0)],
  } as const;
  return [
    loveModule('graphics', [
      fn('newText', {
        doc: 'Text that is laid out once, to be drawn often.',
        params: [font, text.or('')],
        results: [textType('text')],
        call: (font, text) => new Text(font).set(text),
      }),
    ]),
    textType.methods([
      fn('set', {
        doc: 'Replaces all its text.',
        params: [self, text],
        call: (it, text) => void it.set(text),
      }),
      fn('setf', {
        doc: 'Replaces all its text, with one that is broken into lines.',
        params: [self, text, ...wrap],
        call: (it, text, width, align) => void it.set(text, { width, align }),
      }),
      ...placed('add', {
        doc: 'Adds text.',
        params: [self, text],
        givesIndex: true,
        call: (placement, it, text) => it.add(text, placement),
      }),
      ...placed('addf', {
        doc: 'Adds text that is broken into lines.',
        params: [self, text, ...wrap],
        givesIndex: true,
        call: (placement, it, text, width, align) => it.add(text, placement, { width, align }),
      }),
      fn('clear', { doc: 'Removes all its text.', params: [self], call: (it) => it.clear() }),
      fn('setFont', {
        doc: 'Lays it out again in another font.',
        params: [self, font],
        call: (it, font) => it.setFont(font),
      }),
      fn('getFont', { doc: 'Its font.', params: [self], results: [font], call: (it) => it.font }),
      fn('getWidth', { ...sized, results: [width], call: (it, index) => it.sizeOf(index).width }),
      fn('getHeight', { ...sized, results: [height], call: (it, index) => it.sizeOf(index).height }),
      fn('getDimensions', {
        ...sized,
        results: [width, height],
        call: (it, index) => [it.sizeOf(index).width, it.sizeOf(index).height] as const,
      }),
    ]),
  ];
}
