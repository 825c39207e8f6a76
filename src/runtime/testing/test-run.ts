// Runs one test of a *_test.lua file inside a game. The test is a coroutine that moves on at each vblank,
// so the game may use callbacks or keep its own loop.
import { GameFiles } from '../../engine/files/game-files';
import type { ErrorReport } from '../../base/error-report';
import { BLACK } from '../../engine/images/color';
import type { Frame } from '../../engine/images/frame';
import { parseInputFile, parseEvent, type ScriptedEvent } from '../../engine/input/input-file';
import type { Recording } from '../../engine/input/recording';
import { block, callReporting, callLua, type LuaFunction, rawFunction, runScript } from '../../lua';
import { type SnapshotPolicy, Snapshots } from './snapshots';
import { SNAPSHOT_FOLDER } from './test-files';
import { joinPath, folderOf } from '../../base/paths';
import type { Task } from '../../base/task';
import type { Needs } from '../services';

export interface TestOrder {
  /** From the game's folder. */
  file: string;
  /** Which of the file's tests to run, from 0. */
  index: number;
  snapshots: SnapshotPolicy;
}

export type TestNews = { names: string[] } | { stored: string } | { passed: true };

export class TestRun {
  private readonly tests: { name: string; step: LuaFunction }[] = [];
  private readonly files: GameFiles;
  private readonly snapshots: Snapshots;
  private isStepping = false;

  constructor(
    private readonly services: Needs<
      'clock' | 'files' | 'lifecycle' | 'platform' | 'random' | 'screen' | 'setup'
    >,
    private readonly order: TestOrder,
    private readonly addInput: (events: ScriptedEvent[]) => void,
  ) {
    const { project, saves } = services.platform.storage;
    this.files = new GameFiles(project!, saves, services.setup.name);
    this.snapshots = new Snapshots(this.files, this.besideTest(SNAPSHOT_FOLDER), order.snapshots, (stored) =>
      services.platform.session.tell('testNews', { stored }),
    );
  }

  add(name: string, step: LuaFunction): void {
    this.tests.push({ name, step });
  }

  /** Returns once the test wants the game to start. */
  *begin(): Task<ErrorReport | undefined> {
    const { services } = this;
    const report = yield* runScript(services.files, this.order.file, []);
    if (report) return report;
    services.platform.session.tell('testNews', { names: this.tests.map(({ name }) => name) });
    if (this.tests.length === 0) return { message: `${this.order.file}: this file has no tests` };
    this.step();
    services.clock.onVblank(() => this.step());
    return undefined;
  }

  send(line: string): void {
    this.schedule(parseEvent(line));
  }

  /** Gives the frames that the file takes. */
  play(name: string): number {
    const path = this.besideTest(name);
    const { events, recording } = parseInputFile(this.files.read(path), path);
    if (recording) this.startAs(recording);
    // Where the player quit, the test goes on.
    const quit = events.find(({ event }) => event.type === 'key' && event.key === 'f12');
    this.schedule(events.filter(({ frame }) => frame < (quit?.frame ?? Infinity)));
    return quit?.frame ?? recording?.frames ?? (events.at(-1)?.frame ?? 0) + 1;
  }

  picture(name: string, image: Frame | undefined, tolerance: number): void {
    const { width, height, pixels } = image ?? this.services.screen.shown;
    this.snapshots.check(
      name,
      { width, height, pixels: image ? pixels : pixels.map((pixel) => pixel | BLACK) },
      tolerance,
    );
  }

  private startAs({ seed, saves, speed }: Recording): void {
    const { clock, setup, random, platform } = this.services;
    if (clock.frame > 0) throw new Error('a recording must be played before any frame has passed');
    setup.seed = seed;
    setup.speed = speed;
    random.seed(seed);
    for (const [path, content] of saves)
      platform.storage.saves.write({ path, segments: path.split('/') }, content);
  }

  private besideTest(path: string): string {
    return joinPath(folderOf(this.order.file), path);
  }

  private schedule(events: ScriptedEvent[]): void {
    const now = this.services.clock.frame;
    this.addInput(events.map(({ frame, event }) => ({ frame: now + frame, event })));
  }

  private step(): void {
    if (this.isStepping) return;
    this.isStepping = true;
    let hasEnded = false as boolean;
    const step = rawFunction(
      'test',
      () => void (hasEnded = callLua(this.tests[this.order.index].step)[0] === true),
    );
    const report = block(callReporting(step, []));
    // The traceback would show the game, which was only interrupted.
    if (report) this.services.lifecycle.fail({ ...report, traceback: undefined });
    if (hasEnded) {
      this.services.platform.session.tell('testNews', { passed: true });
      this.services.lifecycle.exit(0);
    }
    this.isStepping = false;
  }
}
