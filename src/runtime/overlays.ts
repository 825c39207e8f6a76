// What the engine draws over a game. It goes on a copy, so that the game's own buffers stay as it left them.
import { blit } from '../engine/images/blit';
import { BLACK, packColor, WHITE } from '../engine/images/color';
import { clear, fillRect } from '../engine/images/shapes';
import { Surface } from '../engine/images/surface';
import { CELL_SIZE, printText } from '../engine/fonts/print';
import { wrapCells } from '../engine/fonts/wrap-cells';
import { FRAMES_PER_SECOND } from './clock';

const PADDING = 4;
const LINE_HEIGHT = 10;
const MAX_NOTIFICATIONS = 8;
const PANEL = packColor(28, 24, 48);
const PROBLEM = packColor(168, 40, 56);

/** Draws lines on a panel at one side or in the middle, and gives its height. */
function drawPanel(
  target: Surface,
  text: string,
  side: 'left' | 'right' | 'middle',
  y: number,
  color: number,
): number {
  const columns = Math.max(Math.floor((target.width - 4 * PADDING) / CELL_SIZE), 1);
  const lines = wrapCells(text, columns, Math.floor(target.height / LINE_HEIGHT));
  const width = Math.max(0, ...lines.map((line) => line.length)) * CELL_SIZE + 2 * PADDING;
  const height = lines.length * LINE_HEIGHT + 2 * PADDING - (LINE_HEIGHT - CELL_SIZE);
  const x = { left: PADDING, right: target.width - PADDING - width, middle: (target.width - width) >> 1 }[
    side
  ];
  if (side === 'middle') y = Math.max((target.height - height) >> 1, 0);
  fillRect(target, x, y, width, height, color);
  lines.forEach((line, row) => printText(target, x + PADDING, y + PADDING + row * LINE_HEIGHT, line, WHITE));
  return height + PADDING;
}

export class Overlays {
  debugText: string | undefined = undefined;
  /** Why the last reload failed. */
  problem: string | undefined = undefined;
  /** What the player is being asked. */
  question: string | undefined = undefined;
  drawOnTop: ((target: Surface) => void) | undefined = undefined;
  private notifications: { text: string; lastFrame: number; topic?: string }[] = [];
  private shaking = { pixels: 0, frames: 0, lastFrame: 0 };
  private copy: Surface | undefined = undefined;

  constructor(private readonly clock: { readonly frame: number }) {}

  /** A notice with a topic replaces the last one on that topic. */
  notify(text: string, seconds: number, topic?: string): void {
    const lastFrame = this.clock.frame + seconds * FRAMES_PER_SECOND;
    const others = this.notifications.filter((other) => topic === undefined || other.topic !== topic);
    this.notifications = [...others, { text, lastFrame, topic }].slice(-MAX_NOTIFICATIONS);
  }

  shake(pixels: number, seconds: number): void {
    const frames = seconds * FRAMES_PER_SECOND;
    this.shaking = { pixels, frames, lastFrame: this.clock.frame + frames };
  }

  /** The frame itself, unless there is something to draw over it. */
  over(frame: Surface): Surface {
    const now = this.clock.frame;
    if (this.notifications.length > 0)
      this.notifications = this.notifications.filter(({ lastFrame }) => lastFrame > now);
    const isShaking = this.shaking.lastFrame > now;
    const hasText = this.notifications.length > 0 || this.debugText || this.problem || this.question;
    if (!isShaking && !hasText && !this.drawOnTop) return frame;

    const { width, height } = frame;
    if (this.copy?.width !== width || this.copy.height !== height) this.copy = new Surface(width, height);
    const { copy } = this;
    // The golden angle scatters the directions without drawing on the game's random numbers.
    const reach = isShaking
      ? (this.shaking.pixels * (this.shaking.lastFrame - now)) / this.shaking.frames
      : 0;
    if (isShaking) clear(copy, BLACK);
    blit(
      copy,
      Math.round(reach * Math.cos(now * 2.4)),
      Math.round(reach * Math.sin(now * 2.4)),
      frame,
      0,
      0,
      width,
      height,
      false,
    );

    const top = PADDING + (this.problem ? drawPanel(copy, this.problem, 'left', PADDING, PROBLEM) : 0);
    if (this.debugText) drawPanel(copy, this.debugText, 'left', top, PANEL);
    this.notifications.reduce((y, { text }) => y + drawPanel(copy, text, 'right', y, PANEL), top);
    if (this.question) drawPanel(copy, this.question, 'middle', 0, PANEL);
    this.drawOnTop?.(copy);
    return copy;
  }
}
