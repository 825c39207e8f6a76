// Has a released engine write what later ones must honour, into a new folder here:
//   node --import tsx tests/release/snapshot.ts PATH/TO/RELEASE/bin/engine.js COMMIT
import { cpSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { makeFolder, runEngine } from '../support/engine';
import { publicNames } from './names';

const KEYS = '2 down key:right\n9 down key:a\n12 up key:a\n20 up key:right\n22 type "hé"\n25 move 40 30 1 1';

async function snapshot(engine, folder) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'names.txt'), `${(await publicNames(engine)).join('\n')}\n`);

  const [cwd, data] = [makeFolder({ 'keys.txt': KEYS }), makeFolder()];
  const run = async (...args) => {
    const { code, stdout, stderr } = await runEngine(args, { cwd, engine, env: { XDG_DATA_HOME: data } });
    if (code !== 0) throw new Error(stderr);
    return stdout;
  };
  const play = (game, ...flags) => run('run', game, '--headless', '--frames', '40', ...flags);
  const saves = join(data, 'vblank', 'saves');

  cpSync(join(__dirname, 'game'), join(cwd, 'game'), { recursive: true });
  cpSync(join(cwd, 'game'), join(folder, 'game'), { recursive: true });
  await run('pack', 'game', '-o', 'packed.zip');
  cpSync(join(cwd, 'packed.zip'), join(folder, 'packed.zip'));
  await play('game');
  await play('packed.zip');
  const [ofFolder, ofArchive] = readdirSync(saves).sort();
  cpSync(join(saves, ofFolder), join(folder, 'saves'), { recursive: true });
  const record = ['--record', join(folder, 'recording.txt'), '--screenshot', join(folder, 'picture.png')];
  const output = await play('game', '--seed', '7', '--input', 'keys.txt', ...record);
  const saveFolders = { [join(cwd, 'game')]: ofFolder, [join(cwd, 'packed.zip')]: ofArchive };
  writeFileSync(join(folder, 'expected.json'), `${JSON.stringify({ output, saveFolders }, null, 2)}\n`);
}

void snapshot(resolve(process.argv[2]), join(__dirname, process.argv[3]));
