import assert from 'node:assert/strict';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { isDeepStrictEqual } from 'node:util';
import { GL, locate, SDL } from '../../src/platform/desktop/native/packages';
import { eventually, makeFolder, startEngine } from './engine';
import { pixelAt } from './golden';

/** Environment variables under which the engine finds no display. */
export const NO_DISPLAY = { DISPLAY: '', WAYLAND_DISPLAY: '', SDL_VIDEODRIVER: '' };
export const DESKTOP_SIZE = { width: 1280, height: 800 };

// Without decorations, xdotool reports a window's true position.
const OPENBOX_CONFIG = `<openbox_config xmlns="http://openbox.org/3.4/rc">
  <theme><keepBorder>no</keepBorder></theme>
  <keyboard><keybind key="A-F4"><action name="Close"/></keybind></keyboard>
  <applications><application class="*"><decor>no</decor></application></applications>
</openbox_config>`;

export function whatIsMissing(natives) {
  const tool = ['Xvfb', 'xdotool', 'openbox'].find((name) => spawnSync(name, ['--version']).error);
  if (tool) return `${tool} is not installed`;
  const problem = natives.map((native) => locate(native).problem).find(Boolean);
  return problem && `${problem}: run "engine setup"`;
}

/**
 * A test whose body gets a desktop of its own. Where a tool or a binary is missing it is skipped, or
 * fails under VBLANK_REQUIRE_WINDOW. With `gl: false` it needs no GL binary; `glx: false` breaks GL.
 */
export function windowTest(name, body, { gl = true, glx = true } = {}) {
  test(name, async (context) => {
    const missing = whatIsMissing(gl ? [SDL, GL] : [SDL]);
    if (missing) return process.env.VBLANK_REQUIRE_WINDOW ? assert.fail(missing) : context.skip(missing);
    const desktop = new Desktop();
    try {
      await desktop.start(glx);
      await body(desktop);
    } finally {
      await desktop.stop();
    }
  });
}

export class Desktop {
  folder = makeFolder({ 'rc.xml': OPENBOX_CONFIG });
  stoppers = [];
  env;

  async start(glx) {
    const screen = `${DESKTOP_SIZE.width}x${DESKTOP_SIZE.height}x24`;
    const flags = ['-displayfd', '1', '-screen', '0', screen, '-fbdir', this.folder, '-nocursor', '-noreset'];
    const server = this.own(spawn('Xvfb', [...flags, ...(glx ? [] : ['-extension', 'GLX'])]), 'SIGTERM');
    const number = await firstLine('Xvfb', server);
    this.env = { ...NO_DISPLAY, DISPLAY: `:${number}` };
    const config = ['--sm-disable', '--config-file', join(this.folder, 'rc.xml'), '--startup', 'echo ready'];
    const env = { ...process.env, ...this.env, XDG_CACHE_HOME: this.folder };
    await firstLine('openbox', this.own(spawn('openbox', config, { env })));
  }

  own(child, signal = 'SIGKILL') {
    const exited = once(child, 'exit');
    this.stoppers.unshift(() => (child.kill(signal), exited));
    return child;
  }

  async stop() {
    for (const stop of this.stoppers) await stop();
  }

  xdotool(...args) {
    const options = { env: { ...process.env, ...this.env }, encoding: 'utf8', stdio: 'pipe' };
    return execFileSync('xdotool', args.map(String), options).trim();
  }

  /** Runs a script in a fresh folder, and waits until its window has the keyboard. */
  async play(source, { flags = [], files = {}, env = {}, ...options } = {}) {
    const folder = makeFolder({ 'script.lua': source, ...files });
    const args = ['run', 'script.lua', ...flags];
    const engine = startEngine(args, { cwd: folder, env: { ...this.env, ...env }, ...options });
    return { ...engine, folder, window: await this.windowOf(engine) };
  }

  /** Waits until the engine's window has the keyboard. */
  async windowOf({ child, output }) {
    this.own(child);
    const id = await eventually('the window', () => {
      assert.equal(child.exitCode ?? child.signalCode, null, `the engine ended: ${output.stderr}`);
      try {
        const focused = this.xdotool('getwindowfocus');
        return this.xdotool('getwindowpid', focused) === String(child.pid) && focused;
      } catch {
        return undefined;
      }
    });
    return new Window(this, id);
  }

  /** Copies a rectangle of the screen, which Xvfb keeps in an XWD file, as `{ width, height, data }`. */
  grab({ x, y, width, height }) {
    const dump = readFileSync(join(this.folder, 'Xvfb_screen0'));
    const [headerSize, rowBytes, colourCount] = [0, 48, 76].map((offset) => dump.readUInt32BE(offset));
    const start = headerSize + colourCount * 12;
    const data = Buffer.alloc(width * height * 4, 255);
    for (let row = 0, to = 0; row < height; row++) {
      for (let column = 0; column < width; column++, to += 4) {
        const from = start + (y + row) * rowBytes + (x + column) * 4;
        for (let channel = 0; channel < 3; channel++) data[to + channel] = dump[from + 2 - channel];
      }
    }
    return { width, height, data };
  }
}

class Window {
  constructor(
    readonly desktop,
    readonly id,
  ) {}

  geometry() {
    const lines = this.desktop.xdotool('getwindowgeometry', '--shell', this.id);
    const [, x, y, width, height] = lines.match(/-?\d+/g).map(Number);
    return { x, y, width, height };
  }

  resize(width, height) {
    this.desktop.xdotool('windowmove', this.id, 0, 0, 'windowsize', this.id, width, height);
  }

  /** Asks it to close, as its close button does. */
  close() {
    this.desktop.xdotool('key', 'alt+F4');
  }

  grab() {
    return this.desktop.grab(this.geometry());
  }

  /** Waits until each `[x, y, [r, g, b]]` is in the window, and gives that picture. */
  async shows(...points) {
    const wanted = points.map(([, , colour]) => colour);
    let seen;
    return eventually('the pixels', () => {
      const picture = this.grab();
      seen = points.map(([x, y]) => pixelAt(picture, x, y));
      return isDeepStrictEqual(seen, wanted) && picture;
    }).catch((error) => {
      assert.deepEqual(seen, wanted);
      throw error;
    });
  }
}

function firstLine(name, child) {
  let [printed, complaints] = ['', ''];
  child.stdout.on('data', (text) => (printed += text));
  child.stderr.on('data', (text) => (complaints += text));
  return eventually(name, () => {
    assert.equal(child.exitCode, null, complaints);
    return printed.includes('\n') && printed.trim();
  });
}
