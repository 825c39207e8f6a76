import assert from 'node:assert/strict';
import { EventEmitter } from 'node:events';
import { test } from 'node:test';
import { GamepadMix } from '../../../src/engine/input/gamepad-mix';
import { Controllers } from '../../../src/platform/desktop/window/controllers';
import { KEY_BY_SCANCODE, watchKeyboard } from '../../../src/platform/desktop/window/keyboard';
import { KEY_NAMES } from '../../../src/engine/input/key-names';

const button = (name, down) => ({ type: 'button', button: name, down });
const key = (name, down) => ({ type: 'key', key: name, down });
const stick = (x, y) => ({ type: 'stick', x, y });

/** Stands in for SDL's binary, with one controller plugged in from the start. */
function controllerBench() {
  const [events, rumbles] = [[], []];
  let devices = [];
  const binary = {
    joystick_getDevices: () => devices.map((device, _index) => ({ ...device, _index })),
    controller_open: (index) => ({ hasRumble: devices[index].id === 1001 }),
    controller_close() {},
    joystick_rumble: (...values) => rumbles.push(values),
  };
  const sdl = { binary, events: new EventEmitter() };
  let nextId = 1000;
  function plugIn() {
    const id = nextId++;
    const emit = (type, event) => sdl.events.emit('controller', { type, controllerId: id, ...event });
    devices.push({ id, isController: true });
    sdl.events.emit('devicesChanged');
    return {
      emit,
      move: (axis, value) => emit('axisMotion', { axis, value }),
      unplug() {
        devices = devices.filter((device) => device.id !== id);
        sdl.events.emit('devicesChanged');
      },
    };
  }
  const pad = plugIn();
  const mix = new GamepadMix();
  const own = [];
  const controllers = new Controllers(sdl, (event) => {
    own.push(event);
    events.push(...mix.translate(event));
  });
  return { events, rumbles, own, controllers, pad, plugIn };
}

test("a controller's buttons are the pad's by position", () => {
  const { events, pad } = controllerBench();
  const controls = 'a b x y back start dpadUp dpadDown dpadLeft dpadRight leftShoulder rightShoulder guide';
  for (const control of controls.split(' ')) pad.emit('buttonDown', { button: control });
  pad.emit('buttonUp', { button: 'b' });
  const names = 'cross circle square triangle select start up down left right ltrigger rtrigger'.split(' ');
  assert.deepEqual(events, [...names.map((name) => button(name, true)), button('circle', false)]);
});

test('a shoulder stays down while its button or its trigger is', () => {
  const { events, pad } = controllerBench();
  pad.move('leftTrigger', 0.5);
  assert.deepEqual(events, []);
  pad.move('leftTrigger', 1);
  pad.emit('buttonDown', { button: 'leftShoulder' });
  pad.move('leftTrigger', 0);
  assert.deepEqual(events, [button('ltrigger', true)]);
  pad.emit('buttonUp', { button: 'leftShoulder' });
  assert.deepEqual(events.at(-1), button('ltrigger', false));
});

test('the left stick has a dead zone and reaches both ends', () => {
  const { events, pad } = controllerBench();
  for (const value of [0.1, -0.14, 0.2, 1, -1, 0.05, 0]) pad.move('leftStickX', value);
  pad.move('rightStickX', 1);
  pad.move('leftStickY', 1);
  assert.deepEqual(events, [stick(8, 0), stick(127, 0), stick(-128, 0), stick(0, 0), stick(0, 127)]);
});

test('a controller joins at any time, and lets go when unplugged', () => {
  const { events, pad, plugIn } = controllerBench();
  const second = plugIn();
  pad.emit('buttonDown', { button: 'a' });
  second.emit('buttonDown', { button: 'a' });
  second.move('leftStickY', -1);
  pad.unplug();
  assert.deepEqual(events.splice(0), [button('cross', true), stick(0, -128)]);
  second.unplug();
  assert.deepEqual(events, [button('cross', false), stick(0, 0)]);
});

test('each controller also reports by itself under the lowest free number, and rumbles if it can', () => {
  const { own, rumbles, controllers, pad, plugIn } = controllerBench();
  const second = plugIn();
  pad.unplug();
  plugIn();
  second.move('rightStickY', 0.5);
  assert.deepEqual(
    own.map(({ type, gamepad }) => `${type} ${gamepad}`),
    ['gamepadAdded 1', 'gamepadAdded 2', 'gamepadRemoved 1', 'gamepadAdded 1', 'gamepadAxis 2'],
  );
  assert.deepEqual(
    [1, 2, 3].map((gamepad) => controllers.rumble(gamepad, 1, 0.5, 200)),
    [false, true, false],
  );
  assert.deepEqual(rumbles, [[1001, 1, 0.5, 200]]);
});

function keyboardBench(platform = 'linux') {
  const [window, events] = [new EventEmitter(), []];
  const record = (event) => events.push(event);
  watchKeyboard(window, record, record, platform);
  return { window, events };
}

test('every key name has a scancode', () => {
  assert.deepEqual(new Set(KEY_BY_SCANCODE.values()), KEY_NAMES);
  const lastOfEachRun = [39, 49, 57, 69, 82, 99, 231].map((scancode) => KEY_BY_SCANCODE.get(scancode));
  assert.deepEqual(lastOfEachRun, ['0', 'backslash', 'capslock', 'f12', 'up', 'kpperiod', 'rgui']);
});

test('keys do not repeat, and losing the focus releases them once', () => {
  const { window, events } = keyboardBench();
  window.emit('keyDown', { scancode: 29 });
  window.emit('keyDown', { scancode: 29, repeat: true });
  window.emit('keyDown', { scancode: 300 });
  window.emit('keyDown', { scancode: 44 });
  window.emit('blur');
  window.emit('keyUp', { scancode: 29 });
  assert.deepEqual(events, [key('z', true), key('space', true), key('z', false), key('space', false)]);
});

test("the engine's keys are commands, unseen by the game", () => {
  const { window, events } = keyboardBench();
  for (const scancode of [62, 67, 68, 69]) {
    for (const type of ['keyDown', 'keyUp']) window.emit(type, { scancode });
  }
  window.emit('keyDown', { scancode: 62, shift: true });
  assert.deepEqual(events, ['reload', 'screenshot', 'fullscreen', 'quit', 'restart']);
});

test('Command+Enter is fullscreen on macOS alone', () => {
  for (const [platform, expected] of [
    ['darwin', 'fullscreen'],
    ['linux', key('enter', true)],
  ]) {
    const { window, events } = keyboardBench(platform);
    window.emit('keyDown', { scancode: 40, super: true });
    assert.deepEqual(events, [expected]);
  }
});
