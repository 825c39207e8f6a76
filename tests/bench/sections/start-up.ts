import { once } from 'node:events';
import { closeSync, openSync, readSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { GL, locate } from '../../../src/platform/desktop/native/packages';
import { startEngine } from '../../support/engine';
import { DESKTOP_SIZE } from '../../support/window';
import { megabytes, ms, paragraphs, table } from '../support/markdown';
import { bestOf, inTurn, megabytesOf, onDesktop, repeated, scriptOf, whyNoDesktop } from '../support/measure';

const ROUNDS = 5;
/** Long enough for a window's spare game thread to boot. */
const SETTLING_TIME = 700;

export const title = 'Hello world';

const hello = (grey) => `
  screen:clear(Color.new(${grey}, ${grey}, ${grey}))
  screen:print(8, 8, "Hello, world")
  screen.flip()
  print("flipped")
  while true do screen.waitVblankStart() end`;

/** Polls the middle of the desktop, in the XWD file where Xvfb keeps it. */
async function untilShown(desktop, grey) {
  const file = openSync(join(desktop.folder, 'Xvfb_screen0'), 'r');
  const bytes = Buffer.alloc(80);
  readSync(file, bytes, 0, 80, 0);
  const [headerSize, rowBytes, colourCount] = [0, 48, 76].map((offset) => bytes.readUInt32BE(offset));
  const middle =
    headerSize + colourCount * 12 + (DESKTOP_SIZE.height / 2) * rowBytes + DESKTOP_SIZE.width * 2;
  const deadline = Date.now() + 20_000;
  while (readSync(file, bytes, 0, 1, middle) && bytes[0] !== grey && Date.now() < deadline) await sleep(2);
  closeSync(file);
  if (bytes[0] !== grey) throw new Error('the frame was never shown');
}

async function launch(engine, flags, desktop, grey) {
  const script = scriptOf(hello(grey));
  const start = performance.now();
  const { child, finished } = startEngine(['run', script, ...flags], {
    env: desktop?.env,
    engine: engine.path,
  });
  try {
    await (desktop ? untilShown(desktop, grey) : Promise.race([once(child.stdout, 'data'), finished]));
    const time = performance.now() - start;
    await sleep(desktop ? SETTLING_TIME : 100);
    const memory = megabytesOf(child.pid, 'VmHWM');
    if (!desktop) return { time, memory };
    writeFileSync(script, hello(grey + 1));
    const pressed = performance.now();
    desktop.xdotool('key', '--delay', 0, 'F5');
    await untilShown(desktop, grey + 1);
    return { time, memory, reload: performance.now() - pressed };
  } finally {
    child.kill();
    await finished;
  }
}

async function row(engine, name, flags, desktop = undefined) {
  const runs = await repeated(ROUNDS, (round) =>
    inTurn(() => launch(engine, flags, desktop, 100 + 2 * (round % 50))),
  );
  const [time, reload] = ['time', 'reload'].map((figure) => Math.min(...runs.map((run) => run[figure])));
  const memory = Math.max(...runs.map((run) => run.memory));
  return [name, ms(time), megabytes(memory), desktop ? ms(reload) : ''];
}

export default async (engine) => {
  // The first run after a build writes the code cache.
  await inTurn(() => launch(engine, ['--headless'], undefined, 100));
  const rows = [await row(engine, 'Headless', ['--headless'])];
  const missing = whyNoDesktop();
  if (!missing) {
    await onDesktop(async (desktop) => {
      rows.push(await row(engine, 'Window', [], desktop));
      if (locate(GL).folder)
        rows.push(await row(engine, 'Window, `--renderer gl`', ['--renderer', 'gl'], desktop));
    });
  }
  const [node] = await bestOf(ROUNDS, [[process.execPath, '-e', '0']]);
  return paragraphs(
    table(['Run', 'To the first frame', 'Peak memory', 'F5 to the next frame'], rows),
    `Node alone starts and ends in ${ms(node.ms)}.`,
    missing && `The window is left out: ${missing}.`,
  );
};
