import type { Task } from '../../../../base/task';
import type { Surface } from '../../../../engine/images/surface';
import type { Button, InputEvent } from '../../../../engine/input/events';
import type { GameInput } from '../../../../runtime/game-input';
import type { Needs } from '../../../../runtime/services';

export interface Dialog<Answer> {
  /** Undefined while the dialog is open. */
  readonly answer: Answer | undefined;
  press(button: Button): void;
  /** False leaves the key to work its button of the pad. */
  pressKey(key: string): boolean;
  type(text: string): void;
  draw(surface: Surface): void;
}

export function sendPressesTo(dialog: Dialog<unknown>, input: GameInput): void {
  input.onPress = (event: InputEvent) => {
    if (dialog.answer !== undefined) return;
    if (event.type === 'text') dialog.type(event.text);
    else if (event.type === 'button') dialog.press(event.button);
    else if (event.type === 'key' && !dialog.pressKey(event.key))
      for (const button of input.pad.buttonsOf(event.key)) dialog.press(button);
  };
}

/**
 * Shows a dialog frame by frame until it is answered, over the shown frame or over what `drawBehind` draws.
 * The game sees none of the presses that the dialog takes, and finds both buffers as it left them.
 */
export function* runDialog<Answer>(
  { clock, display, input, screen }: Needs<'clock' | 'display' | 'input' | 'screen'>,
  dialog: Dialog<Answer>,
  drawBehind?: () => void,
): Task<Answer> {
  const { onPress } = input;
  const shown = screen.shown.pixels.slice();
  const drawn = screen.drawn.read().slice();

  sendPressesTo(dialog, input);
  try {
    while (dialog.answer === undefined) {
      screen.drawn.write().set(shown);
      drawBehind?.();
      dialog.draw(screen.drawn);
      yield* display.flip();
      yield* clock.waitVblanks(1);
    }
  } finally {
    input.onPress = onPress;
  }
  screen.drawn.write().set(shown);
  yield* display.flip();
  screen.drawn.write().set(drawn);
  return dialog.answer;
}
