import { Stopwatch } from './stopwatch';
import { fn, objectType, t, type TableDeclaration } from '../../../lua';
import type { Needs } from '../../../runtime/services';

const timerType = objectType<Stopwatch>('Timer');
const self = timerType('self');
const shownTime = t.integer('milliseconds');

export function timerTable({ clock, player }: Needs<'clock' | 'player'>): TableDeclaration {
  return {
    name: 'Timer',
    doc: 'Stopwatches that count milliseconds.',
    instances: timerType,
    functions: [
      fn('new', {
        doc: 'Makes a timer that shows `startTime`. It runs in a game that ships or names its Lua Player, and else is stopped.',
        params: [t.integer('startTime').or(0)],
        results: [timerType('timer')],
        call(startTime) {
          const timer = new Stopwatch(clock, startTime);
          if (player.isKnown()) timer.start();
          return timer;
        },
      }),
      fn('start', {
        doc: 'Starts or resumes the timer, and returns its time.',
        params: [self],
        results: [shownTime],
        call: (timer) => timer.start(),
      }),
      fn('time', {
        doc: 'Returns the time that the timer shows.',
        params: [self],
        results: [shownTime],
        call: (timer) => timer.time(),
      }),
      fn('stop', {
        doc: 'Stops the timer, and returns its time.',
        params: [self],
        results: [shownTime],
        call: (timer) => timer.stop(),
      }),
      fn('reset', {
        doc: 'Stops the timer, sets it to `startTime` and returns the time it showed before.',
        params: [self, t.integer('startTime').or(0)],
        results: [shownTime],
        call: (timer, startTime) => timer.reset(startTime),
      }),
      fn('__tostring', {
        doc: 'The time that the timer shows.',
        params: [self],
        results: [t.text('text')],
        call: (timer) => `${timer.time()}`,
      }),
    ],
  };
}
