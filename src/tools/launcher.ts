// The start of every command. It is small, since it has no code cache.
import { readBundle, runBundle } from '../platform/desktop/code-cache';
import { bootFirstWorker } from '../platform/desktop/host/boot-worker';

bootFirstWorker(process.argv.slice(2));
runBundle(readBundle('cli'));
