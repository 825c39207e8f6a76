// The game's bindings, and the player's in their place. docs/guide/input.md specifies what is saved.
import { messageOf } from '../base/errors';
import { decodeText, encodeText } from '../base/encoding';
import type { Plain } from '../engine/documents/plain';
import { loadConfig, saveConfig } from '../engine/documents/saved-config';
import { parseBinding } from '../engine/input/bindings';
import type { Needs } from './services';

const CONFIG_NAME = 'vblank-controls';
const MAX_ACTIONS = 256;
const MAX_BINDINGS = 32;

function check(texts: readonly string[]): void {
  if (texts.length > MAX_BINDINGS) throw new Error(`an action has at most ${MAX_BINDINGS} bindings`);
  texts.forEach(parseBinding);
}

export class PlayerBindings {
  private readonly defaults = new Map<string, readonly string[]>();
  /** As stored, so that what this engine cannot read is written back. */
  private saved: Map<unknown, Plain> | undefined = undefined;

  constructor(private readonly services: Needs<'files' | 'input' | 'terminal'>) {}

  /** The player's choice goes before the game's first, which a reload gives again, but not before a later one. */
  bind(action: string, texts: readonly string[]): void {
    const earlier = this.defaults.get(action);
    if (earlier?.join() === texts.join()) return;
    if (!earlier && this.defaults.size === MAX_ACTIONS)
      throw new Error(`a game has at most ${MAX_ACTIONS} actions`);
    check(texts);
    this.defaults.set(action, texts);
    this.services.input.actions.bind(action, earlier ? texts : (this.chosen(action) ?? texts));
  }

  /** Without `texts` it goes back to the game's. */
  rebind(action: string, texts: readonly string[] | undefined): void {
    check(texts ?? []);
    this.services.input.actions.bind(action, texts ?? this.defaults.get(action)!);
    const saved = this.load();
    if (texts) saved.set(encodeText(action), [...texts]);
    else if (!saved.delete(encodeText(action))) return;
    this.attempt('saved', () => saveConfig(this.services.files, CONFIG_NAME, saved as Plain));
  }

  private chosen(action: string): string[] | undefined {
    const stored = this.load().get(encodeText(action));
    if (stored === undefined) return undefined;
    return this.attempt('read', () => {
      if (!Array.isArray(stored) || !stored.every((text) => typeof text === 'string'))
        throw new Error(`${action} is not a list of names`);
      check(stored);
      return stored.map(decodeText);
    });
  }

  private load(): Map<unknown, Plain> {
    if (this.saved) return this.saved;
    const stored = this.attempt('read', () => loadConfig(this.services.files, CONFIG_NAME));
    return (this.saved = stored instanceof Map ? stored : new Map<unknown, Plain>());
  }

  /** A game must stay playable whatever has become of the file. */
  private attempt<T>(verb: string, action: () => T): T | undefined {
    try {
      return action();
    } catch (error) {
      this.services.terminal.warnOnce(`the player's controls cannot be ${verb}: ${messageOf(error)}`);
      return undefined;
    }
  }
}
