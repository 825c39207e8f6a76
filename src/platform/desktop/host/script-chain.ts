import { posix } from 'node:path';
import { loadGameConfig } from '../../../runtime/game-config';
import { warn } from './terminal';
import { openRoot } from '../files/root';
import type { DesktopSetup } from '../protocol';

type Place = Pick<DesktopSetup, 'script' | 'directory'>;

/** Which script runs next, as games switch with Engine.run. The run's frames and scripted input go on through that. */
export class ScriptChain {
  /** The frames that passed before the current script began. */
  framesBefore = 0;
  private readonly callers: Place[] = [];

  constructor(readonly setup: DesktopSetup) {}

  get hasCaller(): boolean {
    return this.callers.length > 0;
  }

  switchTo(script: string, comeBack: boolean, framesRun: number): void {
    const { setup } = this;
    if (comeBack) this.callers.push({ script: setup.script, directory: setup.directory });
    this.moveTo({ script, directory: posix.dirname(script) }, framesRun);
  }

  returnToCaller(framesRun: number): void {
    this.moveTo(this.callers.pop()!, framesRun);
  }

  /** Throws if the script's engine.json has become faulty. */
  readConfig(): void {
    this.setup.config = loadGameConfig(openRoot(this.setup.root), this.setup.script, warn);
  }

  private moveTo(place: Place, framesRun: number): void {
    const { setup } = this;
    // The switch takes a frame, so that --frames also ends scripts that only ever switch.
    const passed = framesRun + 1;
    this.framesBefore += passed;
    Object.assign(setup, place);
    if (setup.frames !== undefined) setup.frames -= passed;
    setup.input = setup.input
      .filter(({ frame }) => frame >= passed)
      .map(({ frame, event }) => ({ frame: frame - passed, event }));
  }
}
