import { join } from 'node:path';
import { makeFolder, projectRoot } from '../../support/engine';
import { paragraphs, table } from '../support/markdown';
import { benchPath, engine, isInstalled, onDesktop, timed } from '../support/measure';

export const title = 'Frame times';

function row(name, run) {
  const times = run()
    .stdout.trim()
    .split('\n')
    .map(Number)
    .sort((a, b) => a - b);
  return [
    name,
    ...[0.5, 0.99, 1].map((share) => `${times[Math.floor(share * (times.length - 1))].toFixed(1)} ms`),
  ];
}

export default () =>
  onDesktop(({ env }) => {
    const churn = benchPath('programs', 'churn.lua');
    const probed = { ...env, NODE_OPTIONS: `--require "${benchPath('support', 'frame-probe.cjs')}"` };
    const replay = (game) => () => {
      const flags = ['--input', join(projectRoot, 'tests', 'games', `${game}.txt`), '--frames', '420'];
      const folder = join(projectRoot, 'data', 'games', game);
      return timed(engine(folder, ...flags, '--save-dir', makeFolder()), probed);
    };
    const peers = ['luajit', 'lua5.3'].filter(isInstalled);
    return paragraphs(
      table(
        ['Program', 'Median', '99th percentile', 'Worst'],
        [
          row('Corona', replay('corona')),
          row('Wick', replay('wick')),
          row('300,000 objects', () => timed(engine(churn, '--', 'wait'), probed)),
          row('300,000 objects, with no wait between frames', () => timed(engine(churn), env)),
          ...peers.map((peer) => row(`300,000 objects, in ${peer}`, () => timed([peer, churn]))),
        ],
      ),
    );
  });
