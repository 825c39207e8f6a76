import type { GameFiles } from '../../engine/files/game-files';
import { decodeText, encodeText } from '../../base/encoding';
import type { ErrorReport } from '../../base/error-report';
import type { Task } from '../../base/task';
import { callReporting } from '../run';
import { callSite } from '../call-site';
import { globals } from '../state';
import { gameModules, loadedModules, requireFunction } from '../library/package';
import { fileSources } from '../source/load';
import type { Value } from '../values/value';
import { Baseline } from './baseline';
import { ClockReadings } from './clock-readings';
import { Edits, type Sources } from './edits';
import { isEngineObject, journal, Run } from './journal';
import { Merge } from './merge';
import { type EntryPoints, missedEdits } from './missed-edits';
import type { ObjectPolicy } from './objects';
import { Survey } from './survey';

/** Told, once a reload is over, which engine objects the game still has. */
type AfterReload = (kept: ReadonlySet<object>) => void;

/** Set while the scripts run again. What they add to something older, and the reload then drops, has to undo itself. */
export const reloading: { afterwards?: AfterReload[] } = {};

/** The scripts of a running game, which can be run again without losing its state. */
export class LiveCode {
  /** The edits of the last reload that only a restart can apply. */
  missed: string[] = [];
  private readonly baseline: Baseline;
  private readonly roots: Value[];
  /** As the last run that worked had them. */
  private sources: Sources = new Map();
  private isReloading = false;

  /** Made once the scripts have run, and before the game changes anything. */
  constructor(
    private readonly files: GameFiles,
    policy: ObjectPolicy,
    otherRoots: Value[],
    private readonly entryPoints: () => EntryPoints,
  ) {
    journal.isOn = false;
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
    const oldSources = (this.sources = new Map([...fileSources, ...this.sources]));
    const lastRun = journal.run;
    const readsClock = () => new ClockReadings(fileSources.values()).isIn(callSite().source);
    journal.run = new Run({ position: () => encodeText(callSite().position), readsClock });
    this.missed = [];
    const afterwards: AfterReload[] = (reloading.afterwards = []);
    const report = yield* this.runAgain(runMainScript);
    reloading.afterwards = undefined;
    if (report) {
      journal.run = lastRun;
      before.restore();
      this.tell(afterwards);
      return report;
    }
    this.sources = new Map(fileSources);
    const edits = new Edits(oldSources, this.sources);
    const [was, now] = [oldSources, this.sources].map((sources) => new ClockReadings(sources.values()));
    const onlyReadsClock = (name: string) =>
      now.sourceOf(name) !== undefined && now.sourceOf(name) === was.sourceOf(name);
    const merge = new Merge(this.baseline, before, this.roots, edits, onlyReadsClock);
    yield* merge.run();
    this.tell(afterwards);
    const inCode = edits.isEmpty
      ? []
      : missedEdits(new Survey(this.roots), edits, merge.changes, this.entryPoints());
    this.missed = [...new Set([...merge.objects.problems, ...inCode])].map(decodeText);
    return undefined;
  }

  private tell(listeners: AfterReload[]): void {
    if (listeners.length === 0) return;
    const objects = [...new Survey(this.roots).objects].filter(isEngineObject);
    const kept = new Set(objects.map(({ content }) => content));
    for (const listener of listeners) listener(kept);
  }

  private *runAgain(runMainScript: () => Task<ErrorReport | undefined>): Task<ErrorReport | undefined> {
    const modules = [...gameModules.paths].filter(([name]) => loadedModules.get(name) !== undefined);
    for (const [name] of modules) loadedModules.set(name, undefined);
    this.isReloading = journal.isOn = true;
    let report = yield* runMainScript();
    // Those that the game required later on, unless they have since been deleted.
    for (const [name, path] of modules)
      if (this.files.kind(path)) report ??= yield* callReporting(requireFunction, [name]);
    this.isReloading = journal.isOn = false;
    return report;
  }
}
