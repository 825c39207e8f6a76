// What the page says over the game. Every text goes in as text, never as markup.
import { type ErrorReport, formatReport, printable, sourceExcerpt } from '../../../base/error-report';

const NOTICE_TIME = 8000;

export const element = <Kind extends HTMLElement>(id: string): Kind => document.getElementById(id) as Kind;

/** Whether the game has the player's keys. */
export const isUncovered = (): boolean =>
  element('cover').hidden === true && element('error').hidden === true;

export function showProgress(share: number): void {
  element<HTMLProgressElement>('progress').value = share;
}

/** Covers the game until the player clicks, or presses the button with a key. */
export function offer(label: string, onChosen: () => void): void {
  const [cover, button] = [element('cover'), element('play')];
  element('progress').hidden = true;
  cover.hidden = button.hidden = false;
  button.textContent = label;
  // In another site's frame, taking the focus unasked would scroll that page.
  if (document.hasFocus()) button.focus();
  cover.onclick = onChosen;
}

export function uncover(): void {
  element('cover').hidden = element('error').hidden = true;
}

export function showError(report: ErrorReport): void {
  const { message, source, traceback = '' } = report;
  const texts = { message, source: source ? sourceExcerpt(source) : '', traceback };
  for (const [id, text] of Object.entries(texts)) element(id).textContent = printable(text);
  element('error').hidden = false;
  console.error('%s', formatReport(report));
  if (document.pointerLockElement) document.exitPointerLock();
}

export function notify(text: string): void {
  const notice = Object.assign(element('notice'), { textContent: text, hidden: false });
  console.warn('%s', text);
  setTimeout(() => (notice.hidden = true), NOTICE_TIME);
}
