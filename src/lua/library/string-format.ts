// string.format, with C's conversions.
import { describeType } from '../binding/slot';
import { dialect } from '../dialect';
import { toText } from '../operations';
import { ArgumentError, LuaError } from '../values/errors';
import {
  formatExponent,
  formatFixed,
  formatGeneral,
  formatNumber,
  isNegative,
  toNumber,
  truncate,
} from '../values/numbers';
import type { Value } from '../values/value';

interface Directive {
  flags: string;
  width: number;
  precision: number | undefined;
  conversion: string;
}

const DIRECTIVE = /%([-+ #0]*)(\d*)(?:\.(\d*))?([^]?)/g;
const MAX_CACHED = 500;
const cache = new Map<string, (string | Directive)[]>();

function parse(template: string): (string | Directive)[] {
  const parts: (string | Directive)[] = [];
  let copied = 0;
  for (const match of template.matchAll(DIRECTIVE)) {
    const [whole, flags, width, precision, conversion] = match as (string | undefined)[] as [
      string,
      string,
      string,
      string | undefined,
      string,
    ];
    if (flags.length > 5) throw new LuaError('invalid format (repeated flags)');
    if (width.length > 2 || (precision ?? '').length > 2)
      throw new LuaError('invalid format (width or precision too long)');
    if (whole !== '%%' && !/[cdiouxXaAeEfFgGqs]/.test(conversion)) {
      throw new LuaError(`invalid option '%${conversion}' to 'format'`);
    }
    parts.push(template.slice(copied, match.index));
    parts.push(
      whole === '%%'
        ? '%'
        : {
            flags,
            width: Number(width),
            precision: precision === undefined ? undefined : Number(precision),
            conversion,
          },
    );
    copied = match.index + whole.length;
  }
  return [...parts, template.slice(copied)].filter((part) => part !== '');
}

function pad({ flags, width }: Directive, prefix: string, body: string, zerosAllowed: boolean): string {
  if (prefix.length + body.length >= width) return prefix + body;
  if (flags.includes('-')) return (prefix + body).padEnd(width);
  return zerosAllowed && flags.includes('0')
    ? prefix + body.padStart(width - prefix.length, '0')
    : (prefix + body).padStart(width);
}

const signOf = (negative: boolean, flags: string): string =>
  negative ? '-' : flags === '' ? '' : flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';

function formatInteger(directive: Directive, number: number): string {
  const { flags, precision, conversion } = directive;
  if (!Number.isFinite(number)) return formatFloat(directive, number);
  const whole = truncate(number);
  let prefix = '';
  let digits: string;
  if (conversion === 'd' || conversion === 'i') {
    prefix = signOf(whole < 0, flags);
    digits = `${Number.isSafeInteger(whole) ? Math.abs(whole) : BigInt(Math.abs(whole))}`;
  } else {
    // A negative number shows as the PSP's 32 bits where it fits them.
    const unsigned =
      whole >= (dialect.isLuaJit ? 0 : -0x80000000) && whole <= 0xffffffff
        ? whole >>> 0
        : BigInt.asUintN(64, BigInt(whole));
    digits = unsigned.toString(conversion === 'o' ? 8 : conversion === 'u' ? 10 : 16);
    if (flags.includes('#') && whole !== 0 && conversion !== 'u')
      prefix = conversion === 'o' ? '0' : `0${conversion}`;
    if (conversion === 'X') digits = digits.toUpperCase();
  }
  if (precision !== undefined) digits = (whole === 0 ? '' : digits).padStart(precision, '0');
  return pad(directive, prefix, digits, precision === undefined);
}

function formatHexadecimal(magnitude: number, precision: number | undefined): string {
  if (magnitude === 0) return `0x0${precision ? '.'.padEnd(precision + 1, '0') : ''}p+0`;
  const exponent = Math.max(Math.floor(Math.log2(magnitude)), -1022);
  const scale = 16 ** Math.min(precision ?? 13, 13);
  const [whole, fraction = ''] = (Math.round((magnitude / 2 ** exponent) * scale) / scale)
    .toString(16)
    .split('.');
  const digits = fraction.padEnd(precision ?? 0, '0');
  return `0x${whole}${digits && '.'}${digits}p${exponent < 0 ? '' : '+'}${exponent}`;
}

function formatFloat(directive: Directive, number: number): string {
  const { flags, precision, conversion } = directive;
  const magnitude = Math.abs(number);
  const kind = conversion.toLowerCase();
  let body: string;
  if (!Number.isFinite(number)) body = formatNumber(magnitude);
  else if (kind === 'f') body = formatFixed(magnitude, precision ?? 6);
  else if (kind === 'e') body = formatExponent(magnitude, precision ?? 6);
  else if (kind === 'g') body = formatGeneral(magnitude, precision ?? 6, flags.includes('#'));
  else body = formatHexadecimal(magnitude, precision);
  if (flags.includes('#')) body = body.replace(/^(\d+)(?=e|$)/, '$1.');
  if (kind !== conversion) body = body.toUpperCase();
  return pad(directive, signOf(isNegative(number), flags), body, Number.isFinite(number));
}

function quoteAsLuaJit(text: string): string {
  const escaped = text.replace(/(["\\\n])|[^ -~\x80-\xff](\d?)/g, (found, plain?: string, digit?: string) =>
    plain ? `\\${plain}` : `\\${`${found.charCodeAt(0)}`.padStart(digit ? 3 : 1, '0')}${digit}`,
  );
  return `"${escaped}"`;
}

function quote(value: Value): string {
  const escapes: Record<string, string> = { '\r': '\\r', '\0': '\\000' };
  if (typeof value === 'boolean' || value === undefined) return toText(value);
  return `"${toText(value).replace(/["\\\n\r\0]/g, (character) => escapes[character] ?? `\\${character}`)}"`;
}

function convert(directive: Directive, value: Value, position: number): string {
  const { conversion, precision } = directive;
  if (conversion === 's') return pad(directive, '', toText(value).slice(0, precision), false);
  if (conversion === 'q') {
    if (dialect.isLuaJit) return quoteAsLuaJit(toText(value));
    if (typeof value === 'object') throw new ArgumentError(position, 'value has no literal form');
    return quote(value);
  }
  const number = toNumber(value);
  if (number === undefined) throw new ArgumentError(position, `number expected, got ${describeType(value)}`);
  if (conversion === 'c') return pad(directive, '', String.fromCharCode(number & 0xff), false);
  return 'diouxX'.includes(conversion) ? formatInteger(directive, number) : formatFloat(directive, number);
}

export function format(template: string, values: Value[]): string {
  let parts = cache.get(template);
  if (!parts) {
    if (cache.size === MAX_CACHED) cache.clear();
    cache.set(template, (parts = parse(template)));
  }
  let result = '';
  let used = 0;
  for (const part of parts) {
    if (typeof part === 'string') result += part;
    else if (used === values.length) throw new ArgumentError(used + 2, 'no value');
    else result += convert(part, values[used], ++used + 1);
  }
  return result;
}
