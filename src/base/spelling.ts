// Suggestions for misspelt names. The packages for this bring more code than the distance takes.

const MAX_LENGTH = 64;

const fold = (name: string): string => name.toLowerCase().replace(/[-_ ]/g, '');

/** The insertions, deletions, changes and swaps of neighbours that turn one into the other. */
function distance(from: string, to: string): number {
  const rows = [Array.from({ length: to.length + 1 }, (_, column) => column)];
  for (let row = 1; row <= from.length; row++) {
    const [costs, above] = [[row], rows[row - 1]];
    for (let column = 1; column <= to.length; column++) {
      const changed = above[column - 1] + (from[row - 1] === to[column - 1] ? 0 : 1);
      const isSwap = row > 1 && from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1];
      const swapped = isSwap ? rows[row - 2][column - 2] + 1 : Infinity;
      costs.push(Math.min(changed, swapped, above[column] + 1, costs[column - 1] + 1));
    }
    rows.push(costs);
  }
  return rows[from.length][to.length];
}

/** The name that was probably meant, if any is close. Letter case and underscores count for nothing. */
export function nearest(word: string, names: Iterable<string>): string | undefined {
  const typed = fold(word);
  let [best, bestCost]: [string | undefined, number] = [
    undefined,
    typed.length < 4 ? 1 : typed.length < 8 ? 2 : 3,
  ];
  for (const name of typed.length > MAX_LENGTH ? [] : names) {
    const known = fold(name);
    if (name === word || Math.abs(known.length - typed.length) >= bestCost) continue;
    const cost = distance(typed, known);
    if (cost < bestCost) [best, bestCost] = [name, cost];
  }
  return best;
}

/** The end of a message about an unknown name, or nothing. */
export const didYouMean = (name: string | undefined, separator = ':'): string =>
  name === undefined ? '' : `${separator} did you mean '${name}'?`;
