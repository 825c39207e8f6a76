import { join } from 'node:path';
import { makeFolder, projectRoot } from '../../support/engine';
import { paragraphs, table } from '../support/markdown';
import { benchPath, engine, isInstalled, onDesktop, timed } from '../support/measure';

export const title = 'Frame times';

const ROUNDS = 3;

/** Each figure is the middle one of the rounds. */
function row(name, run) {
  const rounds = Array.from({ length: ROUNDS }, () => run().stdout.trim().split('\n').map(Number));
  const at = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];
  const figure = (share) => rounds.map((times) => at(times, share));
  return [name, ...[0.5, 0.99, 1].map((share) => `${at(figure(share), 0.5).toFixed(1)} ms`)];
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
