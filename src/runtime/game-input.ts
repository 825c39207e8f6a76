import type { Task } from '../base/task';
import type { Actions } from '../engine/input/actions';
import { type DeviceOwner, Devices } from '../engine/input/devices';
import { type Button, BUTTON_MASKS, type InputEvent } from '../engine/input/events';
import { GamepadMix } from '../engine/input/gamepad-mix';
import { DEFAULT_KEY_MAP, type KeyMap } from '../engine/input/key-map';
import { Pad, type PadState } from '../engine/input/pad';
import { type Clock, FRAMES_PER_SECOND } from './clock';

/** A script that has not waited for this many frames is spinning, or pays no heed to the devices. */
const MAX_FRAMES_PER_STEP = 30;
const MAX_READINGS_PER_STEP = 10_000;

/** All input, scripted and live, on its way to Lua Player's pad and to the devices of new games. */
export class GameInput {
  readonly pad = new Pad();
  /** While set, presses and typed text go here instead of to the game. */
  onPress: ((event: InputEvent) => void) | undefined = undefined;
  /** Sees each event first, and says whether it has taken it. */
  intercept: ((event: InputEvent) => boolean) | undefined = undefined;
  /** The callback loop does the pacing, so reading the pad need not. */
  isInLoop = false;
  /** Whether gamepads also work the pad. */
  mixesGamepads = true;
  private readonly state: Devices;
  private readonly gamepadMix = new GamepadMix();
  private readingsInStep = 0;
  private hasReadDevices = false;
  private readonly lastStep = { frame: -1, waits: -1 };

  constructor(
    private readonly clock: Clock,
    owner: DeviceOwner,
  ) {
    this.state = new Devices(DEFAULT_KEY_MAP, owner);
  }

  /** To be changed. They are read through `devices`. */
  get actions(): Actions {
    return this.state.actions;
  }

  /** As the last step left them. */
  get current(): Devices {
    return this.state;
  }

  /** Whether the game can see keys, rather than only the pad. */
  get readsDevices(): boolean {
    return this.isInLoop || this.hasReadDevices;
  }

  setKeyMap(changes: KeyMap | undefined): void {
    this.pad.keyMap = this.state.pad.keyMap = { ...DEFAULT_KEY_MAP, ...changes };
  }

  /** The devices as they are for the current step: one update of the loop, or until the script has waited. */
  devices(): Devices {
    const { clock, lastStep } = this;
    this.hasReadDevices = true;
    this.readingsInStep++;
    if (clock.waits === lastStep.waits) clock.read();
    else if (clock.frame > lastStep.frame) this.step((clock.frame - lastStep.frame) / FRAMES_PER_SECOND);
    else if (this.readingsInStep > MAX_READINGS_PER_STEP) clock.read();
    return this.state;
  }

  step(seconds: number): Devices {
    this.prolongStep();
    this.state.step(seconds);
    return this.state;
  }

  prolongStep(): void {
    this.readingsInStep = 0;
    this.lastStep.frame = this.clock.frame;
    this.lastStep.waits = this.clock.waits;
  }

  /** A second reading with no vblank in between waits for one, outside the callback loop. */
  *readPad(): Task<PadState> {
    if (this.isInLoop) return this.readPadInStep();
    yield* this.clock.takeTurn('pad');
    return this.pad.read();
  }

  passVblank(frame: number): void {
    this.pad.passVblank(frame);
    // The loop's next step comes however late, and must miss nothing. A callback that spins calls devices().
    const isOverdue =
      (!this.isInLoop || this.readingsInStep > MAX_READINGS_PER_STEP) &&
      frame - this.lastStep.frame > MAX_FRAMES_PER_STEP;
    if (isOverdue) this.step(MAX_FRAMES_PER_STEP / FRAMES_PER_SECOND);
  }

  handle(event: InputEvent): void {
    if (this.intercept?.(event)) return;
    const isPress = event.type === 'text' || ('down' in event && event.down);
    if (!isPress || !this.onPress) {
      this.pad.handle(event);
      this.state.queue(event);
      // A key that is still held from opening a dialog must not type into it.
    } else if (!('isRepeat' in event && event.isRepeat)) this.onPress(event);
    if (this.mixesGamepads) for (const result of this.gamepadMix.translate(event)) this.handle(result);
  }

  private readPadInStep(): PadState {
    const { pad, padButtons } = this.devices();
    const tapped = [...padButtons.pressed].reduce((all, button) => all | BUTTON_MASKS[button as Button], 0);
    return { buttons: pad.held() | tapped, ...pad.stickPosition() };
  }
}
