import { dialect } from '../dialect';
import type { Value } from './value';

const DECIMAL = /^[ \t-\r]*[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?[ \t-\r]*$/i;
const HEXADECIMAL = /^[ \t-\r]*([+-]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?(?:p([+-]?\d+))?[ \t-\r]*$/i;

export function parseNumber(text: string): number | undefined {
  if (DECIMAL.test(text)) return Number(text);
  const match = HEXADECIMAL.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction = '', exponent = '0'] = match;
  const digits = (whole + fraction).replace(/^0+/, '');
  const leading = digits.slice(0, 30);
  const power = Number(exponent) + 4 * (digits.length - leading.length - fraction.length);
  // Two steps, since 2 ** power alone may leave the range of a double when the product does not.
  const magnitude =
    leading === '' ? 0 : parseInt(leading, 16) * 2 ** (power >> 1) * 2 ** (power - (power >> 1));
  return sign === '-' ? -magnitude : magnitude;
}

export function toNumber(value: Value): number | undefined {
  if (typeof value === 'number') return value;
  return typeof value === 'string' ? parseNumber(value) : undefined;
}

/** Toward zero, with NaN as 0. */
export function truncate(number: number): number {
  return number > -0x80000000 && number < 0x80000000 ? number | 0 : Math.trunc(number) || 0;
}

export function shiftLeft(bits: number, count: number): number {
  count = truncate(count);
  if (count >= 32 || count <= -32) return 0;
  return count >= 0 ? (bits << count) >>> 0 : bits >>> -count;
}

export function isNegative(number: number): boolean {
  return number < 0 || Object.is(number, -0);
}

/** C's "%.14g". */
export function formatNumber(number: number): string {
  if (Number.isInteger(number) && number < 1e14 && number > -1e14)
    return Object.is(number, -0) ? '-0' : `${number}`;
  const magnitude = Math.abs(number);
  if (!Number.isFinite(number)) return number === Infinity ? 'inf' : number < 0 ? '-inf' : 'nan';
  if (magnitude >= 1e-4 && magnitude < 1e14) {
    const shortest = `${number}`;
    if (shortest.length <= 15) return shortest;
  }
  return (number < 0 ? '-' : '') + formatGeneral(magnitude, 14, false);
}

/** C's "%.Nf" of a finite number that is not negative. C rounds an exact tie to even, JavaScript and LuaJIT upward. */
export function formatFixed(magnitude: number, decimals: number): string {
  if (magnitude >= 1e21) return `${BigInt(magnitude)}${decimals > 0 ? '.' : ''}${'0'.repeat(decimals)}`;
  const rounded = magnitude.toFixed(decimals);
  const isTie = !dialect.isLuaJit && (magnitude * 2 ** (decimals + 1)) % 2 === 1;
  if (!isTie || Number(rounded.at(-1)) % 2 === 0) return rounded;
  return magnitude.toFixed(decimals + 1).replace(/\.?5$/, '');
}

/** C's "%.Ne" of a finite number that is not negative. */
export function formatExponent(magnitude: number, decimals: number): string {
  let [digits, exponent] = magnitude.toExponential(decimals).split('e');
  const mayBeTie =
    (magnitude * 2 ** (decimals + 1 - Number(exponent))) % 2 === 1 || magnitude >= 10 ** (decimals + 1);
  if (mayBeTie && decimals < 20 && !dialect.isLuaJit) {
    const tie = /^(\d(?:\.\d*)?)50{40}e(.*)/.exec(magnitude.toExponential(decimals + 41));
    if (tie && /[02468]\.?$/.test(tie[1])) [digits, exponent] = [tie[1].replace(/\.$/, ''), tie[2]];
  }
  return `${digits}e${exponent[0]}${exponent.slice(1).padStart(2, '0')}`;
}

/** C's "%.Ng" of a finite number that is not negative. */
export function formatGeneral(magnitude: number, precision: number, keepZeros: boolean): string {
  const digits = Math.max(precision, 1);
  const scientific = formatExponent(magnitude, digits - 1);
  const exponent = Number(scientific.slice(scientific.indexOf('e') + 1));
  const text =
    exponent < -4 || exponent >= digits
      ? scientific
      : formatFixed(magnitude, Math.min(digits - 1 - exponent, 99));
  return keepZeros || !text.includes('.') ? text : text.replace(/\.?0*(?=e|$)/, '');
}
