import envPaths from 'env-paths';
import { join } from 'node:path';

export const cacheFolder = envPaths('vblank', { suffix: '' }).cache;
export const bytecodeFolder = join(cacheFolder, 'bytecode');
