import { lifeStep } from './life';
import { fn, t, type TableDeclaration, type Value } from '../../../lua';
import { imageType } from '../../psp/graphics/image';

/** Lua Player comes with one native library, "effect". Here it is built in, and `loadlib` finds no other. */
export function effectTables(): TableDeclaration[] {
  let init: Value;
  const effect: TableDeclaration = {
    name: 'Effect',
    doc: "Lua Player's `effect` library, which is always loaded.",
    onCreate: (table) => (init = table.getField('init')),
    functions: [
      fn('init', {
        doc: 'What `loadlib("effect", "init")` returns. The library is ready without it.',
        call: () => undefined,
      }),
      fn('lifeStep', {
        doc: "Draws the next generation of Conway's Life on `next`. Pure green is alive.",
        params: [imageType('current'), imageType('next')],
        call: lifeStep,
      }),
    ],
  };
  const loadlib = fn('loadlib', {
    doc: 'Returns `Effect.init` for the library `effect`. For any other it returns nil, why, and the failed step.',
    params: [t.text('library'), t.text('entry')],
    results: [t.value('init'), t.text('problem').optional(), t.text('step').optional()],
    call(library, entry) {
      if (library.toLowerCase() !== 'effect')
        return [undefined, `${library}: native code cannot be loaded`, 'open'];
      return entry === 'init' ? [init] : [undefined, `${library} has no function ${entry}`, 'init'];
    },
  });
  return [effect, { name: '_G', doc: 'Global functions.', functions: [loadlib] }];
}
