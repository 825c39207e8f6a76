import { rmSync } from 'node:fs';
import { makeFolder } from '../../support/engine';
import { largeProgram } from '../support/large-program';
import { ms, ratio, table } from '../support/markdown';
import { bestOf, isInstalled, mapInOrder, Missing, scriptOf } from '../support/measure';

export const title = 'A program of 20,000 lines';

const WORKS = [
  ['Parsed, and its top level run', 0],
  ['Each function called once', 1],
  ['Each function called 100 times', 100],
];

export default async function (engine) {
  if (!isInstalled('lua5.3')) throw new Missing('lua5.3 is not installed');
  const cache = makeFolder();
  const emptyCache = () => rmSync(cache, { recursive: true, force: true });
  const timesOf = async (source) => {
    const script = scriptOf(source);
    const ours = engine.run(script, '--headless');
    const runs = await bestOf(5, [ours, ours, ['lua5.3', script]], { XDG_CACHE_HOME: cache }, emptyCache);
    if (runs.some((run) => run.stdout !== runs[2].stdout)) throw new Error('the outputs differ');
    return runs.map((run) => run.ms);
  };
  const startUps = await timesOf('');
  return table(
    ['Work', 'First run', 'Later runs', 'lua5.3', 'First / lua5.3', 'Later / lua5.3'],
    await mapInOrder(WORKS, async ([name, calls]) => {
      const times = await timesOf(largeProgram(20_000, calls));
      const [first, later, lua] = times.map((time, at) => time - startUps[at]);
      return [name, ms(first), ms(later), ms(lua), ratio(first / lua), ratio(later / lua)];
    }),
  );
}
