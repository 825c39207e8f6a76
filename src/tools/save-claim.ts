// Saves that go by the "id" in engine.json. Any game can copy an id, so the engine keeps a list of the places
// that may use its saves, outside the folder that the game sees. docs/files.md specifies that list.
import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { messageOf, namingFile } from '../base/errors';
import { Field } from '../engine/documents/field';
import { documentText } from '../engine/documents/plain-json';
import { copyTree } from '../platform/desktop/files/copy';
import { replaceFile } from '../platform/desktop/files/replace';
import { renameWithRetries } from '../platform/desktop/files/sharing';
import { filesUnder } from '../platform/desktop/files/walk';
import type { Question } from '../platform/desktop/host/question';
import { warn } from '../platform/desktop/host/terminal';
import { savesNamed, type SavePlace } from './find-game';

const FORMAT = 'vblank-places';
const VERSION = 1;

type Places = Record<'allowed' | 'refused', string[]>;

const hasSaves = (folder: string): boolean => existsSync(folder) && filesUnder(folder).length > 0;

function readPlaces(path: string): Places {
  if (!existsSync(path)) return { allowed: [], refused: [] };
  return namingFile(path, () => {
    const file = Field.ofJson(documentText(readFileSync(path)));
    file.get('format').oneOf([FORMAT]);
    file.get('version').integer(1, VERSION);
    const list = (name: string): string[] =>
      file
        .get(name)
        .items()
        .map((item) => item.text());
    return { allowed: list('allowed'), refused: list('refused') };
  });
}

function writePlaces(path: string, places: Places): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    replaceFile(path, `${JSON.stringify({ format: FORMAT, version: VERSION, ...places }, null, 2)}\n`);
  } catch (error) {
    warn(`cannot note which game has these saves: ${messageOf(error)}`);
  }
}

/** A copy, so that a version of the game without the id still finds its own. */
function adopt(old: string, folder: string): void {
  const copy = `${folder}.partial`;
  for (const path of [copy, folder]) rmSync(path, { recursive: true, force: true });
  copyTree(old, copy);
  renameWithRetries(copy, folder);
}

/** `question` can change the folder, through `use`, before the game starts. */
export function claimSaves(
  id: string,
  { path, ownFolder, oldFolder }: SavePlace,
  use: (folder: string) => void,
): Question | undefined {
  const folder = savesNamed('by-id', id);
  const listPath = `${folder}.places.json`;
  let places: Places | undefined;
  try {
    places = readPlaces(listPath);
  } catch (error) {
    warn(`${messageOf(error)}. It is left as it is`);
  }
  if (places?.allowed.includes(path)) return void use(folder);
  if (places?.refused.includes(path)) return void use(ownFolder);
  if (places && !hasSaves(folder)) {
    try {
      if (hasSaves(oldFolder)) adopt(oldFolder, folder);
    } catch (error) {
      warn(`cannot copy the saves to ${folder}, so they stay where they are: ${messageOf(error)}`);
      return void use(oldFolder);
    }
    // An earlier place saved nothing, and must ask for what this one saves.
    writePlaces(listPath, { ...places, allowed: [path] });
    return void use(folder);
  }
  use(ownFolder);
  return {
    title: 'Use your saved games?',
    paragraphs: [
      `This game is at a new place:\n${path}`,
      `It asks for the saves of the game at:\n${places?.allowed.at(-1) ?? 'a place that is not known'}`,
      'Say yes if you have moved that game, or if this is another version of it.',
    ],
    onAnswer(isYes) {
      if (isYes) use(folder);
      const list = isYes ? 'allowed' : 'refused';
      if (places) writePlaces(listPath, { ...places, [list]: [...places[list], path] });
    },
  };
}
