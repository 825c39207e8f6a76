import { spawn } from 'node:child_process';
import { webAddress } from '../../../runtime/game-window';
import { warn } from '../host/terminal';

const OPENERS: Partial<Record<NodeJS.Platform, string[]>> = {
  win32: ['rundll32', 'url.dll,FileProtocolHandler'],
  darwin: ['open'],
};

/** Hands an address to the desktop. No shell sees it. */
export function openUrl(url: string): void {
  const [program, ...args] = OPENERS[process.platform] ?? ['xdg-open'];
  const address = webAddress(url);
  if (address === undefined) return;
  spawn(program, [...args, address], { detached: true, stdio: 'ignore' })
    .on('error', (error) => warn(`cannot open ${address}: ${error.message}`))
    .unref();
}
