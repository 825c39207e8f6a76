// Reloads a running game: its engine.json, its assets and its scripts. It knows no API's callbacks.
import { toUtf8 } from '../base/encoding';
import { type ErrorReport, printable } from '../base/error-report';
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

export class Reloader {
  private readonly code: LiveCode;

  /** Made once the scripts have run, and before the game starts. `roots` are what the globals may not lead to. */
  constructor(
    private readonly services: Services,
    private readonly panel: Panel,
    private readonly runMainScript: () => Task<ErrorReport | undefined>,
    roots: Value[],
    entryPoints: () => EntryPoints,
  ) {
    const { assets, files, lifecycle, tuning } = services;
    this.code = new LiveCode(
      files,
      reloadPolicy(assets),
      [...roots, lifecycle.kept, tuning.tables],
      entryPoints,
    );
  }

  *reload(): Task<ErrorReport | undefined> {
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
    const resize = () => screenFit.setBase(configuredSize(config));
    const appliers: { [Key in keyof GameConfig]: () => void } = {
      width: resize,
      height: resize,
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

  private askForRestart(missed: string[]): void {
    if (missed.length === 0) return;
    const { overlays, terminal } = this.services;
    const advice = 'Shift+F5 restarts the game with this edit';
    for (const line of missed) terminal.write('stderr', toUtf8(`engine: ${printable(line)}. ${advice}\n`));
    overlays.notify([...missed.slice(0, MAX_NOTICE_LINES), advice].join('\n'), NOTICE_SECONDS, 'reload');
  }
}
