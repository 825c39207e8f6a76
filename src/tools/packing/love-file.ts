import { asBuffer } from '../../platform/desktop/buffer';
import { openRoot } from '../../platform/desktop/files/root';
import type { Contents, ShippedFile } from './contents';

const CONFIG = { name: 'engine.json', content: Buffer.from('{ "player": "love" }\n') };

/** All that is in a .love file. An engine.json then says what its name did. */
export function loveFileContents(archive: string): Contents {
  const volume = openRoot({ archive, within: [] });
  const filesIn = (folder: string[]): ShippedFile[] =>
    volume.list(folder).flatMap(({ name, size, directory }) => {
      const path = [...folder, name];
      return directory
        ? filesIn(path)
        : [{ name: path.join('/'), size, read: () => asBuffer(volume.read(path)) }];
    });
  const config = { name: CONFIG.name, size: CONFIG.content.length, read: () => CONFIG.content };
  return { files: [...filesIn([]), ...(volume.entry([CONFIG.name]) ? [] : [config])], leftOut: [] };
}
