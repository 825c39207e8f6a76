// npm run bench [-- SECTION... --beside FOLDER --repeat N] prints Markdown. A section is a file in sections/ whose
// default export takes the engine to measure, and promises its text.
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join, parse, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { projectRoot } from '../support/engine';
import { sideBySide } from './support/markdown';
import { Engine, Missing, rounds } from './support/measure';

const folder = join(__dirname, 'sections');
const known = readdirSync(folder)
  .map((file) => parse(file).name)
  .sort();

async function main({ positionals: wanted, values: { beside, repeat = '1' } }) {
  const engines = [projectRoot, ...(beside ? [resolve(beside)] : [])].map((root) => new Engine(root));
  rounds.factor = Number(repeat);
  if (!Number.isInteger(rounds.factor) || rounds.factor < 1) {
    console.error(`--repeat takes a whole number from 1, not ${repeat}`);
    return 2;
  }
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
    console.log(`\n### ${section.title}\n`);
    const [ours, theirs] = await Promise.allSettled(engines.map(async (engine) => section.default(engine)));
    if (ours.status === 'rejected') {
      console.log(`${ours.reason instanceof Missing ? 'Skipped' : 'Failed'}: ${ours.reason.message}`);
      if (!(ours.reason instanceof Missing)) exitCode = 1;
    } else if (theirs?.status === 'rejected')
      console.log(`${ours.value}\n\nThe engine in ${beside} failed: ${theirs.reason.message.trim()}`);
    else console.log(theirs ? sideBySide(ours.value, theirs.value) : ours.value);
  }
  return exitCode;
}

const options = { beside: { type: 'string' }, repeat: { type: 'string' } };
main(parseArgs({ allowPositionals: true, options })).then((code) => (process.exitCode = code));
