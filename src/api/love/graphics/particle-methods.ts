import { fn, type FunctionDeclaration, LuaTable, t, type TableDeclaration, type Value } from '../../../lua';
import { loveModule, loveType } from '../declare';
import { Xorshift } from '../math/xorshift';
import { channelsIn, clampChannels } from './colors';
import { drawableType, textureType } from './drawable';
import { DISTRIBUTIONS, Emitter, FIRST_VALUES, NO_AREA, type Setting } from './emitter';
import { ParticleSystem } from './particles';
import { quadType } from './quad';
import { textureGetter } from './sprite-batch';

const MAX_STEPS = 8;

const systemType = loveType<ParticleSystem>('ParticleSystem', { parent: drawableType });
const self = systemType('self');

/** The greatest value of those that cannot be negative. */
const LIMITS: Partial<Record<Setting, number>> = {
  EmissionRate: Infinity,
  ParticleLifetime: Infinity,
  SizeVariation: 1,
};

const EFFECTS: Partial<Record<Setting, (system: ParticleSystem) => void>> = {
  EmissionRate: ({ time, emitter }) => (time.owed = Math.min(time.owed, 1 / emitter.values.EmissionRate[0])),
  EmitterLifetime: (system) => (system.time.left = system.lifetime),
  ParticleLifetime: ({ emitter }) =>
    (emitter.values.ParticleLifetime[1] ||= emitter.values.ParticleLifetime[0]),
  Position: ({ emitter }) => emitter.previous.set(emitter.values.Position),
  Offset: (system) => (system.hasOffset = true),
};

/** A greatest value that is left out is the least. */
function accessors(name: Setting): FunctionDeclaration[] {
  const { length } = FIRST_VALUES[name];
  const required = name === 'Position' || name === 'Offset' ? length : Math.ceil(length / 2);
  const slots = FIRST_VALUES[name].map((_, at) => t.number(`value${at + 1}`));
  const limit = LIMITS[name];
  function set(system: ParticleSystem, ...given: (number | undefined)[]): void {
    if (limit && given.some((value = 0) => value < 0 || value > limit))
      throw new Error(limit === Infinity ? 'it cannot be negative' : `it must be from 0 to ${limit}`);
    const values = system.emitter.values[name];
    for (let at = 0; at < length; at++) values[at] = given[at] ?? values[at - required];
    EFFECTS[name]?.(system);
  }
  return [
    {
      ...fn(`set${name}`, { doc: 'Sets it for the particles to come.', call: () => undefined }),
      params: [self, ...slots.map((slot, at) => (at < required ? slot : slot.optional()))],
      call: set,
    },
    fn(`get${name}`, {
      doc: `What \`set${name}\` was given.`,
      params: [self],
      results: [t.number('values').rest()],
      call: ({ emitter }) => [...emitter.values[name]],
    }),
  ];
}

function checkSteps(count: number, what: string): void {
  if (!(count >= 1 && count <= MAX_STEPS)) throw new Error(`it takes 1 to ${MAX_STEPS} ${what}`);
}

function readColors(values: Value[]): Float32Array<ArrayBuffer> {
  const isFlat = !(values[0] instanceof LuaTable);
  const [numbers, length] = [
    LuaTable.fromList(values),
    isFlat ? Math.ceil(values.length / 4) : values.length,
  ];
  checkSteps(length, 'colours');
  const colors = new Float32Array(4 * length);
  for (let index = 0; index < length; index++) {
    const table = isFlat ? numbers : values[index];
    if (!(table instanceof LuaTable)) throw new Error(`colour ${index + 1} must be a table, as the first is`);
    colors.set(clampChannels(channelsIn(table, isFlat ? 4 * index + 1 : 1)), 4 * index);
  }
  return colors;
}

export function particleTables(): TableDeclaration[] {
  // As in LÖVE, all systems share one generator, and a game cannot seed it.
  let random: Xorshift | undefined;
  const [params, results, count] = [[self] as const, [systemType('system')] as const, t.integer('count')];
  const [insertMode, texture] = [t.oneOf('top', 'bottom', 'random')('mode'), textureType('texture')];
  const [distribution, width, height] = [
    t.oneOf(...DISTRIBUTIONS)('distribution'),
    t.number('width'),
    t.number('height'),
  ];
  const action = (name: string, doc: string, call: (system: ParticleSystem) => unknown) =>
    fn(name, { doc, params, call: (system) => void call(system) });
  const question = (name: string, doc: string, call: (system: ParticleSystem) => boolean) =>
    fn(name, { doc, params, results: [t.boolean('is')], call });
  const areaSetter = (name: string) =>
    fn(name, {
      doc: 'Sets where around its position particles start.',
      params: [
        self,
        distribution.or('none'),
        width.or(0),
        height.or(0),
        t.number('angle').or(0),
        t.boolean('outward').or(false),
      ],
      call({ emitter }, distribution, width, height, angle, isOutward) {
        if (width < 0 || height < 0) throw new Error("an area's size cannot be negative");
        emitter.area = distribution === 'none' ? NO_AREA : { distribution, width, height, angle, isOutward };
      },
    });
  const setQuads = { doc: 'Sets the rectangles of the texture that a particle shows, one after another.' };
  return [
    loveModule('graphics', [
      fn('newParticleSystem', {
        doc: 'Something that sends out particles.',
        params: [texture, t.integer('capacity').or(1000)],
        results,
        call: (texture, capacity) =>
          new ParticleSystem(texture, capacity, new Emitter((random ??= new Xorshift()))).setLooks(texture),
      }),
    ]),
    systemType.methods([
      ...(Object.keys(FIRST_VALUES) as Setting[]).flatMap(accessors),
      fn('clone', {
        doc: 'One with the same settings, and no particles.',
        params,
        results,
        call: (system) => system.clone(),
      }),
      fn('update', {
        doc: 'Lets time pass.',
        params: [self, t.number('seconds')],
        call: (system, seconds) => system.update(seconds),
      }),
      fn('emit', {
        doc: 'Sends out particles at once.',
        params: [self, count],
        call: (system, count) => system.emit(count),
      }),
      action('start', 'Lets it send out particles.', (system) => (system.isActive = true)),
      action('pause', 'Stops it sending out particles.', (system) => (system.isActive = false)),
      action('stop', 'Pauses it, and restarts its lifetime.', (system) => system.stop()),
      action('reset', 'Removes its particles, and restarts its lifetime.', (system) => system.reset()),
      question('isActive', 'Whether it sends out particles.', ({ isActive }) => isActive),
      question(
        'isPaused',
        'Whether it waits, part of the way through its life.',
        (it) => !it.isActive && it.time.left < it.lifetime,
      ),
      question(
        'isStopped',
        'Whether it waits at the start of its life.',
        (it) => !it.isActive && it.time.left >= it.lifetime,
      ),
      question(
        'hasRelativeRotation',
        'Whether particles turn the way that they move.',
        (system) => system.followsDirection,
      ),
      fn('setRelativeRotation', {
        doc: 'Chooses whether particles turn the way that they move.',
        params: [self, t.boolean('enable')],
        call: (system, enable) => void (system.followsDirection = enable),
      }),
      fn('moveTo', {
        doc: 'Moves it, and spreads the next particles along the way.',
        params: [self, t.number('x'), t.number('y')],
        call: ({ emitter }, x, y) => emitter.values.Position.set([x, y]),
      }),
      fn('getCount', { doc: 'Its particles.', params, results: [count], call: (system) => system.count }),
      fn('setBufferSize', {
        doc: 'Sets how many particles it has room for, and resets it.',
        params: [self, count],
        call: (system, count) => void (system.capacity = count),
      }),
      fn('getBufferSize', {
        doc: 'How many particles it has room for.',
        params,
        results: [count],
        call: ({ capacity }) => capacity,
      }),
      fn('setInsertMode', {
        doc: 'Sets where among the others a new particle is drawn.',
        params: [self, insertMode],
        call: (system, mode) => void (system.insertMode = mode),
      }),
      fn('getInsertMode', {
        doc: 'Where a new particle is drawn.',
        params,
        results: [insertMode],
        call: (system) => system.insertMode,
      }),
      areaSetter('setEmissionArea'),
      areaSetter('setAreaSpread'),
      fn('getEmissionArea', {
        doc: 'Where particles start.',
        params,
        results: [distribution, width, height, t.number('angle'), t.boolean('outward')],
        call: ({ emitter: { area } }) =>
          [area.distribution, area.width, area.height, area.angle, area.isOutward] as const,
      }),
      fn('getAreaSpread', {
        doc: 'Where particles start.',
        params,
        results: [distribution, width, height],
        call: ({ emitter: { area } }) => [area.distribution, area.width, area.height] as const,
      }),
      fn('setSizes', {
        doc: 'Sets the sizes that a particle passes through.',
        params: [self, t.number('sizes').rest()],
        call(system, sizes) {
          checkSteps(sizes.length, 'sizes');
          system.sizes = Float32Array.from(sizes);
        },
      }),
      fn('getSizes', {
        doc: 'The sizes that a particle passes through.',
        params,
        results: [t.number('sizes').rest()],
        call: ({ sizes }) => [...sizes],
      }),
      fn('setColors', {
        doc: 'Sets the colours that a particle passes through, as tables or as four numbers each.',
        params: [self, t.value('colors').rest()],
        call: (system, values) => void (system.colors = readColors(values)),
      }),
      fn('getColors', {
        doc: 'The colours that a particle passes through.',
        params,
        results: [t.list(t.number)('colors').rest()],
        call: ({ colors }) =>
          Array.from({ length: colors.length / 4 }, (_, at) => [...colors.subarray(4 * at, 4 * at + 4)]),
      }),
      fn('setQuads', {
        ...setQuads,
        params: [self, quadType('quads').rest()],
        call: (it, quads) => void it.setLooks(it.texture, quads),
      }),
      fn('setQuads', {
        ...setQuads,
        params: [self, t.list(quadType)('quads').deciding()],
        call: (it, quads) => void it.setLooks(it.texture, quads),
      }),
      fn('getQuads', {
        doc: 'What `setQuads` was given.',
        params,
        results: [t.list(quadType)('quads')],
        call: ({ quads }) => [...quads],
      }),
      fn('setTexture', {
        doc: 'Replaces its texture.',
        params: [self, texture],
        call: (system, texture) => void system.setLooks(texture),
      }),
      textureGetter(systemType),
    ]),
  ];
}
