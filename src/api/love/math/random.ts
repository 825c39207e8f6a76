import { fn, journal, t, type TableDeclaration } from '../../../lua';
import { loveModule, loveType } from '../declare';
import type { LoveNeeds } from '../services';
import { Xorshift } from './xorshift';

const generatorType = loveType<Xorshift>('RandomGenerator');

/** LÖVE and LuaJIT round neither end, and take them in either order. */
function inRange(fraction: number, first: number | undefined, second: number | undefined): number {
  if (first === undefined) return fraction;
  return second === undefined
    ? Math.floor(fraction * first) + 1
    : Math.floor(fraction * (second - first + 1)) + first;
}

/** As `inRange`, with the next fraction. A script's top level gets the same numbers again in a reload. */
export function draw(
  generator: { next(): number },
  first: number | undefined,
  second: number | undefined,
): number {
  return inRange(journal.isOn ? drawNoted(generator, `${first} ${second}`) : generator.next(), first, second);
}

const drawNoted = (generator: { next(): number }, range: string): number =>
  journal.roll(range, () => generator.next());

function seedOf(low: number, high: number | undefined): bigint {
  if (!Number.isFinite(low + (high ?? 0))) throw new Error('invalid random seed');
  return high === undefined ? BigInt(Math.trunc(low)) : (BigInt(high >>> 0) << 32n) | BigInt(low >>> 0);
}

function setState(generator: Xorshift, state: string): void {
  if (!/^0x[\da-fA-F]{1,16}$/.test(state)) throw new Error(`Invalid random state: ${state}`);
  generator.state = BigInt(state);
}

const RANGE = [t.number('first').optional(), t.number('second').optional()] as const;
const SPREAD = [t.number('deviation').or(1), t.number('mean').or(0)] as const;
const SEED = [t.number('low'), t.number('high').optional()] as const;
const STATE = [t.string('state')] as const;

const random = {
  doc: 'A number from 0 up to 1, or a whole one in a range.',
  results: [t.number('number')],
} as const;
const randomNormal = { doc: 'A normally distributed number.', results: [t.number('number')] } as const;
const getSeed = { doc: "The seed's two halves.", results: [t.integer('low'), t.integer('high')] } as const;
const getState = { doc: 'Where the sequence has got to.', results: STATE } as const;

const halvesOf = ({ seed }: Xorshift): [number, number] => [Number(seed & 0xffffffffn), Number(seed >> 32n)];
const stateOf = ({ state }: Xorshift): string => `0x${state.toString(16).padStart(16, '0')}`;

export function randomTables({ clock }: LoveNeeds<'clock'>): TableDeclaration[] {
  let shared: Xorshift | undefined;
  /** As in LÖVE, the seed is the second in which the game started, however late the first number is drawn. */
  const own = (): Xorshift =>
    (shared ??= new Xorshift(BigInt(Math.floor(Math.round(clock.date() - clock.peek()) / 1000))));
  const self = generatorType('self');
  return [
    loveModule('math', [
      fn('random', {
        ...random,
        params: RANGE,
        call: (first, second) => draw(own(), first, second),
      }),
      fn('randomNormal', {
        ...randomNormal,
        params: SPREAD,
        call: (deviation, mean) => own().nextNormal() * deviation + mean,
      }),
      fn('setRandomSeed', {
        doc: 'Starts the sequence afresh.',
        params: SEED,
        call(low, high) {
          if (journal.isOn) journal.noteSeed(low);
          own().setSeed(seedOf(low, high));
        },
      }),
      fn('getRandomSeed', { ...getSeed, call: () => halvesOf(own()) }),
      fn('setRandomState', {
        doc: 'Goes on from a state.',
        params: STATE,
        call: (state) => setState(own(), state),
      }),
      fn('getRandomState', { ...getState, call: () => stateOf(own()) }),
      fn('newRandomGenerator', {
        doc: 'A sequence of its own.',
        params: [SEED[0].optional(), SEED[1]],
        results: [generatorType('generator')],
        call: (low, high) => new Xorshift(low === undefined ? undefined : seedOf(low, high)),
      }),
    ]),
    generatorType.methods([
      fn('random', {
        ...random,
        params: [self, ...RANGE],
        call: (it, first, second) => inRange(it.next(), first, second),
      }),
      fn('randomNormal', {
        ...randomNormal,
        params: [self, ...SPREAD],
        call: (it, deviation, mean) => it.nextNormal() * deviation + mean,
      }),
      fn('setSeed', {
        doc: 'Starts the sequence afresh.',
        params: [self, ...SEED],
        call: (it, low, high) => it.setSeed(seedOf(low, high)),
      }),
      fn('getSeed', { ...getSeed, params: [self], call: halvesOf }),
      fn('setState', { doc: 'Goes on from a state.', params: [self, ...STATE], call: setState }),
      fn('getState', { ...getState, params: [self], call: stateOf }),
    ]),
  ];
}
