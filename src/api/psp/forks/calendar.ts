import type { Clock } from '../../../runtime/clock';

/** A date whose UTC fields show the local time. A virtual clock's local time is UTC. */
export function localDate(clock: Clock): Date {
  const now = clock.date();
  return new Date(now - (clock.isVirtual ? 0 : new Date(now).getTimezoneOffset() * 60_000));
}

/** Year, month and day. */
export function dateParts(clock: Clock): number[] {
  const date = localDate(clock);
  return [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
}

/** The hour from 0 to 12, minutes, seconds, microseconds, and "am" or "pm". */
export function timeParts(clock: Clock): (number | string)[] {
  const date = localDate(clock);
  const hour = date.getUTCHours();
  const rest = [date.getUTCMinutes(), date.getUTCSeconds(), date.getUTCMilliseconds() * 1000];
  return [hour > 12 ? hour - 12 : hour, ...rest, hour < 12 ? 'am' : 'pm'];
}
