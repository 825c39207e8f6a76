// A question to the player, drawn over the game, which waits for the answer.
import { toUtf8 } from '../../../base/encoding';
import { printable } from '../../../base/error-report';
import { modulo } from '../../../base/numbers';
import type { Task } from '../../../base/task';
import type { InputEvent } from '../../../engine/input/events';
import type { LoveNeeds } from '../services';

export interface Question {
  text: string;
  buttons: readonly string[];
  /** Those that are chosen at first, and by Escape. They count from 0, and -1 is none. */
  first: number;
  escape: number;
}

const MEANINGS: Partial<Record<string, string>> = {
  kpenter: 'enter',
  space: 'enter',
  cross: 'enter',
  start: 'enter',
  circle: 'escape',
  tab: 'right',
};

function meaningOf(event: InputEvent): string {
  if (event.type === 'mouseButton') return 'enter';
  const name = event.type === 'key' ? event.key : 'button' in event ? event.button : '';
  return MEANINGS[name] ?? name;
}

export type Asking = LoveNeeds<'clock' | 'display' | 'input' | 'overlays' | 'setup' | 'terminal'>;

/** Gives the number of the button. With nobody to ask, it prints the question and takes the first choice. */
export function* ask(services: Asking, { text, buttons, first, escape }: Question): Task<number> {
  const { clock, display, input, overlays, setup, terminal } = services;
  if (setup.headless && !setup.isPaced) {
    terminal.write('stderr', toUtf8(`${text.split('\n').map(printable).join('\n')}\n`));
    return first;
  }
  let chosen = first;
  let isAnswered = false as boolean;
  input.onPress = (event) => {
    const meaning = isAnswered ? '' : meaningOf(event);
    if (meaning === 'left' || meaning === 'right')
      chosen = modulo(chosen + (meaning === 'left' ? -1 : 1), buttons.length);
    if (meaning === 'escape') chosen = escape;
    isAnswered ||= meaning === 'enter' || meaning === 'escape';
  };
  while (!isAnswered) {
    const row = buttons.map((button, at) => (at === chosen ? `[${button}]` : ` ${button} `)).join(' ');
    overlays.question = `${text}\n\n${row}\n${buttons.length > 1 ? 'Left and Right choose. ' : ''}Press Enter.`;
    display.repaint();
    yield* clock.waitVblanks(1);
  }
  input.onPress = overlays.question = undefined;
  return chosen;
}
