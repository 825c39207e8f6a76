import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { test } from 'node:test';
import { Battery } from '../../../src/api/psp/system/battery';
import { makeFolder, runScript } from '../../support/engine';

test("SDL's power information is read now and then, in the PSP's terms", () => {
  const clock = { frame: 0 };
  let info = { state: 'battery', seconds: 600, percent: 8 };
  const battery = new Battery(clock, () => info);
  const low = { onMains: false, exists: true, charging: false, low: true, percent: 8, minutes: 10 };
  assert.deepEqual(battery.status(), low);
  info = { state: 'charging', seconds: null, percent: 9 };
  assert.deepEqual(battery.status(), low);
  clock.frame = 600;
  assert.deepEqual(battery.status(), {
    onMains: true,
    exists: true,
    charging: true,
    low: false,
    percent: 9,
    minutes: 0,
  });
});

test(
  'the serial and IrDA ports pass bytes through a pipe',
  { skip: process.platform === 'win32' },
  async () => {
    const pipe = join(makeFolder(), 'cable');
    execFileSync('mkfifo', [pipe]);
    const source = String.raw`System.sioInit(9600) System.irdaInit()
    print(#System.irdaRead())
    System.sioWrite("\0\255") print(System.irdaRead():byte(1, -1))
    System.irdaWrite("back") print(System.sioRead())`;
    const { stdout, stderr } = await runScript(source, { flags: ['--serial', pipe, '--irda', pipe] });
    assert.deepEqual([stdout, stderr], ['0\n0\t255\nback\n', '']);
  },
);

test('a missing device is named, and so is the flag when none is given', async () => {
  const { code, stderr } = await runScript('System.irdaInit() System.sioInit(9600)', {
    flags: ['--serial', 'ttyX'],
  });
  assert.equal(code, 1);
  assert.match(stderr, /--irda names a device[^]*System\.sioInit: ttyX: No such file/);
});
