import {
  fn,
  type FunctionDeclaration,
  luaType,
  type LuaTable,
  MISMATCH,
  type Slot,
  t,
  type Value,
} from '../../../lua';

/** Red, green, blue and alpha, from 0 to 1. */
export type Channels = Float32Array;

export const CHANNEL_RESULTS = [
  t.number('red'),
  t.number('green'),
  t.number('blue'),
  t.number('alpha'),
] as const;

/** An item of a table that must be a number, unless there is a fallback for nil. */
export function numberAt(table: LuaTable, index: number, fallback?: number): number {
  const value = table.get(index) ?? fallback;
  return typeof value === 'number' ? value : numberOf(value, `item ${index}`);
}

export function numberOf(value: Value, what: string): number {
  const number = t.number.read(value);
  if (number === MISMATCH) throw new Error(`${what} must be a number, not ${t.nameOf(value)}`);
  return number;
}

/** The last colour that was given as numbers or as a table. */
const given: Channels = new Float32Array(4);

export function channelsOf(red: number, green: number, blue: number, alpha: number): Channels {
  given[0] = red;
  given[1] = green;
  given[2] = blue;
  given[3] = alpha;
  return given;
}

/** The colour that starts at an item of a table. */
export function channelsIn(table: LuaTable, first = 1, fallback?: number): Channels {
  for (let channel = 0; channel < 4; channel++) {
    const value = table.get(first + channel);
    if (typeof value === 'number') given[channel] = value;
    else given[channel] = numberAt(table, first + channel, channel === 3 ? 1 : fallback);
  }
  return given;
}

export function clampChannels(channels: Channels): Channels {
  for (let at = 0; at < 4; at++) channels[at] = channels[at] > 1 ? 1 : channels[at] > 0 ? channels[at] : 0;
  return channels;
}

/** Signed. LÖVE truncates the colours of vertices, whereas GL rounds those that it is given as floats. */
export function pixelOf(channels: Channels, rounds: boolean): number {
  let pixel = 0;
  for (let channel = 0; channel < 4; channel++) {
    const level = Math.fround(channels[channel] * 255) + (rounds ? 0.5 : 0);
    pixel |= (level >= 255 ? 255 : level > 0 ? level | 0 : 0) << (8 * channel);
  }
  return pixel;
}

export const colorTable = luaType<LuaTable>({ ...t.table, notation: 'number[]', expected: 'table' });

/** Declares a function that takes a colour as four numbers or as a table. `call` must not keep the array. */
export function withColor(
  name: string,
  doc: string,
  call: (channels: Channels) => void,
): FunctionDeclaration[] {
  return [
    fn(name, {
      doc,
      params: [...RGB, t.number('alpha').or(1)],
      call: (red, green, blue, alpha) => call(channelsOf(red, green, blue, alpha)),
    }),
    fn(name, { doc, params: [colorTable('color').deciding()], call: (table) => call(channelsIn(table)) }),
  ];
}

export const RGB: readonly [Slot<number>, Slot<number>, Slot<number>] = [
  t.number('red'),
  t.number('green'),
  t.number('blue'),
];
