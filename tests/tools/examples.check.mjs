// npm run test:docs. ONLY=text picks the pages whose path contains it.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { PNG } from 'pngjs';
import { examples, runExample } from '../../scripts/examples.mjs';

const pixels = (file) => PNG.sync.read(file).data;

describe("the manual's examples", { concurrency: 2 }, () => {
  for (const example of examples().filter(({ title }) => title.includes(process.env.ONLY ?? '')))
    it(example.title, async () => {
      const shown = await runExample(example);
      if (shown)
        assert.ok(
          pixels(shown).equals(pixels(readFileSync(example.picture))),
          'its picture differs: run `npm run docs`',
        );
    });
});
