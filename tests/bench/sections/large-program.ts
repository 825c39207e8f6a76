import { rmSync } from 'node:fs';
import { makeFolder } from '../../support/engine';
import { largeProgram } from '../support/large-program';
import { ms, ratio, table } from '../support/markdown';
import { bestOf, engine, isInstalled, Missing, scriptOf } from '../support/measure';

export const title = 'A program of 20,000 lines';

const WORKS = [
  ['Parsed, and its top level run', 0],
  ['Each function called once', 1],
  ['Each function called 100 times', 100],
];

export default function () {
  if (!isInstalled('lua5.3')) throw new Missing('lua5.3 is not installed');
  const cache = makeFolder();
  const timesOf = (source) => {
    const script = scriptOf(source);
    const rounds = [1, 2, 3, 4, 5].map(() => {
      rmSync(cache, { recursive: true, force: true });
      const ours = engine(script, '--headless');
      const runs = bestOf(1, [ours, ours, ['lua5.3', script]], { XDG_CACHE_HOME: cache });
      if (runs.some((run) => run.stdout !== runs[2].stdout)) throw new Error('the outputs differ');
      return runs;
    });
    return [0, 1, 2].map((index) => Math.min(...rounds.map((runs) => runs[index].ms)));
  };
  const startUps = timesOf('');
  return table(
    ['Work', 'First run', 'Later runs', 'lua5.3', 'First / lua5.3', 'Later / lua5.3'],
    WORKS.map(([name, calls]) => {
      const [first, later, lua] = timesOf(largeProgram(20_000, calls)).map((time, at) => time - startUps[at]);
      return [name, ms(first), ms(later), ms(lua), ratio(first / lua), ratio(later / lua)];
    }),
  );
}
