import { fn, t, type TableDeclaration } from '../../lua';
import { webAddress } from '../../runtime/game-window';
import { loveModule } from './declare';
import type { LoveNeeds } from './services';
import { constant } from './setting';
import { ask, type Asking } from './window/question';

export function systemModule(services: Asking & LoveNeeds<'platform' | 'window'>): TableDeclaration {
  const { clock, platform, setup, terminal, window } = services;
  return loveModule('system', [
    constant('getOS', '"Linux" everywhere, so that a game does the same on every platform.', 'Linux'),
    constant('getProcessorCount', '1, since threads take turns.', 1),
    constant('hasBackgroundMusic', 'False.', false),
    fn('vibrate', { doc: 'Does nothing, as in LÖVE on a desktop.', call: () => undefined }),
    fn('getClipboardText', {
      doc: 'The text on the clipboard.',
      results: [t.text('text')],
      call: () => window.clipboard(),
    }),
    fn('setClipboardText', {
      doc: 'Copies text.',
      params: [t.text('text')],
      call: (text) => window.setClipboard(text),
    }),
    fn('getPowerInfo', {
      doc: "The battery's state, and what is left in it if that is known.",
      results: [t.string('state'), t.integer('percent').optional(), t.integer('seconds').optional()],
      call() {
        const { state, percent, seconds } = (!clock.isVirtual && platform.readPower?.()) || {};
        return [state?.toLowerCase() ?? 'unknown', percent ?? undefined, seconds ?? undefined] as const;
      },
    }),
    fn('openURL', {
      doc: "Opens a web or mail address in the player's own program, if the player agrees.",
      params: [t.text('url')],
      results: [t.boolean('opened')],
      *task(url) {
        const address = webAddress(url);
        if (address === undefined)
          terminal.warnOnce(`a game can open only a plain http, https or mailto address, not ${url}`);
        const question = {
          text: `The game wants to open\n${address}`,
          buttons: ['No', 'Open'],
          first: 0,
          escape: 0,
        };
        if (address === undefined || (yield* ask(services, question)) === 0) return false;
        // An input file cannot agree for the player.
        if (setup.input.length === 0) window.openUrl(address);
        return true;
      },
    }),
  ]);
}
