// A number after `blit`'s source image, or eight numbers in all, can be read in two ways:
//   0.20      x, y, source [, sourceX, sourceY, width, height] [, blend]    any number counts as true
//   Euphoria  x, y, source [, opacity [, sourceX, sourceY, width, height]]
import { blit } from '../../../engine/images/blit';
import { Surface } from '../../../engine/images/surface';
import type { Player } from '../../../runtime/player';

const OPAQUE = 255;
/** What a game for 0.20 writes when it means true. */
const NUMBERS_FOR_TRUE = [0, 1, OPAQUE];

function meansEuphoria(player: Player, last: number): boolean {
  const name = player.name();
  return name === undefined ? !NUMBERS_FOR_TRUE.includes(last) : name === 'euphoria';
}

export function blitWholeWithNumber(
  player: Player,
  target: Surface,
  x: number,
  y: number,
  source: Surface,
  last: number,
): void {
  const opacity = meansEuphoria(player, last) ? last & OPAQUE : OPAQUE;
  blitFaded(target, x, y, source, [0, 0, source.width, source.height], opacity);
}

export function blitPartWithNumber(
  player: Player,
  target: Surface,
  x: number,
  y: number,
  source: Surface,
  [first, second, third, fourth, last]: readonly number[],
): void {
  if (!meansEuphoria(player, last)) return blit(target, x, y, source, first, second, third, fourth, true);
  // Euphoria itself never read this opacity, so its games also fill the place with 0 or 1.
  blitFaded(target, x, y, source, [second, third, fourth, last], first > 1 ? first & OPAQUE : OPAQUE);
}

/** Kept between calls, since a fade draws the same image frame after frame. */
let scratch: Surface | undefined;

export function blitFaded(
  target: Surface,
  x: number,
  y: number,
  source: Surface,
  [sourceX, sourceY, width, height]: readonly number[],
  opacity: number,
): void {
  if (opacity === 0) return;
  if (opacity === OPAQUE) return blit(target, x, y, source, sourceX, sourceY, width, height, true);
  if (scratch?.width !== source.width || scratch.height !== source.height)
    scratch = new Surface(source.width, source.height);

  const from = source.read();
  const to = scratch.write();
  const [left, right] = [Math.max(sourceX, 0), Math.min(sourceX + Math.trunc(width), source.width)];
  const bottom = Math.min(sourceY + Math.trunc(height), source.height);
  for (let row = Math.max(sourceY, 0); row < bottom; row++) {
    for (let at = row * source.width + left, end = at + right - left; at < end; at++) {
      to[at] = (from[at] & 0xffffff) | ((((from[at] >>> 24) * opacity) / OPAQUE) << 24);
    }
  }
  blit(target, x, y, scratch, sourceX, sourceY, width, height, true);
}
