import assert from 'node:assert/strict';
import { test } from 'node:test';
import { loadSheet } from '../../../src/engine/sprites/load';
import { Sprite } from '../../../src/engine/sprites/sprite';
import {
  cel,
  layer,
  link,
  makeAseprite,
  palette,
  slice,
  tag,
  tileCel,
  tileset,
} from '../../support/aseprite';

const [RED, GREEN, BLUE, CLEAR] = ['ff0000ff', '00ff00ff', '0000ffff', '00000000'];
const load = (bytes, warn = assert.fail) => loadSheet({ read: () => bytes, kind: () => 'file', warn }, 'a');
const pictures = (bytes) =>
  load(bytes).frames.map(({ image }) => Buffer.from(image.read().buffer).toString('hex'));
const shows = (frames, options) => pictures(makeAseprite(frames, options));

test('Aseprite: hidden groups, reference layers, linked cels and z-index', () => {
  const layers = [layer(), layer(), layer({ type: 1, flags: 0 }), layer({ depth: 1 }), layer({ flags: 65 })];
  const first = [cel(0, 2, RED + RED), cel(1, 1, GREEN, { x: 1 }), cel(3, 1, BLUE), cel(4, 1, BLUE)];
  const frames = [[...layers, ...first], [link(0, 0)], [cel(0, 1, BLUE, { z: 1 }), cel(1, 1, GREEN)], []];
  assert.deepEqual(shows(frames), [RED + GREEN, RED + RED, BLUE + CLEAR, CLEAR + CLEAR]);
});

test('Aseprite: opacity, blend modes, and groups that blend as one', () => {
  const over = (look) =>
    shows([[layer(), layer(look), cel(0, 1, '804020ff'), cel(1, 1, '40c080ff')]], { width: 1 })[0];
  assert.deepEqual(
    [1, 4, 5, 10, 16, 17].map((mode) => over({ mode })),
    ['203010ff', '404020ff', '80c080ff', '408060ff', 'c0ffa0ff', '400000ff'],
  );
  assert.equal(over({ opacity: 128 }), '608050ff');
  const group = [[layer({ type: 1, opacity: 128 }), layer({ depth: 1 }), cel(1, 1, RED)]];
  assert.deepEqual(
    [1, 3].map((flags) => shows(group, { width: 1, flags })[0]),
    [RED, 'ff000080'],
  );
});

test('Aseprite: indexed and grey pixels, and flipped tiles', () => {
  const indexed = (flags) =>
    shows([[palette(BLUE, RED), layer({ flags }), cel(0, 2, '0001')]], { depth: 8 })[0];
  assert.deepEqual([indexed(1), indexed(9)], [CLEAR + RED, BLUE + RED]);
  assert.deepEqual(shows([[layer(), cel(0, 2, '40ff 8080')]], { depth: 16 }), ['404040ff80808080']);
  const tiles = [
    [tileset(CLEAR + CLEAR + RED + BLUE), layer({ type: 2 }), tileCel(0, '01000000')],
    [tileCel(0, '01000080')],
  ];
  assert.deepEqual(shows(tiles), [RED + BLUE, BLUE + RED]);
});

test('Aseprite: tags, slices, a warning and limits', () => {
  const sprite = new Sprite(
    load(makeAseprite([[layer(), tag('é', 0, 1, 1, 2), slice('hit', 1, -5)], [], []])),
  );
  assert.deepEqual([sprite.name, sprite.animation.durations, sprite.slice('hit').x], ['é', [0.2, 0.1], -5]);
  sprite.update(9);
  assert.deepEqual([sprite.isFinished, sprite.slice('hit')], [true, undefined]);
  const warnings = [];
  load(makeAseprite([[]], { pixelWidth: 2 }), (text) => warnings.push(text));
  assert.deepEqual(warnings, ['a: drawn without its pixel aspect ratio 2:1']);
  assert.throws(() => shows([[], []], { width: 8192, height: 8192 }), /a: a sprite has at most/);
  assert.throws(() => shows([[layer(), cel(0, 2, RED)]]), /does not unpack to its size/);
  assert.throws(() => shows([[layer(), link(0, 4)]]), /linked to one that does not exist/);
});

test('GIF: disposal, transparency, delays and the loop count', () => {
  // A frame of one pixel. Colour 0 is red, 1 green, 2 blue, and 3 transparent.
  const frame = (disposal, delay, x, color) =>
    `21f904${['01', '05', '09', '0d'][disposal]}${delay}000300 2c0${x}000000010001000002 02${['44', '4c', '54', '5c'][color]}0100`;
  const frames = frame(1, '05', 0, 0) + frame(3, '00', 0, 1) + frame(2, '14', 1, 2) + frame(0, '01', 0, 3);
  const gif = (loop) =>
    Buffer.from(
      `474946383961 02000100810000 ff000000ff000000ff000000 ${loop}${frames}3b`.replaceAll(' ', ''),
      'hex',
    );
  assert.deepEqual(pictures(gif('')), [RED + CLEAR, GREEN + CLEAR, RED + BLUE, RED + CLEAR]);
  const played = (loop) =>
    load(gif(loop && `21ff0b${Buffer.from('NETSCAPE2.0').toString('hex')}0301${loop}0000`)).animations.get(
      'default',
    );
  assert.deepEqual(played('').durations, [0.05, 0.1, 0.2, 0.1]);
  assert.deepEqual(
    ['', '01', '00'].map((loop) => Math.round(played(loop).stopTime * 100)),
    [45, 90, Infinity],
  );
});
