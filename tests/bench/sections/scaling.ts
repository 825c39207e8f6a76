import { ms, ratio, table } from '../support/markdown';
import { benchPath, bestOf, mapInOrder, scriptOf } from '../support/measure';

export const title = 'Ten times the work';

const sprites = (count) => [benchPath('programs', 'sprites.lua'), '--headless', '--', String(count), '20'];
const headless = (source) => [scriptOf(source), '--headless'];

const tableEntries = (count) =>
  headless(`
    local list, names, sum = {}, {}, 0
    for i = 1, ${count} do list[i], names["key" .. i] = i, i end
    for name, i in pairs(names) do sum = sum + list[i] + names[name] end
    assert(sum == ${count} * (${count} + 1))`);

const functions = (count) =>
  headless(
    Array.from(
      { length: count },
      (_, id) => `
      function step${id}(actor)
        if actor.x > ${id} then actor.x = actor.x - 1 else actor.x = actor.x + 2 end
        return actor.x
      end
      step${id}({ x = ${id % 100} })`,
    ).join(''),
  );

const WORKS = [
  ['Sprites, for 20 frames', 4000, sprites],
  ['Table entries, by number and by name', 50_000, tableEntries],
  ['Functions in a script, each called once', 500, functions],
];

export default async (engine) =>
  table(
    ['Work', 'Count', 'Time', 'Time for ten times as many', 'Ratio'],
    await mapInOrder(WORKS, async ([name, count, argumentsFor]) => {
      const commands = [0, count, 10 * count].map((size) => engine.run(...argumentsFor(size)));
      const [none, ...runs] = await bestOf(3, commands);
      const [small, large] = runs.map((run) => run.ms - none.ms);
      return [name, count.toLocaleString('en'), ms(small), ms(large), ratio(large / small)];
    }),
  );
