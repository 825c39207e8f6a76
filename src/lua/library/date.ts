// Calendar dates and C's strftime, in the C locale.
import { ArgumentError } from '../values/errors';

export interface CalendarTime {
  year: number;
  month: number;
  day: number;
  hour: number;
  min: number;
  sec: number;
  /** Sunday is 1. */
  wday: number;
  yday: number;
  isdst: boolean;
  /** Minutes east of Greenwich. */
  offset: number;
}

const DAY = 86_400_000;
const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);

const localOffset = (milliseconds: number): number => 0 - new Date(milliseconds).getTimezoneOffset();

export function toCalendar(seconds: number, utc: boolean): CalendarTime {
  const offset = utc ? 0 : localOffset(seconds * 1000);
  const date = new Date(seconds * 1000 + offset * 60_000);
  const year = date.getUTCFullYear();
  if (Number.isNaN(year)) throw new ArgumentError(2, 'time out of range');
  return {
    year,
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    min: date.getUTCMinutes(),
    sec: date.getUTCSeconds(),
    wday: date.getUTCDay() + 1,
    yday: Math.floor((date.getTime() - new Date(0).setUTCFullYear(year)) / DAY) + 1,
    isdst: !utc && offset > Math.min(localOffset(Date.UTC(year, 0)), localOffset(Date.UTC(year, 6))),
    offset,
  };
}

type DateFields = Pick<CalendarTime, 'year' | 'month' | 'day' | 'hour' | 'min' | 'sec'>;

export function fromCalendar(
  { year, month, day, hour, min, sec }: DateFields,
  utc: boolean,
): number | undefined {
  const milliseconds = utc
    ? Date.UTC(year, month - 1, day, hour, min, sec)
    : new Date(year, month - 1, day, hour, min, sec).getTime();
  return Number.isNaN(milliseconds) ? undefined : milliseconds / 1000;
}

const digits = (number: number, count = 2, filler = '0'): string => `${number}`.padStart(count, filler);

/** ISO 8601's week is the one that holds its Thursday. */
function isoWeek({ year, month, day, wday }: CalendarTime): { year: number; week: number } {
  const thursday = toCalendar(Date.UTC(year, month - 1, day + 3 - ((wday + 5) % 7)) / 1000, true);
  return { year: thursday.year, week: Math.ceil(thursday.yday / 7) };
}

const zoneOffset = ({ offset }: CalendarTime): string =>
  `${offset < 0 ? '-' : '+'}${digits(Math.floor(Math.abs(offset) / 60))}${digits(Math.abs(offset) % 60)}`;

const CONVERSIONS: Partial<Record<string, string | ((time: CalendarTime) => string | number)>> = {
  a: (time) => WEEKDAYS[time.wday - 1].slice(0, 3),
  A: (time) => WEEKDAYS[time.wday - 1],
  b: (time) => MONTHS[time.month - 1].slice(0, 3),
  B: (time) => MONTHS[time.month - 1],
  c: '%a %b %e %H:%M:%S %Y',
  C: (time) => digits(Math.floor(time.year / 100)),
  d: (time) => digits(time.day),
  D: '%m/%d/%y',
  e: (time) => digits(time.day, 2, ' '),
  F: '%Y-%m-%d',
  g: (time) => digits(isoWeek(time).year % 100),
  G: (time) => isoWeek(time).year,
  h: '%b',
  H: (time) => digits(time.hour),
  I: (time) => digits(time.hour % 12 || 12),
  j: (time) => digits(time.yday, 3),
  m: (time) => digits(time.month),
  M: (time) => digits(time.min),
  n: '\n',
  p: (time) => (time.hour < 12 ? 'AM' : 'PM'),
  r: '%I:%M:%S %p',
  R: '%H:%M',
  S: (time) => digits(time.sec),
  t: '\t',
  T: '%H:%M:%S',
  u: (time) => time.wday - 1 || 7,
  U: (time) => digits(Math.floor((time.yday + 7 - time.wday) / 7)),
  V: (time) => digits(isoWeek(time).week),
  w: (time) => time.wday - 1,
  W: (time) => digits(Math.floor((time.yday + 6 - ((time.wday + 5) % 7)) / 7)),
  x: '%m/%d/%y',
  X: '%H:%M:%S',
  y: (time) => digits(time.year % 100),
  Y: (time) => time.year,
  z: zoneOffset,
  Z: (time) => (time.offset === 0 ? 'UTC' : zoneOffset(time)),
  '%': () => '%',
};

/** An unknown conversion stays as it is written, as in Lua 5.1. */
export function formatDate(template: string, time: CalendarTime): string {
  return template.replace(/%[EO]?([^])/g, (written, letter: string) => {
    const conversion = CONVERSIONS[letter];
    if (conversion === undefined) return written;
    return typeof conversion === 'string' ? formatDate(conversion, time) : `${conversion(time)}`;
  });
}
