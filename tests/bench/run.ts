// npm run bench [-- SECTION... --beside FOLDER] prints Markdown. A section is a file in sections/ whose default export
// gives, or promises, its text.
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join, parse, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { measured, Missing } from './support/measure';

const folder = join(__dirname, 'sections');
const known = readdirSync(folder)
  .map((file) => parse(file).name)
  .sort();

async function main({ positionals: wanted, values: { beside } }) {
  const engines = [measured.enginePath, ...(beside ? [resolve(beside, 'bin', 'engine.js')] : [])];
  const unknown = wanted.filter((name) => !known.includes(name));
  if (unknown.length > 0) {
    console.error(`no section is called ${unknown.join(' or ')}: choose from ${known.join(', ')}`);
    return 2;
  }
  // With this set, Node reads certificates for about 100 ms before any script starts.
  delete process.env.NODE_EXTRA_CA_CERTS;
  console.log(
    `Measured on ${availableParallelism()} cores of ${cpus()[0]?.model}, with Node ${process.versions.node}.`,
  );
  let exitCode = 0;
  for (const name of wanted.length > 0 ? wanted : known) {
    const section = require(join(folder, name));
    for (const [index, path] of engines.entries()) {
      measured.enginePath = path;
      console.log(`\n### ${section.title}${index > 0 ? `, for the engine in ${beside}` : ''}\n`);
      try {
        console.log(await section.default());
      } catch (error) {
        console.log(`${error instanceof Missing ? 'Skipped' : 'Failed'}: ${error.message}`);
        if (!(error instanceof Missing)) exitCode = 1;
      }
    }
  }
  return exitCode;
}

main(parseArgs({ allowPositionals: true, options: { beside: { type: 'string' } } })).then(
  (code) => (process.exitCode = code),
);
