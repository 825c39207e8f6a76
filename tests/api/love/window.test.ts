import assert from 'node:assert/strict';
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, makeFolder } from '../../support/engine';
import { windowTest } from '../../support/window';

const GAME = `
  function love.load()
    love.window.setMode(400, 300, { resizable = true })
    love.window.setIcon(love.image.newImageData(8, 8))
    love.mouse.setCursor(love.mouse.newCursor(love.image.newImageData(8, 8), 1, 1))
    love.graphics.setBackgroundColor(0, 0, 1)
  end
  function love.keypressed(key)
    if key == "u" then print("opened", love.system.openURL("http://127.0.0.1/a b")) end
    if key == "m" then love.mouse.setPosition(30, 40) love.mouse.setGrabbed(true) end
    if key == "e" then love.graphics.push() error("broken") end
  end
  function love.mousepressed(x, y) print("click", x, y) end
  function love.resize(width, height) print("resize", width, height) end
  function love.quit()
    print("quit")
    refuses = not refuses
    return refuses
  end`;

windowTest(
  'a LÖVE game follows its window, asks before it opens an address, survives an error, and may refuse to close',
  async (desktop) => {
    const programs = makeFolder({ 'xdg-open': '#!/bin/sh\necho "$@" >> "$0.log"\n' });
    const log = join(programs, 'xdg-open.log');
    chmodSync(join(programs, 'xdg-open'), 0o755);
    const { window, output, finished } = await desktop.play(GAME, {
      files: { 'engine.json': '{ "player": "love" }' },
      flags: ['--scale', '1'],
      env: { PATH: `${programs}:${process.env.PATH}` },
    });
    const prints = (text: string) => eventually(text, () => output.stdout.endsWith(`${text}\n`));

    await eventually('the size', () => window.geometry().width === 400);
    window.resize(500, 200);
    await prints('resize\t500\t200');
    await window.shows([490, 190, [0, 0, 255]]);
    desktop.xdotool('key', 'm');
    const { x, y } = window.geometry();
    await eventually('the pointer', () =>
      desktop.xdotool('getmouselocation').startsWith(`x:${x + 30} y:${y + 40} `),
    );
    desktop.xdotool('click', '1');
    await prints('click\t30\t40');

    for (const [keys, answer] of [
      [['Return'], false],
      [['Right', 'Return'], true],
    ] as const) {
      assert.equal(existsSync(log), false);
      desktop.xdotool('key', 'u');
      await eventually('the question', () =>
        window.grab().data.some((byte, at) => at % 4 === 1 && byte === 24),
      );
      desktop.xdotool('key', ...keys);
      await prints(`opened\t${answer}`);
      await window.shows([250, 100, [0, 0, 255]]);
    }
    await eventually(
      'the browser',
      () => existsSync(log) && readFileSync(log, 'utf8') === 'http://127.0.0.1/a%20b\n',
    );

    desktop.xdotool('key', 'e');
    await eventually('the error', () => output.stderr.includes('broken'));
    await eventually('the error screen', () => window.grab().data[(100 * 500 + 250) * 4 + 2] !== 255);
    desktop.xdotool('key', 'F5');
    await window.shows([250, 100, [0, 0, 255]]);
    window.close();
    await prints('quit');
    window.close();
    const { code, stdout, stderr } = await finished;
    assert.deepEqual([code, stdout.endsWith('quit\nquit\n'), stderr.includes('engine: ')], [0, true, false]);
  },
  { gl: false },
);
