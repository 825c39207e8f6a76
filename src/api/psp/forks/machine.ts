import { dateParts, timeParts } from './calendar';
import { fn, t, type TableDeclaration } from '../../../lua';
import { alsoAs, withoutEffect } from './declare';
import { system } from '../../../base/system';
import type { Needs } from '../../../runtime/services';

const PRESET_SPEEDS = { setLow: 133, setReg: 266, setHigh: 333 };
const PLUS_PRESET_SPEEDS = { setLow: 100, setMed: 222, setHight: 333 };
const USB_STATES = ['Disactivated', 'Not Connected', 'Not Established'];
const part = t.integer('part');
const asText = t.integer('asText').or(0);
const megahertz = t.integer('megahertz');

function pick<T>(parts: readonly T[], position: number): T {
  if (position < 1 || position > parts.length)
    throw new Error(`1 to ${parts.length} expected, got ${position}`);
  return parts[position - 1];
}

export function machineTable(
  { clock, lifecycle }: Needs<'clock' | 'lifecycle'>,
  isPlus: boolean,
): TableDeclaration {
  let speed = 222;
  let lastCycle: number | undefined;
  return {
    name: 'System',
    doc: "The forks' questions and orders to the machine.",
    functions: [
      ...alsoAs(
        'Quit',
        fn('quit', { doc: 'Ends the game with exit code 0.', call: () => lifecycle.exit(0) }),
      ),
      ...withoutEffect('memclean', 'memory is freed as needed'),
      ...withoutEffect('LCDTimerEnable LCDTimerDisable', 'the desktop decides when the display sleeps'),
      fn('LCDTimerGet', {
        doc: '0: the engine never puts the display to sleep.',
        results: [t.integer('time')],
        call: () => 0,
      }),
      ...alsoAs(
        'setcpuspeed',
        fn('setCpuSpeed', {
          doc: 'Sets what `getCpuSpeed` tells. The game runs no faster or slower.',
          params: [megahertz],
          call: (wanted) => void (speed = wanted),
        }),
      ),
      ...Object.entries({ ...PRESET_SPEEDS, ...(isPlus && PLUS_PRESET_SPEEDS) }).map(([name, preset]) =>
        fn(name, { doc: `The same as \`setCpuSpeed(${preset})\`.`, call: () => void (speed = preset) }),
      ),
      fn('getCpuSpeed', {
        doc: 'The speed last set, at first 222.',
        results: [megahertz],
        call: () => speed,
      }),
      fn('getBusSpeed', { doc: 'Half of `getCpuSpeed`.', results: [megahertz], call: () => speed >> 1 }),
      fn('autoCpu', {
        doc: 'Returns the time since its last call.',
        results: [t.integer('milliseconds')],
        call() {
          const previous = lastCycle;
          lastCycle = clock.read();
          return Math.round(lastCycle - (previous ?? lastCycle));
        },
      }),
      fn('getDate', {
        doc: "Today's year (1), month (2) or day (3).",
        params: [part],
        results: [t.integer('value')],
        call: (position) => pick(dateParts(clock), position),
      }),
      fn('getTime', {
        doc: 'The hour up to 12 (1), minutes (2), seconds (3), microseconds (4), or "am" or "pm" (5).',
        params: [part],
        results: [t.value('value')],
        call: (position) => pick(timeParts(clock), position),
      }),
      fn('usbState', {
        doc: 'Whether USB is active (1), connected (2) or established (3): 0, or words for no if `asText` is 1.',
        params: [part, asText],
        results: [t.value('state')],
        call: (position, mode) => (mode === 1 ? pick(USB_STATES, position) : 0),
      }),
      fn('getModel', {
        doc: 'The PSP that the engine stands in for: 2000, or "SLIM" if `asText` is 1.',
        params: [asText],
        results: [t.value('model')],
        call: (mode) => (mode === 1 ? 'SLIM' : 2000),
      }),
      fn('nickName', {
        doc: '"Player": a game is not told who plays it.',
        results: [t.text('name')],
        call: () => 'Player',
      }),
      ...alsoAs(
        'madeby',
        fn('playerVer', { doc: "The engine's name.", results: [t.text('name')], call: () => 'Vblank' }),
      ),
      fn('sha1', {
        doc: "A string's SHA-1 digest, in hexadecimal.",
        params: [t.bytes('data')],
        results: [t.string('digest')],
        call: (data) => system.hexDigest('sha1', data),
      }),
    ],
  };
}
