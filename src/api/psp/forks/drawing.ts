import { FrameCounter } from './frame-counter';
import { mirrored, resized } from '../../../engine/images/resample';
import { fn, t, type TableDeclaration } from '../../../lua';
import { imageTable, imageType, asImageMethods } from '../graphics/image';
import { alsoAs, withoutEffect } from './declare';
import type { Needs } from '../../../runtime/services';

const self = imageType('self');
const copy = imageType('copy');
const ALIASES = { slowClear: 'clear', fastClear: 'clear', fastBlit: 'blit' };
const UNBATCHED = 'drawing needs no start or end';

export function drawingTables(
  services: Needs<'assets' | 'canvas' | 'clock' | 'files' | 'hints' | 'player' | 'screen'>,
): TableDeclaration[] {
  const originals = imageTable(services).functions;
  const methods = [
    ...Object.entries(ALIASES).flatMap(([alias, original]) =>
      originals.filter(({ name }) => name === original).map((form) => ({ ...form, name: alias })),
    ),
    ...withoutEffect('startBlit endBlit', UNBATCHED),
    ...withoutEffect('free', 'an image is freed when nothing refers to it'),
    ...withoutEffect('swizzle unSwizzle toVram', 'every image is stored in the same way'),
    fn('resize', {
      doc: 'Returns a copy at another size, made from the nearest pixels.',
      params: [self, t.integer('width'), t.integer('height')],
      results: [copy],
      call: (image, width, height) => resized(image, { width, height }, 'nearest'),
    }),
    fn('mirror', {
      doc: 'Returns a copy that is upside down for mode 1, and mirrored left to right for mode 2.',
      params: [self, t.integer('mode').or(2)],
      results: [copy],
      call: (image, mode) => mirrored(image, mode === 2, mode === 1),
    }),
  ];

  const counter = new FrameCounter(services.clock);
  const system = [
    ...alsoAs(
      'startGU',
      fn('draw', {
        doc: "Starts a frame in Euphoria. From here on, `blit` reads a number as Euphoria's opacity.",
        call: () => services.player.reveal('euphoria'),
      }),
    ),
    ...withoutEffect('endDraw endGU', UNBATCHED),
    fn('showFPS', {
      doc: "Draws in the screen's top left corner how often it is called in a second.",
      call: () => counter.draw(services.screen.drawn),
    }),
  ];
  return [...asImageMethods(methods), { name: 'System', doc: "Euphoria's frames.", functions: system }];
}
