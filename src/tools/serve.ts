// `engine run --web`. The server answers from a fixed list of names, so no request can lead to any other file.
import { readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { toBase64 } from '../base/bytes';
import { messageOf, UsageError } from '../base/errors';
import { foldCase } from '../engine/files/game-path';
import { toDiskName } from '../platform/desktop/files/disk-names';
import { readSaves } from '../platform/desktop/files/save-copies';
import { FileWatcher } from '../platform/desktop/host/file-watcher';
import type { SessionOptions } from '../platform/desktop/host/session';
import { warn } from '../platform/desktop/host/terminal';
import type { PageOptions } from '../platform/web/page-options';
import { zipOf } from './packing/archive';
import { gameContents, type ShippedFile } from './packing/contents';
import { engineFiles, PAGE_FILE, pageFile } from './packing/web-site';
import { type RunFlags, runGame } from './run';

const LOOPBACK = '127.0.0.1';
/** A browser keeps saves by the address, so it stays the same whenever it can. */
const USUAL_PORT = 8060;
const [ARCHIVE, CHANGES] = ['game.zip', 'changes'];
const EXIT_INTERRUPTED = 130;

// prettier-ignore
const DESKTOP_FLAGS: (keyof RunFlags)[] = [
  'screenshot', 'record', 'audioOut', 'profile', 'scale', 'fullscreen', 'saveDir', 'allowNet', 'serial', 'irda', 'timeout',
];
const TYPES: Partial<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
};

class GameServer {
  private readonly engine = engineFiles();
  private readonly listeners = new Set<ServerResponse>();
  private readonly watcher = new FileWatcher(() =>
    this.listeners.forEach((page) => page.write('data: saved\n\n')),
  );

  constructor(private readonly run: SessionOptions) {}

  answer(request: IncomingMessage, response: ServerResponse): void {
    // A page of another site could otherwise point its own name at this machine, and read the game.
    if (!/^(localhost|127\.0\.0\.1)(:\d+)?$/i.test(request.headers.host ?? ''))
      return void response.writeHead(403).end();
    const name = request.url!.replace(/^\/|\?.*/g, '') || PAGE_FILE;
    if (name === CHANGES && this.run.setup.watches) {
      response.writeHead(200, { 'Content-Type': 'text/event-stream' }).flushHeaders();
      this.listeners.add(response.on('close', () => this.listeners.delete(response)));
      return;
    }
    try {
      const content = this.contentOf(name);
      const type = TYPES[extname(name)] ?? 'application/octet-stream';
      response
        .writeHead(content ? 200 : 404, { 'Content-Type': type, 'Cache-Control': 'no-store' })
        .end(content);
    } catch (error) {
      warn(messageOf(error));
      response.writeHead(500).end();
    }
  }

  private contentOf(name: string): Buffer | undefined {
    const { setup } = this.run;
    if (name === PAGE_FILE)
      return pageFile(setup.config.title ?? setup.name, this.engine.folder, this.options()).read();
    if (name !== ARCHIVE) return this.engine.files.find((file) => file.name === name)?.read();
    return 'archive' in setup.root
      ? readFileSync(setup.root.archive)
      : zipOf(this.gameFiles(setup.root), ARCHIVE, 0);
  }

  private gameFiles({ folder, without = [] }: { folder: string; without?: string[] }): ShippedFile[] {
    const files = gameContents(folder, '').files.filter(
      ({ name }) => !without.map(foldCase).includes(foldCase(name)),
    );
    if (this.run.setup.watches)
      for (const { name } of files) this.watcher.fileUsed(join(folder, toDiskName(name)));
    return files;
  }

  private options(): PageOptions {
    const { root, script, directory, name, config, saveFolder, ...setup } = this.run.setup;
    const { args, headless, isPaced, frames, speed, maxMemory, input, watches, isShipped } = setup;
    const seed = this.run.newSeed ? undefined : setup.seed;
    const saves = isPaced ? [...readSaves(saveFolder, Infinity)!] : undefined;
    return {
      name,
      archive: { address: ARCHIVE, size: 0 },
      place: { within: 'within' in root ? root.within : [], script, directory },
      isLove: config.player === 'love',
      setup: { args, headless, isPaced, frames, speed, maxMemory, input, watches, isShipped, seed },
      renderer: this.run.renderer,
      saves: saves && Object.fromEntries(saves.map(([path, content]) => [path, toBase64(content)])),
      changes: watches ? CHANGES : undefined,
    };
  }
}

function listen(server: Server, port: number): Promise<void> {
  return new Promise((resolve, reject) => server.once('error', reject).listen(port, LOOPBACK, resolve));
}

/** Serves a game until the command is interrupted. */
export async function serveGame(path: string, flags: Partial<RunFlags>, args: string[]): Promise<number> {
  const refused = flags.jit === false ? 'noJit' : DESKTOP_FLAGS.find((flag) => flags[flag] !== undefined);
  if (refused)
    throw new UsageError(`--${refused.replace(/[A-Z]/, '-$&').toLowerCase()} does not work with --web`);
  return runGame(path, flags, args, async (run) => {
    const game = new GameServer(run);
    const server = createServer((request, response) => game.answer(request, response));
    await listen(server, flags.port ?? USUAL_PORT).catch((error) => {
      if (flags.port === undefined) return listen(server, 0);
      throw new UsageError(`--port ${flags.port}: ${messageOf(error)}`);
    });
    console.log(
      `Open http://${LOOPBACK}:${(server.address() as AddressInfo).port}/ to play. Ctrl+C stops the server.`,
    );
    return {
      finished: new Promise<number>((resolve) => process.once('SIGINT', () => resolve(EXIT_INTERRUPTED))),
    };
  });
}
