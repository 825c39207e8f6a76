import { basename, join } from 'node:path';

/** The installed package's folder. This file runs from a bundle in dist/, or from its own place under a test. */
export const packageRoot = join(__dirname, basename(__dirname) === 'dist' ? '..' : '../../..');
