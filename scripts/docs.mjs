// Writes docs/reference from the API's declarations, and the manual's pictures from its examples.
// With an argument, only the pictures of the pages whose path contains it are drawn.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import reference from '../dist/reference.js';
import { examples, runExample } from './examples.mjs';

const folder = join(import.meta.dirname, '..', 'docs', 'reference');
const pages = reference.pages();
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder);
for (const [name, text] of pages) writeFileSync(join(folder, name), text);

for (const example of examples())
  if (example.picture && example.title.includes(process.argv[2] ?? ''))
    writeFileSync(example.picture, await runExample(example));
