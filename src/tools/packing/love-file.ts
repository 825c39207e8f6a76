import { asBuffer } from '../../platform/desktop/buffer';
import { openRoot } from '../../platform/desktop/files/root';
import { type Contents, type ShippedFile, shipped } from './contents';

const CONFIG = shipped('engine.json', Buffer.from('{ "player": "love" }\n'));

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
  return { files: [...filesIn([]), ...(volume.entry([CONFIG.name]) ? [] : [CONFIG])], leftOut: [] };
}
