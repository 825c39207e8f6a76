import type { Task } from '../../base/task';
import type { Surface } from '../../engine/images/surface';
import type { InputEvent } from '../../engine/input/events';
import { evaluate, tableNames, type Value } from '../../lua';
import { MEGABYTE } from '../../base/memory';
import { decodeText } from '../../base/encoding';
import { drawPanel } from './draw-panel';
import { FrameMeter } from './frame-meter';
import { Prompt } from './prompt';
import { adjust, valueText } from './tuning';
import { system } from '../../base/system';
import type { Needs } from '../services';

const REPEATING_KEYS = ['left', 'right', 'up', 'down', 'backspace', 'delete'];
// In vblanks.
const REPEAT_DELAY = 20;
const REPEAT_INTERVAL = 3;
const MAX_UNPAINTED_FRAMES = 6;
const SHIFTED_STEPS = 10;

/** The developer panel that F9 opens. It takes the keyboard, and leaves the mouse and gamepads to the game. */
export class Panel {
  private readonly prompt = new Prompt((line, show) => evaluate(line, this.services.setup.script, show));
  /** The keys whose press the game has not seen, and the vblank of that press. */
  private readonly held = new Map<string, number>();
  private readonly edits: (() => void)[] = [];
  private isEditing = false;
  private selected: number | undefined = undefined;
  private names: Map<Value, string> | undefined = undefined;
  private repaintAt = Infinity;

  constructor(
    private readonly services: Needs<'clock' | 'display' | 'overlays' | 'platform' | 'setup' | 'tuning'>,
  ) {}

  /** Set while the panel is open. */
  private get meter(): FrameMeter | undefined {
    return this.services.display.meter;
  }

  /** Whether the event was for the panel. */
  take(event: InputEvent): boolean {
    if (event.type === 'key' && !event.down) return this.held.delete(event.key);
    if (event.type === 'key' && (this.meter || event.key === 'f9')) {
      const { key } = event;
      this.held.set(key, this.services.clock.frame);
      if (key === 'f9' || key === 'escape') this.toggle();
      else this.queuePress(key);
      return true;
    }
    if (event.type !== 'text' || !this.meter) return false;
    this.edits.push(() => {
      this.selected = undefined;
      this.prompt.type(event.text);
    });
    return true;
  }

  passVblank(frame: number): void {
    // A line at the prompt may itself wait for a vblank.
    if (this.repaintAt === Infinity || this.isEditing) return;
    for (const [key, since] of this.meter ? this.held : []) {
      const late = frame - since - REPEAT_DELAY;
      if (late >= 0 && late % REPEAT_INTERVAL === 0 && REPEATING_KEYS.includes(key)) this.queuePress(key);
    }
    this.isEditing = true;
    // A script that has stopped flipping would otherwise leave the panel as it was.
    const needsPaint = frame >= this.repaintAt;
    const work = (): void => {
      for (const edit of this.edits.splice(0)) edit();
      if (needsPaint) this.services.display.repaint();
    };
    if (this.meter) this.meter.during('panel', work);
    else work();
    if (needsPaint && !this.meter) this.repaintAt = Infinity;
    this.isEditing = false;
  }

  *throughReload<Failure>(reload: Task<Failure | undefined>): Task<Failure | undefined> {
    const failure = yield* this.services.tuning.throughReload(reload);
    this.names = undefined;
    return failure;
  }

  private toggle(): void {
    const { clock, overlays, display } = this.services;
    this.meter?.stop();
    display.meter = this.meter ? undefined : new FrameMeter(clock);
    overlays.drawOnTop = this.meter && ((target) => this.draw(target));
    this.repaintAt = clock.frame;
    this.names = undefined;
  }

  private queuePress(key: string): void {
    const steps = this.held.has('lshift') || this.held.has('rshift') ? SHIFTED_STEPS : 1;
    this.edits.push(() => this.press(key, steps));
  }

  private press(key: string, steps: number): void {
    const values = this.services.tuning.list();
    if (key === 'tab') this.selected = this.selected === undefined && values.length > 0 ? 0 : undefined;
    else if (this.selected === undefined || this.selected >= values.length) this.prompt.press(key);
    else if (key === 'left' || key === 'right')
      adjust(values[this.selected], key === 'left' ? -steps : steps);
    else if (key === 'up' || key === 'down')
      this.selected = (this.selected + (key === 'up' ? values.length - 1 : 1)) % values.length;
  }

  private draw(target: Surface): void {
    const values = this.services.tuning.list().map((tunable) => {
      const { table, key } = tunable;
      const owner = (this.names ??= tableNames(this.services.setup.script)).get(table);
      return { label: decodeText(owner ? `${owner}.${key}` : key), text: valueText(tunable) };
    });
    if (this.selected !== undefined && this.selected >= values.length) this.selected = undefined;
    drawPanel(target, {
      frames: this.meter!.frames,
      hasWindow: this.services.platform.display.busyTime !== undefined,
      megabytes: {
        game: system.heap.used() / MEGABYTE,
        process: (this.services.platform.processMemory?.() ?? system.heap.used()) / MEGABYTE,
      },
      values,
      selected: this.selected,
      prompt: this.prompt,
    });
    this.repaintAt = this.services.clock.frame + MAX_UNPAINTED_FRAMES;
  }
}
