/** Breaks text into at most `maxRows` rows of a fixed-width font, at spaces where it can. */
export function wrapCells(text: string, columns: number, maxRows: number): string[] {
  const row = new RegExp(`.{1,${columns}}(?= |$) ?|.{${columns}}`, 'gu');
  return text
    .slice(0, (columns + 1) * maxRows)
    .replaceAll('\t', '  ')
    .split('\n')
    .flatMap((line) => line.match(row) ?? [''])
    .map((line) => line.trimEnd())
    .slice(0, maxRows);
}
