import { type Binding, parseBinding, PRESS_POINT } from './bindings';
import type { Buttons } from './buttons';
import type { Devices } from './devices';

/** Lower than the press point, so that a stick which trembles there presses once. */
const RELEASE_POINT = 0.4;

/** Names of the game's own, each worked by any of its bindings. */
export class Actions {
  private readonly bound = new Map<string, { texts: readonly string[]; bindings: Binding[] }>();
  /** What scripted input holds by its name, in lower case. */
  private readonly forced = new Set<string>();

  constructor(
    private readonly devices: Devices,
    readonly buttons: Buttons,
  ) {}

  /** In the order in which they were first bound. */
  names(): string[] {
    return [...this.bound.keys()];
  }

  bindingsOf(name: string): readonly string[] | undefined {
    return this.bound.get(name)?.texts;
  }

  /** What is held already makes it down, but not pressed. */
  bind(name: string, texts: readonly string[]): void {
    this.bound.set(name, { texts, bindings: texts.map(parseBinding) });
    this.buttons.setSilently(name, this.isPushed(name));
  }

  /** False if there is no such action. */
  force(name: string, down: boolean): boolean {
    this.forced[down ? 'add' : 'delete'](name.toLowerCase());
    return this.names().some((known) => known.toLowerCase() === name.toLowerCase());
  }

  /** From 0 to 1. A tap shorter than a step counts in full for that step. */
  value(name: string): number {
    return this.strength(name) || Number(this.buttons.pressed.has(name));
  }

  /** Call after each event, so that no tap is missed. */
  update(): void {
    for (const name of this.bound.keys()) this.buttons.set(name, this.isPushed(name));
  }

  private strength(name: string): number {
    if (this.forced.size > 0 && this.forced.has(name.toLowerCase())) return 1;
    return this.bound.get(name)!.bindings.reduce((value, read) => Math.max(value, read(this.devices)), 0);
  }

  private isPushed(name: string): boolean {
    return this.strength(name) >= (this.buttons.isHeld(name) ? RELEASE_POINT : PRESS_POINT);
  }
}
