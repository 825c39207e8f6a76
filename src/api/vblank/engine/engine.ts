import { eventTable } from '../../../runtime/callback-loop';
import { MAX_LOGIC_RATE } from '../../../runtime/game-config';
import { ArgumentError, fn, objectType, t, type TableDeclaration } from '../../../lua';
import { Random } from '../../../base/random';
import type { Needs } from '../../../runtime/services';

const randomType = objectType<Random>('Random');

export function engineTable({
  clock,
  files,
  input,
  lifecycle,
}: Needs<'clock' | 'files' | 'input' | 'lifecycle'>): TableDeclaration {
  return {
    name: 'Engine',
    doc: 'The loop, reloading and the window. A script may set the callbacks and return.',
    fields: [
      { name: 'init', notation: 'fun()', doc: 'Called once, and not again after a reload.' },
      {
        name: 'event',
        notation: 'fun(event: table)',
        doc: 'Called for each event, before the update that sees it.',
      },
      { name: 'update', notation: 'fun(dt: number)', doc: 'Called at the logic rate.' },
      { name: 'draw', notation: 'fun(alpha: number)', doc: 'Called once a frame, on a cleared screen.' },
      { name: 'quit', notation: 'fun()', doc: 'Called when the game ends.' },
    ],
    onCreate: (table) => (lifecycle.engine = table),
    functions: [
      fn('setLogicRate', {
        doc: 'Sets how many times a second `Engine.update` is called, from 1 to 1000.',
        params: [t.number('rate')],
        call(rate) {
          if (!(rate >= 1 && rate <= MAX_LOGIC_RATE))
            throw new ArgumentError(1, `the rate runs from 1 to ${MAX_LOGIC_RATE}`);
          lifecycle.logicRate = rate;
        },
      }),
      fn('logicRate', {
        doc: 'The updates in a second.',
        results: [t.number('rate')],
        call: () => lifecycle.logicRate,
      }),
      fn('time', {
        doc: 'The seconds since the script started.',
        results: [t.number('seconds')],
        call: () => clock.read() / 1000,
      }),
      fn('events', {
        doc: 'For a script with its own loop: the events since it last waited, as `Engine.event` would get them.',
        results: [t.list(t.table)('events')],
        call: () => input.devices().events.map(eventTable),
      }),
      fn('keep', {
        doc: 'Returns the value kept under a name through reloads, which is `default` at first. A kept table gains the named fields of `default` that it lacks.',
        params: [t.string('name'), t.value('default').optional()],
        results: [t.value('kept')],
        call: (name, fallback) => lifecycle.keep(name, fallback),
      }),
      fn('reload', {
        doc: 'Reloads a callback game at the end of this frame, as F5 does.',
        call() {
          if (!lifecycle.isInLoop) throw new Error('only a running callback game can reload itself');
          lifecycle.requestReload();
        },
      }),
      fn('run', {
        doc: 'Ends this script and starts another afresh, with the kept data. With `comeBack`, this one starts again when that one ends or F12 is pressed.',
        params: [t.text('path'), t.boolean('comeBack').or(false)],
        call: (path, comeBack) => lifecycle.switchTo(files.scriptInRoot(path), comeBack),
      }),
      fn('exit', {
        doc: 'Calls `Engine.quit`, and ends the game with an exit code. A table counts as 0, so that a menu can call this itself.',
        params: [t.either(t.integer, t.table)('code').or(0)],
        call: (code) => lifecycle.exit(typeof code === 'number' ? code & 0xff : 0),
      }),
      fn('newRandom', {
        doc: 'Makes a Mersenne Twister of its own, which leaves `math.random` alone.',
        params: [t.number('seed')],
        results: [randomType('random')],
        call: (seed) => new Random(seed),
      }),
    ],
  };
}

export const randomTable: TableDeclaration = {
  name: 'Random',
  doc: 'A sequence of random numbers, from `Engine.newRandom`.',
  hidden: true,
  instances: randomType,
  functions: [
    fn('number', {
      doc: 'A number from `low` up to, but not including, `high`.',
      params: [randomType('self'), t.number('low').or(0), t.number('high').or(1)],
      results: [t.number('number')],
      call: (random, low, high) => low + random.next() * (high - low),
    }),
    fn('integer', {
      doc: 'A whole number from `low` to `high`, both included.',
      params: [randomType('self'), t.integer('low'), t.integer('high')],
      results: [t.integer('number')],
      call(random, low, high) {
        if (high < low) throw new ArgumentError(3, 'interval is empty');
        return random.between(low, high);
      },
    }),
    fn('seed', {
      doc: 'Starts the sequence afresh.',
      params: [randomType('self'), t.number('seed')],
      call: (random, seed) => random.seed(seed),
    }),
  ],
};
