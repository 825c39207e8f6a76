import { FALLOFFS, type HearingRange, rightOf } from '../../../engine/audio/positional';
import { fn, t, type TableDeclaration } from '../../../lua';
import type { Needs } from '../../../runtime/services';
import { voiceType } from '../../psp/sound/voice';
import { coordinate } from './playing';

const self = voiceType('self');
const point = [coordinate('x'), coordinate('y'), coordinate('z').or(0)] as const;
const range = [
  coordinate('near'),
  coordinate('far'),
  t.oneOf('linear', 'inverse')('falloff').or('linear'),
] as const;

function rangeOf(near: number, far: number, falloff: keyof typeof FALLOFFS): HearingRange {
  if (near <= 0 || far < near) throw new Error('near must be above 0, and far at least as large');
  return { near, far, falloff: FALLOFFS[falloff] };
}

export function positionalTables({ sound }: Needs<'sound'>): TableDeclaration[] {
  const voice = [
    fn('setLocation', {
      doc: 'Takes the voice out of the world, so that it has its own pan and full volume again.',
      params: [self],
      call: (voice) => sound.place(voice, { location: undefined }),
    }),
    fn('setLocation', {
      doc: 'Puts the voice in the world. Its pan and loudness then follow from where the listener is.',
      params: [self, ...point],
      call: (voice, ...location) => sound.place(voice, { location }),
    }),
    fn('setRange', {
      doc: 'As `SoundSystem.setRange`, for this voice alone.',
      params: [self, ...range],
      call: (voice, ...given) => sound.place(voice, { range: rangeOf(...given) }),
    }),
  ];
  const system = [
    fn('setListener', {
      doc: 'Moves the listener, who starts in the middle of the screen.',
      params: point,
      call: (...location) => sound.changeListener({ location }),
    }),
    fn('setListenerDirection', {
      doc: 'Turns the listener to face along a vector. At first +x is on the right, as when facing 0, 0, -1.',
      params: [
        coordinate('x'),
        coordinate('y'),
        coordinate('z'),
        coordinate('upX').or(0),
        coordinate('upY').or(1),
        coordinate('upZ').or(0),
      ],
      call: (x, y, z, ...up) => sound.changeListener({ right: rightOf([x, y, z], up) }),
    }),
    fn('setRange', {
      doc: 'A voice within `near` has its full volume. "linear" fades it to nothing at `far`; "inverse" halves it at each doubling of the distance, up to `far`.',
      params: range,
      call: (...given) => sound.changeListener({ range: rangeOf(...given) }),
    }),
  ];
  return [
    { name: 'Voice', doc: 'Where a voice sounds from.', functions: voice },
    { name: 'SoundSystem', doc: 'The listener.', functions: system },
  ];
}
