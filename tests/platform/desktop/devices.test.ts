// The real SDL, on its driver that shows nothing, with hardware played by tests/support/sdl-events.ts.
import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { locate, SDL } from '../../../src/platform/desktop/native/packages';
import { sleep } from '../../../src/platform/desktop/sleep';
import { surfaceSize } from '../../../src/platform/desktop/window/gl-presenter';
import { setHints } from '../../../src/platform/desktop/window/sdl';
import { openWindow } from '../../../src/platform/desktop/window/window';
import { eventually } from '../../support/engine';
import { pushEvent, pushOddEvents, VirtualPad, WINDOW_EVENT } from '../../support/sdl-events';

const skip = !process.env.VBLANK_REQUIRE_WINDOW && locate(SDL).problem;
const [KEY_DOWN, KEY_UP, LEFT_TRIGGER, WINDOW_ID] = [0x300, 0x301, 4, 1];

describe('devices', { skip }, () => {
  const events = [];
  let [window, whileHandling] = [undefined, undefined];

  before(() => {
    Object.assign(process.env, { SDL_VIDEODRIVER: 'dummy', SDL_JOYSTICK_ALLOW_BACKGROUND_EVENTS: '1' });
    const onInput = (event) => (events.push(event), whileHandling?.());
    const options = { title: '', width: 64, height: 64, fullscreen: false, renderer: 'software' };
    window = openWindow({ ...options, onInput, onCommand: onInput });
  });
  after(() => window.close());

  /** What has come by the time that a key pressed now does. */
  async function heard() {
    for (const type of [KEY_DOWN, KEY_UP]) pushEvent(type, WINDOW_ID, 0, 29);
    await eventually('the key', () => events.some(({ key, down }) => key === 'z' && !down));
    return events.splice(0).filter(({ type }) => type.startsWith('gamepad'));
  }
  const brief = (list) => list.map(({ type, gamepad }) => `${type} ${gamepad}`);

  test('touches, monitors and events of absent devices change nothing', async () => {
    pushOddEvents();
    assert.deepEqual(await heard(), []);
    assert.equal(window.desktop.describeWindow().refreshRate, 60);
  });

  test('an error in handling one event does not stop the next', async () => {
    whileHandling = () => {
      whileHandling = undefined;
      throw new Error('on purpose');
    };
    assert.deepEqual(await heard(), []);
  });

  test('each controller stays itself as others come and go, also while it rumbles', async () => {
    const [first, second, third] = [new VirtualPad(), new VirtualPad(), new VirtualPad()];
    assert.deepEqual(brief(await heard()), ['gamepadAdded 1', 'gamepadAdded 2', 'gamepadAdded 3']);
    assert.equal(window.desktop.rumble(1, 1, 1, 1), true);
    first.unplug();
    assert.deepEqual(brief(await heard()), ['gamepadRemoved 1']);
    assert.equal(window.desktop.rumble(1, 1, 1, 1), false);

    const fourth = new VirtualPad();
    assert.deepEqual(brief(await heard()), ['gamepadAdded 1']);
    second.press(0);
    assert.deepEqual(await heard(), [{ type: 'gamepadButton', gamepad: 2, button: 'cross', down: true }]);
    window.desktop.rumble(2, 1, 1, 1e12);
    const pads = [second, third, fourth];
    assert.deepEqual(
      pads.map(({ rumbles }) => rumbles.includes(0xffff)),
      [true, false, false],
    );
    for (const pad of pads) pad.unplug();
    const removed = brief(await heard()).filter((line) => line.includes('Removed'));
    assert.deepEqual(removed.sort(), ['gamepadRemoved 1', 'gamepadRemoved 2', 'gamepadRemoved 3']);
  });

  test('a trigger rests at 0 after a pull, and a stick reaches its ends and its centre', async () => {
    const pad = new VirtualPad();
    await heard();
    const valueAt = async (axis, raw) => {
      pad.move(axis, raw);
      return (await heard()).findLast(({ type }) => type === 'gamepadAxis')?.value;
    };
    await valueAt(LEFT_TRIGGER, -32768);
    assert.equal(await valueAt(LEFT_TRIGGER, 32767), 1);
    assert.equal((await valueAt(LEFT_TRIGGER, 0)).toFixed(2), '0.50');
    assert.equal(await valueAt(LEFT_TRIGGER, -32768), 0);
    await valueAt(0, 32767);
    assert.deepEqual([await valueAt(0, -32768), await valueAt(0, 0)], [-1, 0]);
    pad.unplug();
    await heard();
  });

  test('the window knows that it is in fullscreen after it was minimised', async () => {
    window.desktop.setFullscreen(true);
    for (const change of ['minimized', 'restored', 'maximized'])
      pushEvent(WINDOW_EVENT.type, WINDOW_ID, WINDOW_EVENT[change]);
    await heard();
    assert.equal(window.desktop.describeWindow().fullscreen, true);
  });

  test('while the system holds the event loop to drag the window, each move shows the newest frame', async () => {
    let asked = 0;
    window.listener = { onHeld: () => asked++ };
    whileHandling = () => {
      whileHandling = undefined;
      sleep(60);
      // SDL reports this from within the poll, as it does a drag.
      window.desktop.setFullscreen(!window.desktop.describeWindow().fullscreen);
    };
    await heard();
    assert.ok(asked > 0);
  });
});

test("GL's surface is in points on macOS, and in pixels elsewhere", () => {
  const retina = { width: 480, height: 272, pixelWidth: 960, pixelHeight: 544 };
  assert.deepEqual(surfaceSize(retina, 'darwin'), { width: 480, height: 272 });
  assert.deepEqual(surfaceSize(retina, 'win32'), { width: 960, height: 544 });
});

test('on Windows the window has the pixels of its monitor', () => {
  const env = {};
  setHints(env, 'win32');
  assert.equal(env.SDL_WINDOWS_DPI_AWARENESS, 'permonitorv2');
});
