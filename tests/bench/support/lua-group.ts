import { readdirSync } from 'node:fs';
import { ms, paragraphs, ratio, table } from './markdown';
import { benchPath, bestOf, isInstalled, mapInOrder, scriptOf } from './measure';

const PEERS = ['lua5.3', 'luajit'];

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** Times each program of a folder in Vblank and its peers, less the time of an empty one. */
export async function compareLua(engine, folder) {
  const peers = PEERS.filter(isInstalled);
  const commands = (script) => [engine.run(script, '--headless'), ...peers.map((peer) => [peer, script])];
  const empty = scriptOf('');
  const programs = await mapInOrder(readdirSync(benchPath(folder)).sort(), async (name) => {
    const all = await bestOf(3, [...commands(empty), ...commands(benchPath(folder, name))]);
    const [startUps, runs] = [all.slice(0, all.length / 2), all.slice(all.length / 2)];
    peers.forEach((peer, index) => {
      const [ours, theirs] = [runs[0].stdout, runs[index + 1].stdout];
      if (ours !== theirs) throw new Error(`${name} prints ${ours.trim()}, but ${theirs.trim()} in ${peer}`);
    });
    const times = runs.map((run, index) => Math.max(run.ms - startUps[index].ms, 1));
    return { name, times, ratios: times.slice(1).map((time) => times[0] / time) };
  });

  const columns = peers.map((_, index) => programs.map(({ ratios }) => ratios[index]));
  return paragraphs(
    table(
      ['Program', 'Vblank', ...peers, ...peers.map((peer) => `Vblank / ${peer}`)],
      [
        ...programs.map(({ name, times, ratios }) => [name, ...times.map(ms), ...ratios.map(ratio)]),
        [
          'Geometric mean',
          '',
          ...peers.map(() => ''),
          ...columns.map((column) => ratio(geometricMean(column))),
        ],
      ],
    ),
    ...PEERS.filter((peer) => !peers.includes(peer)).map((peer) => `${peer} is not installed.`),
  );
}
