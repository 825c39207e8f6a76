// `engine pack --web`: a page, the game's archive and the engine, as a folder or a zip of it.
import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { UsageError } from '../../base/errors';
import { ArchiveVolume } from '../../engine/files/archive-volume';
import { onFile } from '../../engine/files/file-error';
import { renameWithRetries } from '../../platform/desktop/files/sharing';
import { warn } from '../../platform/desktop/host/terminal';
import { LICENCES_FILE } from '../../platform/desktop/standalone-layout';
import { startInArchive } from '../../runtime/entry-script';
import { loadGameConfig } from '../../runtime/game-config';
import { writeArchive, zipOf } from './archive';
import { type ShippedFile, shipped } from './contents';
import { webLicences } from './licences';
import { engineFiles, hashOf, isWebFolder, PAGE_FILE, pageFile } from './web-site';
import { withScratchFolder, writeFiles } from './write-files';

const HASHED = /^(game-[\da-f]{8}\.zip|vblank-[\da-f]{8})$/;

/** Whatever else the folder holds stays, such as a repository. The page comes last, so it never names what is missing. */
function writeSite(site: ShippedFile[], output: string): void {
  mkdirSync(output, { recursive: true });
  const earlier = readdirSync(output);
  if (earlier.some((name) => !name.startsWith('.')) && !isWebFolder(output))
    throw new UsageError(`${output}: this folder is neither empty nor an earlier web game`);
  withScratchFolder(output, (scratch) => {
    writeFiles(site, scratch);
    const names = readdirSync(scratch);
    for (const name of [...names.filter((name) => name !== PAGE_FILE), PAGE_FILE]) {
      if (HASHED.test(name) && earlier.includes(name))
        renameWithRetries(join(output, name), join(scratch, `old-${name}`));
      renameWithRetries(join(scratch, name), join(output, name));
    }
    for (const name of earlier)
      if (HASHED.test(name) && !names.includes(name)) rmSync(join(output, name), { recursive: true });
  });
}

/** Gives the output's size in bytes. */
export function writeWeb(
  files: ShippedFile[],
  name: string,
  output: string,
  { isPlayer, isDev }: Record<'isPlayer' | 'isDev', boolean>,
): number {
  const root = new ArchiveVolume(files);
  const { folder: within, script } = startInArchive(root, name, 'pack another by itself', warn);
  const config = loadGameConfig(new ArchiveVolume(files, within), script, warn);
  if (config.id === undefined && !isPlayer)
    warn(`engine.json has no "id", so any game called ${name} on the same site will share its saves`);
  const zip = zipOf(files, output);
  const archive = shipped(`game-${hashOf([zip])}.zip`, zip);
  const engine = engineFiles();
  const page = pageFile(config.title ?? name, engine.folder, {
    name,
    archive: { address: archive.name, size: archive.size },
    place: { within, script, directory: '.' },
    isLove: config.player === 'love',
    isPlayer,
    setup: { isShipped: !isDev && !isPlayer },
  });
  const site = [page, archive, shipped(LICENCES_FILE, Buffer.from(webLicences())), ...engine.files];
  if (/\.zip$/i.test(output)) return writeArchive(site, output);
  onFile(output, () => writeSite(site, output));
  return site.reduce((sum, { size }) => sum + size, 0);
}
