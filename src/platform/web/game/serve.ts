// The game's worker. It runs one script, and returns to its event loop at each of the game's waits.
import { messageOf, namingFile } from '../../../base/errors';
import { system, useSystem } from '../../../base/system';
import type { Task } from '../../../base/task';
import type { Volume } from '../../../engine/files/volume';
import { openZip } from '../../../engine/files/zip';
import { startInArchive } from '../../../runtime/entry-script';
import { type Api, Game } from '../../../runtime/game';
import { loadGameConfig } from '../../../runtime/game-config';
import type { HostEvent } from '../../../runtime/platform';
import { nextTurn } from '../next-turn';
import type { Place } from '../page-options';
import { type Call, type GameCalls, obey } from '../protocol';
import { webSystem } from '../system';
import { warn } from '../warn';
import { PageDisplay } from './display';
import { page, tell } from './link';
import { webPlatform } from './platform';
import { SavesVolume } from './saves-volume';

useSystem(webSystem);

const events: HostEvent[] = [];
let place: Place;
let archive: Volume;
let saves: SavesVolume | undefined;
let game: Game | undefined;
let api: Api;
let onShown: (() => void) | undefined;

const fail = (error: unknown): void => tell('failed', { message: messageOf(error) });

/** Reading copies, since a message with a view would carry the whole archive. */
function unzip(zip: ArrayBuffer, within: string[]): Volume {
  const bytes = new Uint8Array(zip);
  return openZip({ size: bytes.length, read: (at, length) => bytes.slice(at, at + length) }, within);
}

function findPlace(zip: ArrayBuffer, name: string): Place {
  const { folder, script } = startInArchive(unzip(zip, []), name, 'zip another by itself to play that', warn);
  return { within: folder, script, directory: '.' };
}

/** Reads from the current archive, which a reload replaces. */
const changingRoot: Volume = {
  get archiveName() {
    return archive.archiveName;
  },
  entry: (segments) => archive.entry(segments),
  read: (segments) => archive.read(segments),
  list: (segments) => archive.list(segments),
  stamp: (segments) =>
    archive.entry(segments)?.directory ? '' : `${system.compression.crc32(archive.read(segments))}`,
};

async function drive(play: Task<never>): Promise<void> {
  while (!page.isCutOff) {
    const pause = play.next().value;
    saves!.publishIfResting();
    await (pause > 0 ? new Promise((resolve) => setTimeout(resolve, Math.ceil(pause))) : nextTurn());
    if (!page.state.isHidden) continue;
    saves!.publishAll();
    const since = performance.now();
    await new Promise<void>((resolve) => (onShown = resolve));
    game!.services.clock.skip(performance.now() - since);
  }
}

const calls: GameCalls = {
  open(blob, name, given) {
    blob
      .arrayBuffer()
      .then((zip) => {
        place = given ?? namingFile(name, () => findPlace(zip, name));
        archive = Object.assign(
          namingFile(name, () => unzip(zip, place.within)),
          { archiveName: name },
        );
        tell('opened', { place, config: loadGameConfig(archive, place.script, warn) });
      })
      .catch(fail);
  },
  start(setup, files, renderer) {
    saves = new SavesVolume(files, (path, content) => tell('saveChanged', path, content));
    const display = new PageDisplay(setup.headless, renderer);
    const root = setup.isShipped ? archive : changingRoot;
    game = new Game(setup, webPlatform({ root, saves, display, events }));
    drive(game.play(api)).catch(fail);
  },
  describePage(state) {
    page.state = state;
    if (!state.isHidden) onShown?.();
  },
  send: (event) => events.push(event),
  replaceFiles: (zip) =>
    (archive = Object.assign(unzip(zip, place.within), { archiveName: archive.archiveName })),
  handOver() {
    saves?.publishAll();
    game?.services.lifecycle.handOver();
    tell('handedOver');
  },
};

export function serve(given: Api): void {
  api = given;
  onmessage = ({ data }: MessageEvent<Call>) => {
    try {
      obey(calls, data);
    } catch (error) {
      fail(error);
    }
  };
}
