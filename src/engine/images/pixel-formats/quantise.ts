// Chooses a palette by cutting the picture's colours into boxes: always the box that is furthest from its mean,
// across the channel in which it is.
import { packColor, TRANSPARENT } from '../color';
import { CHANNEL_WEIGHTS, visibleChannel } from './coding';

const MAX_SAMPLES = 1 << 16;

type Counted = [color: number, count: number];

interface Box {
  members: Counted[];
  error: number;
  channel: number;
  middle: number;
}

/** The picture's own colours in the order they appear, if they are few enough. Invisible pixels count as one. */
export function choosePalette(pixels: Uint32Array, max: number): number[] {
  const distinct = new Set<number>();
  for (let at = 0; at < pixels.length && distinct.size <= max; at++) {
    distinct.add(pixels[at] >>> 24 ? pixels[at] : TRANSPARENT);
  }
  if (distinct.size <= max) return [...distinct];

  const reserved = pixels.some((pixel) => pixel >>> 24 === 0) ? [TRANSPARENT] : [];
  const boxes = [boxOf(sample(pixels.filter((pixel) => pixel >>> 24 !== 0)))];
  while (boxes.length + reserved.length < max) {
    const worst = boxes.reduce((a, b) => (b.error > a.error ? b : a));
    if (worst.error < 1e-6) break;
    const isLow = ([color]: Counted) => visibleChannel(color, worst.channel) <= worst.middle;
    const halves = [worst.members.filter(isLow), worst.members.filter((member) => !isLow(member))];
    boxes.splice(boxes.indexOf(worst), 1, ...halves.map(boxOf));
  }
  return [...reserved, ...boxes.map(meanColor)];
}

/** Steps by the golden ratio in a large picture, which no pattern of rows or columns follows. */
function sample(pixels: Uint32Array): Counted[] {
  const counts = new Map<number, number>();
  for (let step = 0; step < Math.min(pixels.length, MAX_SAMPLES); step++) {
    const at =
      pixels.length <= MAX_SAMPLES ? step : Math.floor(((step * 0.6180339887498949) % 1) * pixels.length);
    counts.set(pixels[at], (counts.get(pixels[at]) ?? 0) + 1);
  }
  return [...counts];
}

function mean(members: Counted[], channel: number): number {
  let sum = 0;
  let total = 0;
  for (const [color, count] of members) {
    sum += visibleChannel(color, channel) * count;
    total += count;
  }
  return sum / total;
}

function boxOf(members: Counted[]): Box {
  const box = { members, error: 0, channel: 0, middle: 0 };
  CHANNEL_WEIGHTS.forEach((weight, channel) => {
    const middle = mean(members, channel);
    let error = 0;
    for (const [color, count] of members)
      error += weight * count * (visibleChannel(color, channel) - middle) ** 2;
    if (error > box.error) Object.assign(box, { error, channel, middle });
  });
  return box;
}

function meanColor({ members }: Box): number {
  const alpha = mean(members, 3);
  const [r, g, b] = [0, 1, 2].map((channel) => Math.round((mean(members, channel) * 255) / alpha));
  return packColor(r, g, b, Math.round(alpha));
}
