import { fn, type TableDeclaration } from '../binding/declare';
import * as t from '../binding/types';
import { running } from '../state';

export const coroutineLibrary: TableDeclaration = {
  name: 'coroutine',
  doc: 'Functions that pause and go on.',
  functions: [
    fn('running', {
      doc: 'The running coroutine, which is nil outside any as in Lua 5.1, and whether that is so as in Lua 5.3.',
      results: [t.value('coroutine'), t.boolean('isMain')],
      call() {
        const thread = running.tier.thread();
        return thread === thread.l_G.mainthread ? ([undefined, true] as const) : ([thread, false] as const);
      },
    }),
  ],
};
