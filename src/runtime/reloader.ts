// Reloads a running game: its engine.json, its assets and its scripts. It knows no API's callbacks.
import { toUtf8 } from '../base/encoding';
import { type ErrorReport, formatReport, printable, sourceExcerpt } from '../base/error-report';
import { messageOf } from '../base/errors';
import type { Task } from '../base/task';
import { type EntryPoints, LiveCode, type Value } from '../lua';
import { configuredSize, type GameConfig, loadGameConfig } from './game-config';
import { DEFAULT_LOGIC_RATE } from './lifecycle';
import type { Panel } from './panel/panel';
import { reloadPolicy } from './reload-policy';
import type { Services } from './services';

const NOTICE_SECONDS = 8;
const MAX_NOTICE_LINES = 3;

export type Outcome = Task<ErrorReport | undefined>;

export class Reloader {
  private readonly code: LiveCode;

  /** Made once the scripts have run, and before the game starts. `roots` are what the globals may not lead to. */
  constructor(
    private readonly services: Services,
    private readonly panel: Panel,
    private readonly runMainScript: () => Outcome,
    roots: Value[],
    entryPoints: () => EntryPoints,
    policy = reloadPolicy(services.assets),
  ) {
    const { files, lifecycle, tuning } = services;
    this.code = new LiveCode(files, policy, [...roots, lifecycle.kept, tuning.tables], entryPoints);
  }

  /** Whether anyone is there to mend a script that has failed. */
  get canRepair(): boolean {
    return !this.services.setup.headless || this.services.setup.watches;
  }

  /** Says whether the scripts were renewed. A loop that has more to do after a reload gives its own `reload`. */
  *reloadIfAsked(reload = () => this.reload()): Task<boolean> {
    if (!this.services.lifecycle.takeReloadRequest()) return false;
    const report = yield* reload();
    this.showOutcome(report);
    return report === undefined;
  }

  /** Shows the error until a reload works. */
  *awaitRepair(first: ErrorReport, reload = () => this.reload()): Task {
    const { platform, clock, lifecycle, input } = this.services;
    for (let report: ErrorReport | undefined = first; report; report = yield* reload()) {
      platform.session.tell('paused', report);
      while (!lifecycle.takeReloadRequest()) {
        yield* clock.waitVblanks(1);
        input.step(0);
      }
    }
    this.showOutcome(undefined);
    platform.session.tell('resumed');
  }

  *reload(): Outcome {
    const problems: string[] = [];
    const missed: string[] = [];
    try {
      missed.push(...this.reloadConfig());
    } catch (error) {
      problems.push(messageOf(error));
    }
    problems.push(...this.services.assets.reloadChanged());
    const report = yield* this.panel.throughReload(this.code.reload(this.runMainScript));
    this.askForRestart([...missed, ...this.code.missed]);
    return report ?? (problems.length > 0 ? { message: problems.join('\n') } : undefined);
  }

  /** Applies the settings that were edited, and names those that need a restart. */
  private reloadConfig(): string[] {
    const { input, lifecycle, platform, screenFit, setup, terminal, window } = this.services;
    const old = setup.config;
    const config = loadGameConfig(platform.storage.root, setup.script, (text) => terminal.warnOnce(text));
    const resize = () => old.player === 'love' || screenFit.setBase(configuredSize(config));
    const appliers: { [Key in keyof GameConfig]: () => void } = {
      width: resize,
      height: resize,
      loveSize: () => undefined,
      resize: () => screenFit.setMode(config.resize ?? 'letterbox'),
      title: () => window.setTitle(config.title ?? setup.name),
      logicRate: () => (lifecycle.logicRate = config.logicRate ?? DEFAULT_LOGIC_RATE),
      keys: () => input.setKeyMap(config.keys),
    };
    const keys = Object.keys({ ...old, ...config }) as (keyof GameConfig)[];
    const edited = keys.filter((key) => JSON.stringify(old[key]) !== JSON.stringify(config[key]));
    for (const key of edited) appliers[key]?.();
    setup.config = {
      ...old,
      ...Object.fromEntries(keys.filter((key) => appliers[key]).map((key) => [key, config[key]])),
    };
    return edited
      .filter((key) => !appliers[key])
      .map((key) => `engine.json: "${key}" is read only at the start`);
  }

  private showOutcome(report: ErrorReport | undefined): void {
    const lines = report && [
      'The reload failed.',
      report.message,
      report.source && sourceExcerpt(report.source),
    ];
    this.services.overlays.problem = lines?.filter(Boolean).join('\n');
    if (report) this.services.terminal.write('stderr', toUtf8(`${formatReport(report)}\n`));
  }

  private askForRestart(missed: string[]): void {
    if (missed.length === 0) return;
    const { overlays, terminal } = this.services;
    const advice = 'Shift+F5 restarts the game with this edit';
    for (const line of missed) terminal.write('stderr', toUtf8(`engine: ${printable(line)}. ${advice}\n`));
    overlays.notify([...missed.slice(0, MAX_NOTICE_LINES), advice].join('\n'), NOTICE_SECONDS, 'reload');
  }
}
