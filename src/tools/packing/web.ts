// `engine pack --web`: a page, the game's archive and the engine, as a folder or a zip of it.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { UsageError } from '../../base/errors';
import { ArchiveVolume } from '../../engine/files/archive-volume';
import { filesUnder } from '../../platform/desktop/files/walk';
import { warn } from '../../platform/desktop/host/terminal';
import { LICENCES_FILE } from '../../platform/desktop/standalone-layout';
import { startInArchive } from '../../runtime/entry-script';
import { loadGameConfig } from '../../runtime/game-config';
import { writeArchive, zipOf } from './archive';
import type { ShippedFile } from './contents';
import { webLicences } from './licences';
import { engineFiles, hashOf, isWebFolder, PAGE_FILE, pageFile, shipped } from './web-site';
import { replaceFolder, writeFiles } from './write-files';

const OURS = new RegExp(`^(${PAGE_FILE}|${LICENCES_FILE}|game-\\w{8}\\.zip|vblank-\\w{8}/.*)$`);

function checkReplaceable(output: string): void {
  const files = existsSync(output) ? filesUnder(output) : [];
  if (files.length > 0 && !isWebFolder(output))
    throw new UsageError(`${output}: this folder is neither empty nor an earlier web game`);
  const added = files.find((name) => !OURS.test(name));
  if (added)
    throw new UsageError(`${join(output, added)}: packing again would delete this file. Move it first`);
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
  return replaceFolder(output, checkReplaceable, (folder) => writeFiles(site, folder));
}
