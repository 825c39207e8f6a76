// The start of a game's thread, before the host knows what kind of game it has.
import { parentPort } from 'node:worker_threads';
import { type BundleFiles, readBundle, runBundle } from '../code-cache';

parentPort!.once('message', (bundle: BundleFiles | string) =>
  runBundle(typeof bundle === 'string' ? readBundle(bundle) : bundle),
);
