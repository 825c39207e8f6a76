import { fn, type FunctionDeclaration, type LuaType, t } from '../../../lua';

/** Which of a batch's sprites, or of a mesh's vertices, are drawn. */
export class DrawRange {
  /** From 1, or 0 for all. */
  start = 0;
  count = 0;

  set(start: number, count: number): void {
    if (!(start >= 1 && count >= 1)) throw new Error("a range's start and count must be at least 1");
    this.start = start;
    this.count = count;
  }

  /** From 0, among so many. */
  first(total: number): number {
    return Math.max(Math.min(this.start, total) - 1, 0);
  }

  end(total: number): number {
    return this.start === 0 ? total : Math.min(this.first(total) + this.count, total);
  }
}

export function drawRangeMethods<Owner extends { range: DrawRange }>(
  type: LuaType<Owner>,
): FunctionDeclaration[] {
  return [
    fn('setDrawRange', {
      doc: 'Draws only so many from an index on, or without arguments all.',
      params: [type('self'), t.integer('start').optional(), t.integer('count').or(0)],
      call: ({ range }, start, count) =>
        start === undefined ? void (range.start = 0) : range.set(start, count),
    }),
    fn('getDrawRange', {
      doc: "The range's start and count, or nothing.",
      params: [type('self')],
      results: [t.integer('range').rest()],
      call: ({ range }) => (range.start === 0 ? [] : [range.start, range.count]),
    }),
  ];
}
