import { join } from 'node:path';

/** The installed package's folder. Both src/ and the bundles in dist/ sit directly inside it. */
export const packageRoot = join(__dirname, '..');
