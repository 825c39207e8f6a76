import assert from 'node:assert/strict';
import { test } from 'node:test';
import { loadGameConfig } from '../../src/runtime/game-config';
import { makeFolder } from '../support/engine';
import { DiskVolume } from '../../src/platform/desktop/files/disk-volume';

function load(files, script = 'script.lua') {
  const warnings = [];
  const config = loadGameConfig(new DiskVolume(makeFolder(files)), script, (text) => warnings.push(text));
  return { config, warnings };
}

test('engine.json is read however it was saved, and the one beside the script wins', () => {
  const windows = Buffer.from('\ufeff{\r\n"player": "HM"\r\n}', 'utf16le');
  assert.deepEqual(load({ 'ENGINE.JSON': windows }), { config: { player: 'hm' }, warnings: [] });
  assert.equal(
    load({ 'engine.json': windows, 'a/engine.json': '{"player":"0.20"}' }, 'a/b.lua').config.player,
    '0.20',
  );
  assert.deepEqual(load({}).config, {});
});

test('an unknown key is named and has no effect', () => {
  const { config, warnings } = load({ 'engine.json': '{"allowNet": "all"}' });
  assert.deepEqual([config, warnings], [{}, ['engine.json: "allowNet" is no setting, and is ignored']]);
});

test('a fault is named, with its line where it has one', () => {
  const cases = {
    '{\n"player": }': /engine\.json: line 2: value expected/,
    '{"width": 1.5}': /"width" must be a whole number from 1 to 8192/,
    '{"keys": {"cross": "any"}}': /unknown key "any"/,
    '{"keys": {"jump": "z"}}': /"keys\.jump" must be one of/,
    '[]': /engine\.json: it must hold an object/,
    '{"player": "psp"}': /engine\.json: "player" must be one of/,
    ['['.repeat(9999)]: /nested more than 200 deep/,
  };
  for (const [text, message] of Object.entries(cases))
    assert.throws(() => load({ 'engine.json': text }), message);
});
