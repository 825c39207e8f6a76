import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { warn } from '../../platform/desktop/host/terminal';
import { packageRoot } from '../../platform/desktop/package-root';
import type { NpmPackage } from './packages';

const RULE = '='.repeat(80);
/** From the executable's folder, as Node's installers and the systems' packages lay it out. */
const NODE_LICENCES = [
  'LICENSE',
  '../LICENSE',
  '../share/doc/nodejs/LICENSE',
  '../share/doc/node/LICENSE',
  '../share/doc/nodejs/copyright',
];
const EMBEDDED_LICENCES: Partial<Record<string, string[]>> = {
  '@julusian/freetype2': ['vendor/freetype/LICENSE.TXT'],
  '@wasm-audio-decoders/common': ['src/puff/puff.h'],
};

const read = (...path: string[]): string => readFileSync(join(...path), 'utf8');
const section = (title: string, text: string): string => `${RULE}\n${title}\n${RULE}\n\n${text.trim()}\n`;

function nodeLicence(): string {
  const text = NODE_LICENCES.map((path) => join(dirname(process.execPath), path))
    .flatMap((path) => (existsSync(path) ? [read(path)] : []))
    .find((candidate) => candidate.includes('Node.js'));
  if (text) return text;
  // Node's installer for Windows leaves the file out.
  const address = `https://github.com/nodejs/node/blob/${process.version}/LICENSE`;
  warn(
    `Node's LICENSE is not beside ${process.execPath}, so the licences link to it. Ship a copy of ${address}`,
  );
  return `Copyright Node.js contributors, under the MIT licence. The licences of its libraries are at\n${address}`;
}

function packageLicence({ folder, name, license, author }: NpmPackage): string {
  const own = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  const embedded = (EMBEDDED_LICENCES[name] ?? []).filter((file) => existsSync(join(folder, file)));
  const texts = [...own.sort(), ...embedded].map((file) => read(folder, file));
  if (own.length > 0) return texts.join('\n\n');
  const by = typeof author === 'object' ? author.name : (author ?? 'its authors');
  return [`By ${by}, under the ${license} licence. The package has no licence file.`, ...texts].join('\n\n');
}

/** The licences of everything on a game's page but the game. */
export function webLicences(): string {
  return [
    section('Notices', read(packageRoot, 'NOTICES.md')),
    section('Vblank', read(packageRoot, 'LICENSE')),
    section('Packages', read(packageRoot, 'dist', 'web', 'licenses.txt')),
    section('Standard licences that the notices name', read(packageRoot, 'dist', 'standard-licenses.txt')),
  ].join('\n');
}

/** The licences of everything in a standalone folder but the game. */
export function licencesOf(packages: NpmPackage[]): string {
  return [
    section('Notices', read(packageRoot, 'NOTICES.md')),
    section('Vblank', read(packageRoot, 'LICENSE')),
    section('Packages in the bundles of Vblank', read(packageRoot, 'dist', 'bundled-licenses.txt')),
    ...packages.map((found) => section(`${found.name} ${found.version}`, packageLicence(found))),
    section('Standard licences that the notices name', read(packageRoot, 'dist', 'standard-licenses.txt')),
    section(`Node.js ${process.versions.node}`, nodeLicence()),
  ].join('\n');
}
