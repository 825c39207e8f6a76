import type { GameFiles } from '../../engine/files/game-files';
import type { ErrorReport } from '../../base/error-report';
import type { Task } from '../../base/task';
import { callReporting } from '../run';
import { globals } from '../state';
import { gameModules, loadedModules, requireFunction } from '../library/package';
import type { Value } from '../values/value';
import { Baseline, Merge, type ObjectPolicy } from './merge';
import { Survey } from './survey';

/** The scripts of a running game, which can be run again without losing its state. */
export class LiveCode {
  private readonly baseline: Baseline;
  private readonly roots: Value[];
  private isReloading = false;

  /** Made once the scripts have run, and before the game changes anything. */
  constructor(
    private readonly files: GameFiles,
    policy: ObjectPolicy,
    otherRoots: Value[],
  ) {
    this.roots = [globals, loadedModules, ...otherRoots];
    this.baseline = new Baseline(policy);
    this.baseline.extend(new Survey(this.roots));
    gameModules.onLoaded = (module) => {
      if (!this.isReloading)
        this.baseline.extend(new Survey([module], (table) => this.baseline.tables.has(table)));
    };
  }

  /** After a failure every table and variable is as it was. */
  *reload(runMainScript: () => Task<ErrorReport | undefined>): Task<ErrorReport | undefined> {
    const before = new Survey(this.roots);
    const modules = [...gameModules.paths].filter(([name]) => loadedModules.get(name) !== undefined);
    for (const [name] of modules) loadedModules.set(name, undefined);
    this.isReloading = true;
    let report = yield* runMainScript();
    // Those that the game required later on, unless they have since been deleted.
    for (const [name, path] of modules)
      if (this.files.kind(path)) report ??= yield* callReporting(requireFunction, [name]);
    this.isReloading = false;
    if (report) before.restore();
    else new Merge(this.baseline, before, this.roots).run();
    return report;
  }
}
