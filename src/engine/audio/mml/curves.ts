import { clamp } from '../../../base/numbers';
import type { Envelope } from './score';

/** In the order of their numbers in the language. */
export const CURVES = ['linear', 'hermite', 'slow', 'sine', 'pulse'] as const;
export type Curve = (typeof CURVES)[number];

/** The value `part` of the way between two. A Hermite curve needs more points, so here it is straight. */
export function between(curve: Curve, from: number, to: number, part: number): number {
  const angle = (part * Math.PI) / 2;
  if (curve === 'slow') part *= part;
  else if (curve === 'sine') part = from <= to ? Math.sin(angle) : 1 - Math.cos(angle);
  else if (curve === 'pulse') part = part < 0.5 ? 0 : 1;
  return from + (to - from) * part;
}

function pointOf({ from, points }: Envelope, index: number): number {
  if (from !== undefined && index-- <= 0) return from;
  return points[clamp(index, 0, points.length - 1)];
}

/** How many of its steps the envelope has gone by this time, with the fraction. */
export function stepsAt({ span, from, points }: Envelope, time: number): number {
  const steps = from === undefined ? points.length - 1 : points.length;
  return steps * clamp((time - span.start) / (span.end - span.start), 0, 1);
}

export function valueAt(envelope: Envelope, time: number): number {
  const steps = stepsAt(envelope, time);
  const index = Math.floor(steps);
  const part = steps - index;
  const from = pointOf(envelope, index);
  const to = pointOf(envelope, index + 1);
  if (envelope.curve !== 'hermite' || from === to) return between(envelope.curve, from, to, part);
  // Catmull-Rom: the slope at each point is that of the line through its neighbours.
  const leaving = (to - pointOf(envelope, index - 1)) / 2;
  const arriving = (pointOf(envelope, index + 2) - from) / 2;
  const rise = to - from;
  const cubic = leaving + arriving - 2 * rise;
  return from + part * (leaving + part * (rise - leaving - cubic + part * cubic));
}
