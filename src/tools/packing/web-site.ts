// The files of a page that plays a game. Their names hold a hash, so that no cache mixes two versions.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../platform/desktop/package-root';
import type { PageOptions } from '../../platform/web/page-options';
import { type ShippedFile, shipped } from './contents';

export const PAGE_FILE = 'index.html';

const readBuilt = (path: string): Buffer => readFileSync(join(packageRoot, 'dist', 'web', path));

/** Whether `engine pack --web` wrote this folder. */
export function isWebFolder(folder: string): boolean {
  const page = join(folder, PAGE_FILE);
  return (
    existsSync(page) &&
    statSync(page).isFile() &&
    /<script src="vblank-\w{8}\/page\.js">/.test(readFileSync(page, 'latin1'))
  );
}

export function hashOf(contents: Buffer[]): string {
  const hash = createHash('sha256');
  for (const content of contents) hash.update(content);
  return hash.digest('hex').slice(0, 8);
}

export function engineFiles(): { folder: string; files: ShippedFile[] } {
  const { files: paths } = JSON.parse(readBuilt('contents.json').toString()) as { files: string[] };
  const contents = paths.map(readBuilt);
  const folder = `vblank-${hashOf(contents)}`;
  return { folder, files: paths.map((path, index) => shipped(`${folder}/${path}`, contents[index])) };
}

export function pageFile(title: string, engineFolder: string, options: PageOptions): ShippedFile {
  const fields: Record<string, string> = {
    title: title.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`),
    engine: engineFolder,
    options: JSON.stringify(options).replaceAll('<', '\\u003c'),
  };
  const page = readBuilt(PAGE_FILE)
    .toString()
    .replace(/\{\{(\w+)\}\}/g, (_, name: string) => fields[name]);
  return shipped(PAGE_FILE, Buffer.from(page));
}
