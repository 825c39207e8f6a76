import type { Surface } from '../../../../engine/images/surface';
import type { Button } from '../../../../engine/input/events';
import type { Line } from '../lettering';
import type { Dialog } from './dialog';
import { bodyText, CONTENT_WIDTH, drawCentred, drawKey, drawPanel, KEY_HEIGHT, LINE_HEIGHT } from './look';

export type MessageAnswer = 'yes' | 'no' | 'back';

const VISIBLE_LINES = 11;
const CHOICE_WIDTH = 80;
const GAP = 8;

/** A message to dismiss, or a question with Yes and No. */
export class MessageDialog implements Dialog<MessageAnswer> {
  answer: MessageAnswer | undefined = undefined;
  private choice: MessageAnswer;
  private readonly lines: Line[];
  private firstLine = 0;

  constructor(
    message: string,
    private readonly asks: boolean,
  ) {
    this.lines = bodyText().wrap(message.replace(/\r\n?/g, '\n'), CONTENT_WIDTH);
    this.choice = asks ? 'yes' : 'back';
  }

  press(button: Button): void {
    if (button === 'cross' || button === 'start') this.answer = this.choice;
    else if (button === 'circle') this.answer = 'back';
    else if (button === 'left' && this.asks) this.choice = 'yes';
    else if (button === 'right' && this.asks) this.choice = 'no';
    else if (button === 'up' && this.firstLine > 0) this.firstLine--;
    else if (button === 'down' && this.firstLine + VISIBLE_LINES < this.lines.length) this.firstLine++;
  }

  pressKey(key: string): boolean {
    if (key === 'escape') this.press('circle');
    else if (key === 'enter') this.press('cross');
    return this.answer !== undefined;
  }

  type(text: string): void {
    if (!this.asks) return;
    if (/^y(es)?$/i.test(text)) this.answer = 'yes';
    else if (/^no?$/i.test(text)) this.answer = 'no';
  }

  draw(surface: Surface): void {
    const visible = this.lines.slice(this.firstLine, this.firstLine + VISIBLE_LINES);
    const textHeight = visible.length * LINE_HEIGHT + GAP;
    const scrolling = visible.length < this.lines.length ? '↑↓ Scroll     ' : '';
    const hint = `${scrolling}${this.asks ? '←→ Choose     ' : ''}✕ or Enter: OK     ○ or Esc: back`;
    const { y } = drawPanel(surface, textHeight + KEY_HEIGHT, [hint]);
    const middle = surface.width / 2;
    visible.forEach(({ text }, index) =>
      drawCentred(surface, bodyText(), middle, y + (index + 1) * LINE_HEIGHT - 4, text),
    );
    const drawChoice = (x: number, label: string, answer: MessageAnswer): void =>
      drawKey(surface, x, y + textHeight, CHOICE_WIDTH, label, this.choice === answer);
    if (!this.asks) return drawChoice(middle - CHOICE_WIDTH / 2, 'OK', 'back');
    drawChoice(middle - CHOICE_WIDTH - GAP, 'Yes', 'yes');
    drawChoice(middle + GAP, 'No', 'no');
  }
}
