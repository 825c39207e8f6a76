import assert from 'node:assert/strict';
import { once } from 'node:events';
import { test } from 'node:test';
import { Worker } from 'node:worker_threads';
import { buildSync } from 'esbuild';
import { openNativeGate } from '../../../src/platform/desktop/native-gate';

const RENDER_FOR_EVER = `
  import { parentPort } from 'node:worker_threads';
  import '../../support/system';
  import { EmSize, Typeface } from '../../../src/engine/fonts/typeface';
  const face = Typeface.builtIn('monospaced');
  parentPort.postMessage(face.glyph(65, new EmSize(20, 20)).advance);
  for (let size = 0; ; size++) face.glyph(65, new EmSize(20 + (size % 500), 20 + (size % 499)));
`;

// Without the gate, this aborts the process.
test('workers can be terminated while they render glyphs', async () => {
  const stdin = { contents: RENDER_FOR_EVER, resolveDir: __dirname };
  const bundle = buildSync({ stdin, bundle: true, platform: 'node', packages: 'external', write: false });
  for (let round = 0; round < 8; round++) {
    const shutGate = openNativeGate();
    const worker = new Worker(bundle.outputFiles[0].text, { eval: true, execArgv: [] });
    const [advance] = await once(worker, 'message');
    shutGate();
    await worker.terminate();
    assert.equal(advance, 12);
  }
});
