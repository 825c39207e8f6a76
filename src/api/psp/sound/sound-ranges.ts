import { within } from '../../../base/numbers';

/** Lua Player's scales all start at 0. */
export const fractionOf = (value: number, max: number): number => within(value / max, 0, 1);

/** Both 127 and 128 are the middle. */
export const panOf = (pan: number): number => fractionOf(pan - 128, 127) - fractionOf(127 - pan, 127);

export const fromPan = (pan: number): number => Math.round(pan * 127) + (pan > 0 ? 128 : 127);
