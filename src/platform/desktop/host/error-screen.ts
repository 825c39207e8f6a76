import { type ErrorReport, printable, sourceExcerpt } from '../../../base/error-report';
import { packColor, WHITE } from '../../../engine/images/color';
import { type Frame, SCREEN_HEIGHT, SCREEN_WIDTH } from '../../../engine/images/frame';
import { clear, fillRect } from '../../../engine/images/shapes';
import { Surface } from '../../../engine/images/surface';
import { CELL_SIZE, printText } from '../../../engine/fonts/print';
import { wrapCells } from '../../../engine/fonts/wrap-cells';

const MARGIN = 12;
const LINE_HEIGHT = 11;
const BAR_HEIGHT = 22;
const COLUMNS = Math.floor((SCREEN_WIDTH - 2 * MARGIN) / CELL_SIZE);
const ROWS = Math.floor((SCREEN_HEIGHT - BAR_HEIGHT - MARGIN) / LINE_HEIGHT);
const MAX_MESSAGE_ROWS = 10;
const MAX_PARAGRAPH_ROWS = 6;

const BACKGROUND = packColor(28, 24, 48);
const BAR = packColor(168, 40, 56);
const BLUE = packColor(56, 88, 168);
const YELLOW = packColor(255, 216, 112);
const GREY = packColor(168, 168, 196);

const wrap = (text: string): string[] => (text === '' ? [] : wrapCells(printable(text), COLUMNS, ROWS));

function drawPage(
  title: string,
  help: string,
  bar: number,
  sections: [lines: string[], color: number][],
): Frame {
  const surface = new Surface(SCREEN_WIDTH, SCREEN_HEIGHT);
  clear(surface, BACKGROUND);
  fillRect(surface, 0, 0, SCREEN_WIDTH, BAR_HEIGHT, bar);
  printText(surface, MARGIN, 7, title, WHITE);
  printText(surface, SCREEN_WIDTH - MARGIN - help.length * CELL_SIZE, 7, help, WHITE);
  const rows = sections.flatMap(([lines, color]) =>
    (lines.length > 0 ? [...lines, ''] : []).map((line) => ({ line, color })),
  );
  rows.slice(0, ROWS).forEach(({ line, color }, row) => {
    printText(surface, MARGIN, BAR_HEIGHT + MARGIN + row * LINE_HEIGHT, line, color);
  });
  return surface;
}

export function drawErrorScreen({ message, source, traceback }: ErrorReport): Frame {
  return drawPage('Error', 'F5 reloads, F12 quits', BAR, [
    [wrap(message).slice(0, MAX_MESSAGE_ROWS), WHITE],
    [source ? wrap(sourceExcerpt(source)) : [], YELLOW],
    [wrap(traceback ?? ''), GREY],
  ]);
}

export function drawQuestion(title: string, paragraphs: string[], answers: string): Frame {
  const sections = paragraphs.map((text): [string[], number] => [
    wrap(text).slice(0, MAX_PARAGRAPH_ROWS),
    WHITE,
  ]);
  return drawPage(title, 'F12 quits', BLUE, [...sections, [[answers], YELLOW]]);
}
