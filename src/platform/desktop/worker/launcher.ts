// The start of a game's thread, before the host knows what kind of game it has.
import { parentPort } from 'node:worker_threads';
import { runBundle } from '../code-cache';

parentPort!.once('message', runBundle);
