// What fengari's debug library lacks, or does in a way that suits neither the engine's userdata nor a game.
import { fn, type TableDeclaration } from '../binding/declare';
import * as t from '../binding/types';
import { ArgumentError } from '../values/errors';
import { Userdata, type Value } from '../values/value';
import { environmentOf, setEnvironment } from './environment';

const userValues = new WeakMap<Userdata, Value>();

export const debugLibrary: TableDeclaration = {
  name: 'debug',
  doc: 'Looking into running code.',
  functions: [
    fn('getfenv', {
      doc: "Returns the table that holds a function's globals.",
      params: [t.callback('function')],
      results: [t.value('environment')],
      call: environmentOf,
    }),
    fn('setfenv', {
      doc: "Sets the table that holds a function's globals.",
      params: [t.callback('function'), t.table('environment')],
      results: [t.callback('function')],
      call(target, environment) {
        setEnvironment(target, environment);
        return target;
      },
    }),
    fn('getuservalue', {
      doc: 'Returns the value attached to a userdata.',
      params: [t.value('userdata')],
      results: [t.value('value')],
      call: (userdata) => (userdata instanceof Userdata ? userValues.get(userdata) : undefined),
    }),
    fn('setuservalue', {
      doc: 'Attaches a value to a userdata.',
      params: [t.value('userdata'), t.value('value')],
      results: [t.value('userdata')],
      call(userdata, value) {
        if (!(userdata instanceof Userdata)) throw new ArgumentError(1, 'userdata expected');
        userValues.set(userdata, value);
        return userdata;
      },
    }),
    fn('debug', {
      doc: 'Raises an error, since a game has no terminal to prompt on.',
      call() {
        throw new Error('a game has no interactive prompt');
      },
    }),
  ],
};
