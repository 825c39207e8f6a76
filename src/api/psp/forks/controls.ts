import type { PadState } from '../../../engine/input/pad';
import { fn, t, type TableDeclaration } from '../../../lua';
import type { Needs } from '../../../runtime/services';
import { controlsType } from '../system/controls';

export function controlTables({ clock, input }: Needs<'clock' | 'input'>): TableDeclaration[] {
  let peeked: { frame: number; state: PadState } | undefined;
  const controls: TableDeclaration = {
    name: 'Controls',
    doc: "The forks' additions to the pad.",
    constants: { volupMask: 0x100000, voldownMask: 0x200000, screenMask: 0x400000 },
    functions: [
      fn('readPeek', {
        doc: 'Reads the pad without waiting. Readings within one frame are the same.',
        results: [controlsType('pad')],
        call() {
          clock.read();
          if (peeked?.frame !== clock.frame) peeked = { frame: clock.frame, state: input.pad.read() };
          return peeked.state;
        },
      }),
      ...['volup', 'voldown', 'screen', 'wlan'].map((name) =>
        fn(name, {
          doc: 'False: this pad has no such button or switch.',
          params: [controlsType('self')],
          results: [t.boolean('held')],
          call: () => false,
        }),
      ),
    ],
  };
  const remote: TableDeclaration = {
    name: 'Hprm',
    doc: "The PSP's headphone remote, which is never plugged in.",
    functions: [
      fn('read', { doc: 'The button held, which is none.', results: [t.text('button')], call: () => '' }),
      ...['headphone', 'remote', 'mic'].map((name) =>
        fn(name, { doc: '0: it is not plugged in.', results: [t.integer('present')], call: () => 0 }),
      ),
    ],
  };
  return [controls, remote];
}
