// Listens to what the page gives its sound device.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import {
  fixtures,
  level,
  mod,
  MOD_HERTZ,
  near,
  pitch,
  RATE,
  sine,
  strength,
  wav,
} from '../../engine/audio/signals';
import { host, packWeb, PLAIN_HOST, useBrowser, whyNoBrowser } from '../../support/browser';
import { makeFolder } from '../../support/engine';

const visit = useBrowser();

/** Runs in the page. A script processor would miss samples whenever the page is busy, so a worklet is better. */
const TAP = `window.heard = [];
  const connect = AudioNode.prototype.connect;
  AudioNode.prototype.connect = function (target) {
    const { context } = this;
    if (!context.audioWorklet) {
      const fill = this.onaudioprocess;
      this.onaudioprocess = (event) => (fill(event), heard.push(...event.outputBuffer.getChannelData(0)));
      return connect.call(this, target);
    }
    const source = "registerProcessor('tap', class extends AudioWorkletProcessor { process([[left]]) { this.port.postMessage(left); return true } })";
    context.audioWorklet.addModule(URL.createObjectURL(new Blob([source], { type: 'text/javascript' }))).then(() => {
      const tap = new AudioWorkletNode(context, 'tap');
      tap.port.onmessage = ({ data }) => heard.push(...(data ?? []));
      connect.call(connect.call(this, tap), target);
    });
  };`;

const SOUNDS = {
  'tone.wav': 440,
  'tone.mp3': 440,
  'tone.ogg': 440,
  'tone.flac': 440,
  'tone.opus': 440,
  'a.mod': MOD_HERTZ,
  'a.mml': 440,
};
const SCRIPT = `local names, playing = { "${Object.keys(SOUNDS).join('", "')}" }
  function Engine.event(e)
    if e.type ~= "keydown" or e.isRepeat then return end
    if e.key == "b" then while true do end end
    if playing then playing:stop() end
    local name = table.remove(names, 1)
    playing = (name:find("mml") and Mml or Sound).load(name, true):play()
    print(name)
  end
  print("ready")`;
let packed;

async function listenTo(context, hostName) {
  const files = {
    'tone.wav': wav([sine(440, 1)]),
    'a.mod': mod(),
    'a.mml': 'A t60 @TYPE4 o4 a1^1^1',
    'script.lua': SCRIPT,
  };
  const site = await host(context, await (packed ??= packWeb(makeFolder({ ...fixtures, ...files }))));
  const tab = await visit(context);
  await tab.page.evaluateOnNewDocument(TAP);
  await tab.play(`http://${hostName}:${site.port}/`);
  await tab.printed('ready');
  const hear = async (seconds) => {
    await tab.page.evaluate('heard.length = 0');
    await tab.until('sound', () => tab.page.evaluate(`heard.length >= ${seconds * RATE}`));
    return Float32Array.from(await tab.page.evaluate(`heard.slice(0, ${seconds * RATE})`));
  };
  return { tab, hear };
}

/** Where a sine wave does not go on as its last two samples foretell. */
const clicksIn = (samples, hertz) =>
  samples.filter(
    (sample, at) =>
      at > 1 &&
      Math.abs(sample - 2 * Math.cos((2 * Math.PI * hertz) / RATE) * samples[at - 1] + samples[at - 2]) >
        0.002,
  ).length;

describe('sound', { skip: whyNoBrowser() }, () => {
  test('every format is heard at its pitch', async (context) => {
    const { tab, hear } = await listenTo(context, '127.0.0.1');
    for (const [name, hertz] of Object.entries(SOUNDS)) {
      await tab.page.keyboard.press('KeyN');
      await tab.printed(name);
      await hear(0.6);
      await tab.until(`${name} at ${hertz} Hz`, async () => {
        const samples = await hear(0.1);
        return level(samples) > 0.02 && strength(samples, hertz) > 0.7 * level(samples);
      });
    }
    assert.deepEqual(tab.problems, []);
  });

  for (const hostName of ['127.0.0.1', PLAIN_HOST]) {
    test(`a tone from ${hostName} has no click while the game is stuck`, async (context) => {
      const { tab, hear } = await listenTo(context, hostName);
      assert.equal(await tab.page.evaluate('isSecureContext'), hostName !== PLAIN_HOST);
      await tab.page.keyboard.type('nb');
      await tab.until('the tone', async () => level(await hear(0.2)) > 0.1);
      // A machine that is busy with other tests may hold any thread up. That may add silence, but must lose nothing.
      const heard = await hear(3);
      const samples = heard.filter(
        (sample, at) => sample !== 0 || (heard[at - 1] !== 0 && heard[at + 1] !== 0),
      );
      assert.equal(clicksIn(samples, 440), 0);
      await tab.until('a stretch with no gap', async () => {
        const stretch = await hear(0.5);
        return level(stretch) > 0.1 && clicksIn(stretch, 440) === 0;
      });
      near(pitch(samples), 440, 0.1);
      near(level(samples), 0.25, 0.005);
    });
  }
});
