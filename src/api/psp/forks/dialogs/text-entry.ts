import { fillRect } from '../../../../engine/images/shapes';
import type { Surface } from '../../../../engine/images/surface';
import type { Button } from '../../../../engine/input/events';
import { clamp } from '../../../../base/numbers';
import type { Dialog } from './dialog';
import {
  ACCENT,
  bodyText,
  CONTENT_WIDTH,
  drawKey,
  drawPanel,
  INK,
  KEY_HEIGHT,
  LINE_HEIGHT,
  WELL,
} from './look';

export interface EnteredText {
  /** The first text again, if the player cancelled. */
  text: string;
  cancelled: boolean;
}

const PAGES = [
  ['1234567890', 'abcdefghij', 'klmnopqrst', 'uvwxyz .-_'],
  ['1234567890', 'ABCDEFGHIJ', 'KLMNOPQRST', 'UVWXYZ .-_'],
  ['!?,:;\'"/\\|', '@#$%&*+=^~', '()[]{}<>`ß', 'áàäçéèñöüú'],
];
const [COLUMNS, ROWS] = [10, 4];
const KEY_WIDTH = CONTENT_WIDTH / COLUMNS;
const MAX_TEXT_LENGTH = 128;
const TITLE_LINES = 3;
const FIELD_HEIGHT = 22;
const GAP = 6;
const HINTS = [
  'Type, or pick with the pad:  △ Add     □ Delete     Select: other keys     L R: cursor',
  '✕ or Enter: OK     ○ or Esc: cancel',
];

/** A line of text, typed or picked from keys on the screen. Cross always accepts, so it never traps a player. */
export class TextDialog implements Dialog<EnteredText> {
  answer: EnteredText | undefined = undefined;
  private readonly title: string[];
  private characters: string[];
  private cursor: number;
  /** The first text is selected, so that typing replaces it. */
  private selected = true;
  private page = 0;
  private column = 0;
  private row = 1;

  constructor(
    title: string,
    private readonly firstText: string,
    private readonly digitsOnly = false,
  ) {
    this.title = bodyText()
      .wrap(title, CONTENT_WIDTH)
      .slice(0, TITLE_LINES)
      .map(({ text }) => text);
    this.characters = [...firstText];
    this.cursor = this.characters.length;
    if (digitsOnly) this.row = 0;
  }

  press(button: Button): void {
    if (button === 'cross' || button === 'start')
      this.answer = { text: this.characters.join(''), cancelled: false };
    else if (button === 'circle') this.answer = { text: this.firstText, cancelled: true };
    else if (button === 'triangle') this.type(PAGES[this.page][this.row][this.column]);
    else if (button === 'square') this.erase(this.cursor - 1);
    else if (button === 'select') this.page = (this.page + 1) % PAGES.length;
    else if (button === 'ltrigger') this.moveCursor(this.cursor - 1);
    else if (button === 'rtrigger') this.moveCursor(this.cursor + 1);
    else if (button === 'left') this.column = (this.column + COLUMNS - 1) % COLUMNS;
    else if (button === 'right') this.column = (this.column + 1) % COLUMNS;
    else if (button === 'up') this.row = (this.row + ROWS - 1) % ROWS;
    else if (button === 'down') this.row = (this.row + 1) % ROWS;
  }

  /** No key works the pad here: letters arrive as text. */
  pressKey(key: string): boolean {
    if (key === 'enter' || key === 'kpenter') this.press('cross');
    else if (key === 'escape') this.press('circle');
    else if (key === 'backspace') this.erase(this.cursor - 1);
    else if (key === 'delete') this.erase(this.cursor);
    else if (key === 'left') this.moveCursor(this.cursor - 1);
    else if (key === 'right') this.moveCursor(this.cursor + 1);
    else if (key === 'home') this.moveCursor(0);
    else if (key === 'end') this.moveCursor(Infinity);
    return true;
  }

  type(text: string): void {
    const allowed = [...text.replace(this.digitsOnly ? /\D/g : /\p{Cc}/gu, '')];
    if (allowed.length === 0) return;
    if (this.selected) this.characters = [];
    this.moveCursor(this.cursor);
    const fitting = allowed.slice(0, Math.max(MAX_TEXT_LENGTH - this.characters.length, 0));
    this.characters.splice(this.cursor, 0, ...fitting);
    this.cursor += fitting.length;
  }

  draw(surface: Surface): void {
    const titleHeight = this.title.length * LINE_HEIGHT + GAP;
    const keysTop = titleHeight + FIELD_HEIGHT + GAP;
    const { x, y } = drawPanel(surface, keysTop + ROWS * KEY_HEIGHT, HINTS);
    this.title.forEach((line, index) =>
      bodyText().draw(surface, x, y + (index + 1) * LINE_HEIGHT - 4, line, INK),
    );
    this.drawField(surface, x, y + titleHeight);
    PAGES[this.page].forEach((keys, row) =>
      [...keys].forEach((key, column) => {
        const chosen = row === this.row && column === this.column;
        drawKey(
          surface,
          x + column * KEY_WIDTH,
          y + keysTop + row * KEY_HEIGHT,
          KEY_WIDTH,
          key.replace(' ', '␣'),
          chosen,
        );
      }),
    );
  }

  private drawField(surface: Surface, x: number, y: number): void {
    const lettering = bodyText();
    const room = CONTENT_WIDTH - 2 * GAP;
    const slice = (start: number, end: number): string => this.characters.slice(start, end).join('');
    let [start, end] = [this.cursor, this.cursor];
    while (start > 0 && lettering.measure(slice(start - 1, end)) <= room) start--;
    while (end < this.characters.length && lettering.measure(slice(start, end + 1)) <= room) end++;

    const toCursor = lettering.measure(slice(start, this.cursor));
    fillRect(surface, x, y, CONTENT_WIDTH, FIELD_HEIGHT, WELL);
    if (this.selected) fillRect(surface, x + GAP, y + 3, toCursor, LINE_HEIGHT, ACCENT);
    lettering.draw(surface, x + GAP, y + LINE_HEIGHT, slice(start, end), INK);
    fillRect(surface, x + GAP + toCursor, y + 3, 1, LINE_HEIGHT, INK);
  }

  private moveCursor(position: number): void {
    this.selected = false;
    this.cursor = clamp(position, 0, this.characters.length);
  }

  private erase(position: number): void {
    if (position >= 0) this.characters.splice(position, 1);
    this.moveCursor(position);
  }
}
