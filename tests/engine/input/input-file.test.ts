import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseInputFile } from '../../../src/engine/input/input-file';
import { makeFolder, runEngine } from '../../support/engine';

const TEXT = '# jump\n9 up CROSS\n\n3\tdown  key:Space # early\n9 stick -128 5\n';

test('events come out by frame, however the file was saved', () => {
  const windows = `\ufeff${TEXT.replaceAll('\n', '\r\n')}`;
  for (const bytes of [Buffer.from(TEXT), Buffer.from(windows), Buffer.from(windows, 'utf16le')]) {
    assert.deepEqual(parseInputFile(bytes, 'keys.txt').events, [
      { frame: 3, event: { type: 'key', key: 'space', down: true } },
      { frame: 3, event: { type: 'text', text: ' ' } },
      { frame: 9, event: { type: 'button', button: 'cross', down: false } },
      { frame: 9, event: { type: 'stick', x: -128, y: 5 } },
    ]);
  }
});

test('a text line keeps its case, its accents and all that follows', () => {
  for (const encoding of ['utf8', 'latin1', 'utf16le']) {
    assert.deepEqual(parseInputFile(Buffer.from('7 TEXT  Zoë  #1\r\n', encoding), 'keys.txt').events, [
      { frame: 7, event: { type: 'text', text: 'Zoë  #1' } },
    ]);
  }
});

test('a comment may follow a quoted text, and a name may have a colon', () => {
  const lines = ['1 layout q "#" # French', '2 type "a \\" #b" # "c"', '3 down action:menu:up'];
  assert.deepEqual(
    parseInputFile(Buffer.from(lines.join('\n')), 'keys.txt').events.map(({ event }) => event),
    [
      { type: 'layout', key: 'q', symbol: '#' },
      { type: 'text', text: 'a " #b' },
      { type: 'action', name: 'menu:up', down: true },
    ],
  );
});

test('a wrong line is named, with the cause', () => {
  const cases = {
    'soon down cross': /frame number/,
    '1 press cross': /expected "FRAME down NAME"/,
    '1 down key:any': /unknown key "any"/,
    '1 down constructor': /unknown button/,
    '1 stick 0 200': /-128 to 127/,
    '1 down key:a:b': /unknown key "a:b"/,
    '1 window 800 600 1 5': /WIDTH HEIGHT \[SCALE\]/,
    '1 layout # q': /KEY "SYMBOL"/,
    '1 layout q "ab"': /one character/,
    'speed 0.5': /use --speed/,
  };
  for (const [line, cause] of Object.entries(cases)) {
    const parse = () => parseInputFile(Buffer.from(`\n${line}`), 'keys.txt');
    assert.throws(parse, /keys\.txt:2: /);
    assert.throws(parse, cause);
  }
});

test('a game that is not for LÖVE says that it ignores the lines for one', async () => {
  const cwd = makeFolder({ 'script.lua': '', 'keys.txt': '1 touch 1 10 10' });
  const { stderr } = await runEngine(['run', '.', '--headless', '--input', 'keys.txt'], { cwd });
  assert.match(stderr, /keys\.txt: "touch" lines are ignored/);
});
