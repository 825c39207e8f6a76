// The speed that a game runs at, and the keys that change it. docs/tools/command-line.md specifies the file that keeps it.
import { toUtf8 } from '../base/encoding';
import { messageOf } from '../base/errors';
import { Field } from '../engine/documents/field';
import { documentText } from '../engine/documents/plain-json';
import type { InputEvent } from '../engine/input/events';
import { MAX_SPEED, MIN_SPEED } from '../engine/input/recording';
import { FRAMES_PER_SECOND } from './clock';
import type { Needs } from './services';

const FILE_NAME = 'vblank-speed.json';
const PATH = `ms0:/${FILE_NAME}`;
const FORMAT = 'vblank-speed';
const VERSION = 1;
const STEPS = [MIN_SPEED, 0.15, 0.2, 0.25, 0.33, 0.4, 0.5, 0.67, 0.8, 1, 1.25, 1.5, 2, 3, MAX_SPEED];
const [SLOWER_KEY, FASTER_KEY] = ['f6', 'f7'];
const SECONDS_ON_SHOW = 2;

export class SpeedControl {
  /** A file that cannot be read may be a newer engine's, and is left as it is. */
  private mayWrite = true;
  private repaintAt = Infinity;

  constructor(
    private readonly services: Needs<
      'clock' | 'display' | 'files' | 'input' | 'overlays' | 'setup' | 'terminal'
    >,
  ) {
    this.reset();
  }

  /** Goes to the speed that the game starts with. */
  reset(): void {
    const { clock, setup } = this.services;
    const remembered = this.recall();
    clock.setSpeed(setup.speed ?? remembered ?? setup.config.speed ?? 1);
  }

  /** Whether the event was for this. A game that reads the keyboard, or has mapped the key, keeps it. */
  take(event: InputEvent): boolean {
    const { clock, input } = this.services;
    if (event.type !== 'key' || !event.down || ![SLOWER_KEY, FASTER_KEY].includes(event.key)) return false;
    if (input.readsDevices || input.pad.buttonsOf(event.key).length > 0) return false;
    const speed =
      event.key === FASTER_KEY
        ? (STEPS.find((step) => step > clock.speed) ?? MAX_SPEED)
        : (STEPS.filter((step) => step < clock.speed).pop() ?? MIN_SPEED);
    clock.setSpeed(speed);
    this.remember(speed);
    this.show(`Speed ${Math.round(speed * 100)}%`);
    return true;
  }

  passVblank(frame: number): void {
    // A script that has stopped flipping would otherwise keep the notice on show.
    if (frame === this.repaintAt) this.services.display.repaint();
  }

  private show(text: string): void {
    const { clock, display, overlays } = this.services;
    overlays.notify(text, SECONDS_ON_SHOW, 'speed');
    display.repaint();
    this.repaintAt = clock.frame + SECONDS_ON_SHOW * FRAMES_PER_SECOND;
  }

  private recall(): number | undefined {
    const { files } = this.services;
    if (files.kind(PATH) === undefined) return undefined;
    try {
      const file = Field.ofJson(documentText(files.read(PATH)));
      file.get('format').oneOf([FORMAT]);
      file.get('version').integer(1, VERSION);
      const { value } = file.get('speed');
      if (typeof value === 'number' && value >= MIN_SPEED && value <= MAX_SPEED) return value;
      throw new Error(`"speed" must be a number from ${MIN_SPEED} to ${MAX_SPEED}`);
    } catch (error) {
      this.mayWrite = false;
      this.warn(`cannot be read, and is left as it is: ${messageOf(error)}`);
      return undefined;
    }
  }

  private remember(speed: number): void {
    if (!this.mayWrite) return;
    try {
      this.services.files.write(
        PATH,
        toUtf8(`${JSON.stringify({ format: FORMAT, version: VERSION, speed })}\n`),
      );
    } catch (error) {
      this.warn(`cannot be written: ${messageOf(error)}`);
    }
  }

  private warn(problem: string): void {
    this.services.terminal.write('stderr', toUtf8(`${FILE_NAME} in the save folder ${problem}\n`));
  }
}
