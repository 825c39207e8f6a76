// The standard library where LuaJIT's differs from the engine's own. lua/dialect.ts has the
// differences in the language, and runtime-lua/love/luajit.lua the modules.
import { fn, type FunctionDeclaration, journal, t, type TableDeclaration } from '../../../lua';
import { draw } from '../math/random';
import type { LoveNeeds } from '../services';
import { Tausworthe } from './tausworthe';

const library = (name: string, functions: FunctionDeclaration[]): TableDeclaration => ({
  name,
  doc: "LuaJIT's ways.",
  functions,
});

export function luaJitTables({ setup, terminal }: LoveNeeds<'setup' | 'terminal'>): TableDeclaration[] {
  let random: Tausworthe | undefined;
  const refuseProcess = (): string => {
    terminal.warnOnce('the game tried to start a process, which a game cannot');
    return 'a game cannot start a process';
  };
  return [
    library('math', [
      fn('random', {
        doc: 'A number from 0 up to 1, or a whole one in a range.',
        params: [t.number('first').optional(), t.number('second').optional()],
        results: [t.number('number')],
        call: (first, second) => draw((random ??= new Tausworthe(setup.seed)), first, second),
      }),
      fn('randomseed', {
        doc: 'Starts the sequence afresh.',
        params: [t.number('seed')],
        call(seed) {
          if (journal.isOn) journal.noteSeed(seed);
          random = new Tausworthe(seed);
        },
      }),
      fn('atan', {
        doc: 'The arc tangent.',
        params: [t.number('x')],
        results: [t.number('angle')],
        call: Math.atan,
      }),
    ]),
    library('os', [
      fn('execute', {
        doc: 'Fails as a missing shell does, since games clear the console or open a folder with it and go on.',
        params: [t.string('command').optional()],
        results: [t.integer('status')],
        call: (command) => (command === undefined ? 0 : (refuseProcess(), -1)),
      }),
    ]),
    library('io', [
      fn('popen', {
        doc: 'Fails.',
        results: [t.value('nothing'), t.string('problem')],
        call: () => [undefined, refuseProcess()] as const,
      }),
    ]),
  ];
}
