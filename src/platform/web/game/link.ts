// The worker's way to the page.
import type { PageCalls, PageState, Tell } from '../protocol';

export const page = {
  state: undefined as unknown as PageState,
  /** Set once the game has ended. A worker cannot stop at once, so it falls silent until the page stops it. */
  isCutOff: false,
};

export function hand(name: keyof PageCalls, args: unknown[], transfer: Transferable[] = []): void {
  if (!page.isCutOff) postMessage({ name, args }, { transfer });
}

export const tell: Tell<PageCalls> = (name, ...args) => hand(name, args);
