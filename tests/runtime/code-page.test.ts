import assert from 'node:assert/strict';
import { test } from 'node:test';
import { codePageNamed, decodeCodePage } from '../../src/base/code-pages';
import { decodeText } from '../../src/base/encoding';
import { runScript } from '../support/engine';

test('text that is not UTF-8 is Windows-1252', () => {
  assert.equal(
    decodeText('it\x92s 1914\x9618\x85 \x93yes\x94 5\x80 caf\xe9 caf\xc3\xa9'),
    'it’s 1914–18… “yes” 5€ café café',
  );
});

test('a code page goes by its labels and its number', () => {
  const labels = ['1251', 'CP1251', 'Shift_JIS', 'cp932', 'latin1', 'cp437', 'utf-16', 'constructor'];
  const names = [
    'windows-1251',
    'windows-1251',
    'shift_jis',
    'shift_jis',
    'windows-1252',
    'ibm437',
    undefined,
    undefined,
  ];
  assert.deepEqual(labels.map(codePageNamed), names);
  assert.deepEqual(
    [decodeCodePage('\x82\xc9\xfe', 'ibm437'), decodeCodePage('\x9d\xfd', 'ibm850')],
    ['é╔■', 'Ø²'],
  );
});

test('engine.json names the code page, and UTF-8 is still read', async () => {
  const files = {
    'engine.json': '{ "codePage": 1251 }',
    'a.txt': Buffer.from('c4b3e4', 'hex'),
    'b.txt': 'é',
  };
  const { stdout } = await runScript('print(Engine.readText("a.txt"), Engine.readText("b.txt"))', { files });
  assert.equal(stdout, 'Дід\té\n');
});
