import { within } from '../../../base/numbers';
import { packColor, parseHexColor, unpackColor } from '../../../engine/images/color';
import {
  fn,
  type LuaTable,
  luaType,
  MISMATCH,
  rawFunction,
  t,
  type TableDeclaration,
  type Value,
} from '../../../lua';
import { colorType } from '../../psp/graphics/color';

const self = colorType('self');
const SHIFTS = new Map<Value, number>([
  ['r', 0],
  ['g', 8],
  ['b', 16],
  ['a', 24],
]);

const hexType = luaType<Value>({
  notation: 'string|integer',
  expected: 'string or number',
  read: (value) => (typeof value === 'string' || typeof value === 'number' ? value : MISMATCH),
  write: (value) => value,
});

function fromHex(hex: Value): number {
  // As text, the number 0x112233 would read as other digits.
  const isNumber = typeof hex === 'number' && hex === (hex & 0xffffff);
  const text = isNumber ? hex.toString(16).padStart(6, '0') : hex;
  const color = typeof text === 'string' ? parseHexColor(text.trim()) : undefined;
  if (color === undefined)
    throw new Error('expected a colour such as "#f80", "#ff8800", "#ff880080" or 0xff8800');
  return color;
}

function addFields(methods: LuaTable): void {
  const { metatable } = colorType;
  const field = (color: Value, key: Value): Value => {
    const [shift, content] = [SHIFTS.get(key), colorType.read(color)];
    return shift === undefined || typeof content !== 'number' ? undefined : (content >>> shift) & 255;
  };
  metatable.setField(
    '__index',
    rawFunction('Color.__index', (color, key) => methods.get(key) ?? field(color, key)),
  );
  metatable.setField(
    '__newindex',
    rawFunction('Color', () => {
      throw new Error('a colour cannot be changed: make another, as with Color.new or color:withOpacity');
    }),
  );
}

export const colorMethodsTable: TableDeclaration = {
  name: 'Color',
  doc: 'Fields, hexadecimal and mixing.',
  fields: Object.entries({ r: 'red', g: 'green', b: 'blue', a: 'alpha' }).map(([name, channel]) => ({
    name,
    notation: 'integer',
    doc: `Of a colour: its ${channel}, from 0 to 255.`,
  })),
  onCreate: addFields,
  functions: [
    fn('fromHex', {
      doc: 'Makes a colour from text such as "#f80", "#ff8800" or "#ff880080", or from a number such as 0xff8800.',
      params: [hexType('hex')],
      results: [colorType('color')],
      call: fromHex,
    }),
    fn('hex', {
      doc: 'Such as "#ff8800", with two more digits unless it is opaque.',
      params: [self],
      results: [t.text('hex')],
      call(color) {
        const { r, g, b, a } = unpackColor(color);
        const channels = a === 255 ? [r, g, b] : [r, g, b, a];
        return `#${channels.map((value) => value.toString(16).padStart(2, '0')).join('')}`;
      },
    }),
    fn('lerp', {
      doc: 'A colour between this one, at 0, and the other, at 1.',
      params: [self, colorType('other'), t.number('amount')],
      results: [colorType('color')],
      call(color, other, amount) {
        const [from, to, share] = [unpackColor(color), unpackColor(other), within(amount, 0, 1)];
        const mix = (name: keyof typeof from) => Math.round(from[name] + (to[name] - from[name]) * share);
        return packColor(mix('r'), mix('g'), mix('b'), mix('a'));
      },
    }),
    fn('withOpacity', {
      doc: 'The same colour with an opacity from 0, unseen, to 1.',
      params: [self, t.number('opacity')],
      results: [colorType('color')],
      call: (color, opacity) => ((color & 0xffffff) | (Math.round(within(opacity, 0, 1) * 255) << 24)) >>> 0,
    }),
  ],
};
