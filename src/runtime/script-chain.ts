import { folderOf } from '../base/paths';
import type { GameSetup } from './setup';

type Place = Pick<GameSetup, 'script' | 'directory'>;

/** Which script runs next, as games switch with Engine.run. The run's frames and scripted input go on through that. */
export class ScriptChain {
  /** The frames that passed before the current script began. */
  framesBefore = 0;
  private readonly callers: Place[] = [];

  constructor(private readonly setup: Place & Pick<GameSetup, 'frames' | 'input'>) {}

  get hasCaller(): boolean {
    return this.callers.length > 0;
  }

  switchTo(script: string, comeBack: boolean, framesRun: number): void {
    const { setup } = this;
    if (comeBack) this.callers.push({ script: setup.script, directory: setup.directory });
    this.moveTo({ script, directory: folderOf(script) }, framesRun);
  }

  returnToCaller(framesRun: number): void {
    this.moveTo(this.callers.pop()!, framesRun);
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
