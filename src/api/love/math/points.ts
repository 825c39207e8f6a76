import { t } from '../../../lua';

export type Point = readonly [x: number, y: number];

/** LÖVE keeps its points in single precision, which games see in what comes back. */
export const point = (x: number, y: number): Point => [Math.fround(x), Math.fround(y)];

/** The last parameter of a function that takes x, y, x, y… in a list or one by one. */
export const coordinates = t.either(t.number, t.list(t.number))('coordinates').rest();

export function pointsOf(given: (number | number[])[]): Point[] {
  const numbers = Array.isArray(given[0]) ? given[0] : given.flat();
  if (numbers.length % 2 !== 0) throw new Error('the last point has no y');
  return Array.from({ length: numbers.length / 2 }, (_, at) => point(numbers[2 * at], numbers[2 * at + 1]));
}
