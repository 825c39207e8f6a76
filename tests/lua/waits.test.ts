import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { engineApi } from '../../src/api';
import { fn, t } from '../../src/lua';
import { DiskVolume } from '../../src/platform/desktop/files/disk-volume';
import { Game } from '../../src/runtime/game';
import { defaultSetup } from '../../src/runtime/setup';
import { makeFolder } from '../support/engine';

test('waits suspend through all but plain native calls, and a script that only polls gets its input', () => {
  const root = new DiskVolume(
    makeFolder({
      'waits.lua': readFileSync(join(__dirname, 'waits.lua')),
      'module.lua': 'System.sleep(20) return "loaded"',
    }),
  );
  const [pressed, arrived, told, suspended] = [[], [], [], {}];
  let pauses = 0;
  const platform = {
    suspends: true,
    storage: { root, saves: root },
    display: { resize() {}, show() {} },
    input: { events: () => arrived.splice(0) },
    session: { tell: (...news) => told.push(news), exit() {} },
  };
  const functions = [
    fn('pauses', { results: [t.integer('count')], call: () => pauses }),
    fn('report', {
      params: [t.text('name'), t.boolean('did')],
      call: (name, did) => (suspended[name] = did),
    }),
    fn('press', { params: [t.text('key')], call: (key) => pressed.push({ type: 'key', key, down: true }) }),
    fn('failLate', {
      *task() {
        yield 0;
        throw new Error('too late');
      },
    }),
  ];
  const setup = {
    ...defaultSetup(),
    headless: true,
    script: 'waits.lua',
    directory: '',
    name: 'a',
    config: {},
  };
  const play = new Game(setup, platform).play((services) => [
    ...engineApi(services),
    { name: 'Probe', functions },
  ]);
  // As in a browser, events arrive only during a pause.
  for (; !play.next().done; pauses++) arrived.push(...pressed.splice(0));

  assert.deepEqual(told[0].slice(0, 2), ['ended', 0]);
  assert.equal(Object.keys(suspended).length, 11);
  assert.deepEqual(
    Object.keys(suspended).filter((name) => !suspended[name]),
    ['sort'],
  );
});
