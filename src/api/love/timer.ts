import { fn, t, type TableDeclaration } from '../../lua';
import { loveModule } from './declare';
import type { LoveNeeds } from './services';

/** The seconds over which the frame rate is averaged. */
const AVERAGING_TIME = 1;

export function timerModule({ clock }: LoveNeeds<'clock'>): TableDeclaration {
  let [lastReading, seconds] = [0, 0];
  let [stepTime, delta] = [0, 0];
  let [averageStart, steps, averageDelta] = [0, 0, 0];

  /** LÖVE's games move by the time that has passed, so the engine's speed has to stretch that. */
  function timeAt(milliseconds: number): number {
    seconds += ((milliseconds - lastReading) * clock.speed) / 1000;
    lastReading = milliseconds;
    return seconds;
  }

  function step(): number {
    const now = timeAt(clock.read());
    delta = now - stepTime;
    stepTime = now;
    steps++;
    if (now - averageStart > AVERAGING_TIME) {
      averageDelta = (now - averageStart) / steps;
      [averageStart, steps] = [now, 0];
    }
    return delta;
  }

  const time = [t.number('seconds')] as const;
  return loveModule('timer', [
    fn('step', { doc: 'Measures the time since the last step.', results: time, call: step }),
    fn('getDelta', { doc: 'The time between the last two steps.', results: time, call: () => delta }),
    fn('getAverageDelta', { doc: 'The mean over the last second.', results: time, call: () => averageDelta }),
    fn('getFPS', {
      doc: 'The steps in the last second.',
      results: [t.integer('rate')],
      call: () => averageDelta && Math.round(1 / averageDelta),
    }),
    fn('getTime', {
      doc: 'The time since the game started.',
      results: time,
      call: () => timeAt(clock.read()),
    }),
    fn('sleep', { doc: 'Waits.', params: time, task: (duration) => clock.sleep(duration * 1000) }),
  ]);
}
