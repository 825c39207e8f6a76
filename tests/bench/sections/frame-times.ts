import { makeFolder } from '../../support/engine';
import { table } from '../support/markdown';
import { benchPath, isInstalled, mapInOrder, mediansOf, onDesktop, timed } from '../support/measure';

export const title = 'Frame times';

const SHARES = [0.5, 0.99, 1];

function percentiles({ stdout }) {
  const times = stdout
    .trim()
    .split('\n')
    .map(Number)
    .sort((a, b) => a - b);
  return SHARES.map((share) => times[Math.floor(share * (times.length - 1))]);
}

async function row([name, run]) {
  const medians = await mediansOf(1, async () => percentiles(await run()));
  return [name, ...medians.map((time) => `${time.toFixed(1)} ms`)];
}

export default (engine) =>
  onDesktop(async ({ env }) => {
    const churn = benchPath('programs', 'churn.lua');
    const probed = { ...env, NODE_OPTIONS: `--require "${benchPath('support', 'frame-probe.cjs')}"` };
    const replay = ({ folder, input }) =>
      timed(engine.run(folder, '--input', input, '--frames', '420', '--save-dir', makeFolder()), probed);
    const peers = ['luajit', 'lua5.3'].filter(isInstalled);
    const programs = [
      ['Corona', () => replay(engine.game('corona'))],
      ['Wick', () => replay(engine.game('wick'))],
      ['300,000 objects', () => timed(engine.run(churn, '--', 'wait'), probed)],
      ['300,000 objects, with no wait between frames', () => timed(engine.run(churn), env)],
      ...peers.map((peer) => [`300,000 objects, in ${peer}`, () => timed([peer, churn])]),
    ];
    return table(['Program', 'Median', '99th percentile', 'Worst'], await mapInOrder(programs, row));
  });
