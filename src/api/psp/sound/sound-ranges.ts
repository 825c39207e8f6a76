import { within } from '../../../base/numbers';
import { hasLiteral, type Hints } from '../../../runtime/hints';

/** Lua Player's scales all start at 0. */
export const fractionOf = (value: number, max: number): number => within(value / max, 0, 1);

/** A volume on one of those scales, where a script may have meant a ratio. */
export function volumeOf(hints: Hints, volume: number, max: number, better: string): number {
  if (volume > 0 && volume <= 1) {
    const hint = `this volume runs from 0 to ${max}, so it is silent or nearly: ${better} takes a ratio`;
    if (volume < 1) hints.warn(hint, ({ source }) => hasLiteral(source, volume));
    else hints.warnIfNew(hint, ({ source }) => /[(,]\s*1(\.0*)?\s*[,)]/.test(source));
  }
  return fractionOf(Math.trunc(volume), max);
}

/** Both 127 and 128 are the middle. */
export const panOf = (pan: number): number => fractionOf(pan - 128, 127) - fractionOf(127 - pan, 127);

export const fromPan = (pan: number): number => Math.round(pan * 127) + (pan > 0 ? 128 : 127);
