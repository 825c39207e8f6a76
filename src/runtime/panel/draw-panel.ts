// Draws the developer panel at the top of the screen. On a small screen each part gets fewer rows.
import { FRAME_TIME } from '../clock';
import { packColor, WHITE } from '../../engine/images/color';
import { fillRect } from '../../engine/images/shapes';
import type { Surface } from '../../engine/images/surface';
import { CELL_SIZE, printText } from '../../engine/fonts/print';
import { wrapCells } from '../../engine/fonts/wrap-cells';
import { type FrameTimes, PARTS } from './frame-meter';
import type { Prompt } from './prompt';

export interface PanelView {
  frames: readonly FrameTimes[];
  hasWindow: boolean;
  megabytes: { game: number; process: number };
  values: { label: string; text: string }[];
  /** The value that has the keyboard, which the prompt has otherwise. */
  selected: number | undefined;
  prompt: Prompt;
}

type Row = (y: number) => void;

const MARGIN = 2;
const ROW_HEIGHT = 10;
const GRAPH_ROWS = 3;
const MAX_VALUE_ROWS = 8;
const MAX_OUTPUT_ROWS = 6;
const FRAMES_AVERAGED = 30;
const GREY = packColor(160, 160, 180);
const HIGHLIGHT = packColor(64, 60, 120);
const PART_COLORS = {
  lua: packColor(110, 180, 255),
  draw: packColor(120, 220, 120),
  present: packColor(255, 190, 80),
};
const OUTPUT_COLORS = { typed: GREY, result: WHITE, error: packColor(255, 120, 120) };

const columnsOf = ({ width }: Surface): number => Math.max(Math.floor((width - 2 * MARGIN) / CELL_SIZE), 3);

function figureRows(target: Surface, { frames, megabytes, hasWindow }: PanelView): Row[] {
  const recent = frames.slice(-FRAMES_AVERAGED);
  const mean = (part: keyof FrameTimes): number =>
    recent.reduce((sum, times) => sum + times[part], 0) / recent.length;
  const time = (part: keyof FrameTimes): string => (recent.length > 0 ? mean(part).toFixed(2) : '-');
  const figures: [string, number][] = [
    ...PARTS.map((part): [string, number] => [`${part} ${time(part)}`, PART_COLORS[part]]),
    [hasWindow ? `window ${time('window')} ms` : 'ms', GREY],
    [`${recent.length > 0 ? Math.round(1000 / mean('whole')) : '-'} fps`, WHITE],
    [`game ${megabytes.game.toFixed(1)} MB`, WHITE],
    [`process ${megabytes.process.toFixed(0)} MB`, GREY],
  ];
  const lines: { column: number; text: string; color: number }[][] = [];
  let column = Infinity;
  for (const [text, color] of figures) {
    if (column + text.length > columnsOf(target)) {
      lines.push([]);
      column = 0;
    }
    lines.at(-1)!.push({ column, text, color });
    column += text.length + 2;
  }
  return lines.map((line) => (y) => {
    for (const { column, text, color } of line)
      printText(target, MARGIN + column * CELL_SIZE, y, text, color);
  });
}

/** A bar for each frame. The line at the top is the time that a frame may take. */
function drawGraph(target: Surface, top: number, frames: readonly FrameTimes[]): void {
  const height = GRAPH_ROWS * ROW_HEIGHT - 3;
  const width = target.width - 2 * MARGIN;
  const barWidth = Math.ceil(width / 120);
  fillRect(target, MARGIN, top, width, 1, GREY);
  frames.slice(-Math.floor(width / barWidth)).forEach((times, at) => {
    let [sum, level] = [0, 0];
    for (const part of PARTS) {
      sum += times[part];
      const next = Math.min(Math.ceil((sum / FRAME_TIME) * height), height);
      fillRect(
        target,
        MARGIN + at * barWidth,
        top + height - next,
        barWidth,
        next - level,
        PART_COLORS[part],
      );
      level = next;
    }
  });
}

function valueRows(target: Surface, { values, selected }: PanelView, count: number): Row[] {
  const first = Math.max((selected ?? 0) - count + 1, 0);
  const widest = Math.max(0, ...values.map(({ label }) => label.length));
  return values.slice(first, first + count).map(({ label, text }, at) => (y) => {
    const room = Math.max(Math.min(widest, columnsOf(target) - text.length - 1), 1);
    if (first + at === selected) fillRect(target, 0, y - 1, target.width, ROW_HEIGHT, HIGHLIGHT);
    printText(
      target,
      MARGIN,
      y,
      (label.length > room ? label.replace(/^\w+\./, '') : label).slice(0, room),
      GREY,
    );
    printText(target, MARGIN + (room + 1) * CELL_SIZE, y, text, WHITE);
  });
}

function outputRows(target: Surface, { output }: Prompt, count: number): Row[] {
  const rows = output.slice(-MAX_OUTPUT_ROWS).flatMap(({ text, kind }) =>
    wrapCells(text, columnsOf(target), Math.max(count, 1)).map(
      (line): Row =>
        (y) =>
          printText(target, MARGIN, y, line, OUTPUT_COLORS[kind]),
    ),
  );
  return rows.slice(Math.max(rows.length - count, 0));
}

function drawPrompt(target: Surface, y: number, { prompt, selected, values }: PanelView): void {
  const first = Math.max(prompt.cursor - (columnsOf(target) - 3), 0);
  const left = MARGIN + 2 * CELL_SIZE;
  if (selected === undefined) {
    fillRect(target, 0, y - 1, target.width, ROW_HEIGHT, HIGHLIGHT);
    fillRect(target, left + (prompt.cursor - first) * CELL_SIZE, y + CELL_SIZE, CELL_SIZE, 1, WHITE);
  }
  printText(target, MARGIN, y, `> ${prompt.characters.slice(first).join('')}`, WHITE);
  if (prompt.characters.length === 0)
    printText(target, left + CELL_SIZE, y, values.length > 0 ? 'Lua, or Tab for the values' : 'Lua', GREY);
}

function darken(target: Surface, height: number): void {
  const pixels = target.write();
  const end = Math.min(height, target.height) * target.width;
  for (let at = 0; at < end; at++) pixels[at] = 0xff1c100e + ((pixels[at] >>> 2) & 0x3f3f3f);
}

export function drawPanel(target: Surface, view: PanelView): void {
  let free = Math.max(Math.floor((target.height - MARGIN) / ROW_HEIGHT) - 1, 0);
  const take = (rows: Row[]): Row[] => ((free -= rows.length), rows);
  const figures = take(figureRows(target, view).slice(0, Math.ceil(free / 2)));
  const valueRoom = view.selected === undefined ? Math.floor(free / 2) : free;
  const values = take(valueRows(target, view, Math.min(valueRoom, MAX_VALUE_ROWS)));
  const output = take(outputRows(target, view.prompt, Math.min(free, MAX_OUTPUT_ROWS)));
  const graph = Array.from({ length: free < GRAPH_ROWS ? 0 : GRAPH_ROWS }, (_, at): Row => {
    return (y) => at === 0 && drawGraph(target, y, view.frames);
  });
  const rows: Row[] = [...figures, ...graph, ...values, ...output, (y) => drawPrompt(target, y, view)];
  darken(target, rows.length * ROW_HEIGHT + MARGIN);
  rows.forEach((draw, at) => draw(MARGIN + at * ROW_HEIGHT));
}
