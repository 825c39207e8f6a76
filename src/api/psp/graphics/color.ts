import { packColor, unpackColor } from '../../../engine/images/color';
import { fromHsl, toHsl } from '../../../engine/images/hsl';
import { fn, objectType, t, type TableDeclaration } from '../../../lua';
import { hasLiteral } from '../../../runtime/hints';
import type { Needs } from '../../../runtime/services';

export const colorType = objectType<number>('Color');
const self = colorType('self');
const hsl = [t.number('hue'), t.number('saturation'), t.number('lightness')] as const;

const isFraction = (value: number): boolean => value > 0 && value < 1;

export function colorTable({ hints, clock }: Needs<'hints' | 'clock'>): TableDeclaration {
  function warnOfFractions(...values: number[]): void {
    const hint = 'Color.new takes values from 0 to 255, not from 0 to 1';
    const fractions = values.filter(isFraction);
    // A fade passes through such values on purpose, but has none of them written out.
    const isWritten = (source: string) => fractions.some((value) => hasLiteral(source, value));
    if (fractions.length > 0)
      hints.warn(
        hint,
        ({ source }) => isWritten(source) || /Color\.new\(\s*math\.random\(\)\s*,/.test(source),
      );
    hints.warnIfNew(
      hint,
      ({ source }) =>
        /\(\s*([01]\s*,\s*){2,3}[01]\s*\)/.test(source) ||
        (clock.frame === 0 && fractions.length > 0 && !/[*/]/.test(source)),
    );
  }

  return {
    name: 'Color',
    doc: 'Colours with red, green, blue and alpha from 0 to 255.',
    instances: colorType,
    functions: [
      fn('new', {
        doc: 'Makes a colour. Each value is clamped to 0..255, and an alpha of 255 is opaque.',
        params: [t.number('r'), t.number('g'), t.number('b'), t.number('a').or(255)],
        results: [colorType('color')],
        call(r, g, b, a) {
          if ((r <= 1 && g <= 1 && b <= 1 && r + g + b > 0) || isFraction(a)) warnOfFractions(r, g, b, a);
          return packColor(r, g, b, a);
        },
      }),
      fn('fromHsl', {
        doc: 'Makes a colour from a hue in radians, and a saturation and lightness from 0 to 1.',
        params: [...hsl, t.integer('a').or(255)],
        results: [colorType('color')],
        call: fromHsl,
      }),
      fn('hsl', {
        doc: "Returns the colour's hue in radians, and its saturation and lightness from 0 to 1.",
        params: [self],
        results: hsl,
        call: toHsl,
      }),
      fn('colors', {
        doc: "Returns the colour's four values.",
        params: [self],
        results: [t.record({ r: t.integer, g: t.integer, b: t.integer, a: t.integer })('channels')],
        call: unpackColor,
      }),
      fn('__eq', {
        doc: 'Colours are equal when all four values are.',
        params: [t.value('left'), t.value('right')],
        results: [t.boolean('equal')],
        call: (left, right) => colorType.read(left) === colorType.read(right),
      }),
      fn('__tostring', {
        doc: 'Such as `Color (r 255, g 0, b 0, a 255)`.',
        params: [self],
        results: [t.text('text')],
        call(color) {
          const { r, g, b, a } = unpackColor(color);
          return `Color (r ${r}, g ${g}, b ${b}, a ${a})`;
        },
      }),
    ],
  };
}
