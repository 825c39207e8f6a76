// The thread that encodes and saves one clip.
import { workerData } from 'node:worker_threads';
import { onFile } from '../../../engine/files/file-error';
import { replaceFile } from '../files/replace';
import { encodeGif } from './gif';
import type { ScreenClip } from './history';
import { useSystem } from '../../../base/system';
import { desktopSystem } from '../system';

useSystem(desktopSystem);

const { clip, path } = workerData as { clip: ScreenClip; path: string };
const gif = encodeGif(clip);
onFile(path, () => replaceFile(path, gif));
