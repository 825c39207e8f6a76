// Drives a real browser against servers on loopback.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, extname, join } from 'node:path';
import { after, before } from 'node:test';
import { gzipSync } from 'node:zlib';
import { PNG } from 'pngjs';
import { eventually, makeFolder, runEngine, startEngine } from './engine';

const PROGRAMS = {
  chrome: ['chromium', 'chromium-browser', 'google-chrome'],
  firefox: ['firefox-esr', 'firefox'],
};
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };
/** Loopback under a name that a browser does not trust, as any host without HTTPS. */
export const PLAIN_HOST = 'plain.test';

const CHROMIUM_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-quic',
  '--disable-sync',
  '--no-proxy-server',
  `--host-resolver-rules=MAP ${PLAIN_HOST} 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1`,
  '--enable-unsafe-swiftshader',
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];
/** Every name but an address then leads to loopback. */
const FIREFOX_PREFERENCES = { 'network.dns.forceResolve': '127.0.0.1', 'network.proxy.type': 0 };

const programOf = (kind) =>
  PROGRAMS[kind]
    .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
    .find(existsSync);

/** A reason to skip, unless VBLANK_REQUIRE_BROWSER asks for a failure instead. */
export const whyNoBrowser = (kind = 'chrome') =>
  !programOf(kind) && !process.env.VBLANK_REQUIRE_BROWSER && `${PROGRAMS[kind][0]} is not installed`;

export function launch(kind = 'chrome') {
  return require('puppeteer-core').launch({
    browser: kind,
    executablePath: programOf(kind),
    args: kind === 'chrome' ? CHROMIUM_FLAGS : [],
    extraPrefsFirefox: FIREFOX_PREFERENCES,
    timeout: 90_000,
  });
}

/** One browser for a file's tests. Gives what opens a visit, each with storage of its own. */
export function useBrowser(kind = 'chrome') {
  let browser;
  before(async () => whyNoBrowser(kind) || (browser = await launch(kind)));
  after(() => browser?.close());
  return async (context, viewport = {}) => {
    const profile = await browser.createBrowserContext();
    context.after(() => profile.close());
    return Visit.in(profile, viewport);
  };
}

/** A plain file host. `/framed` is a long page of another site, with the game in a frame. */
export async function host(context, folder) {
  const sent = new Map();
  const server = createServer(({ url }, response) => {
    const path = join(site.folder, url === '/' ? 'index.html' : url);
    if (url === '/framed') {
      const frame = `<iframe src="${address}" width="480" height="272" allow="fullscreen; gamepad" style="border:0">`;
      response.setHeader('Content-Type', 'text/html');
      return response.end(
        `<link rel="icon" href="data:,"><body style="margin:0;height:5000px">${frame}</iframe>`,
      );
    }
    if (!existsSync(path)) return response.writeHead(404).end();
    sent.set(url, readFileSync(path));
    response
      .writeHead(200, { 'Content-Type': TYPES[extname(path)] ?? 'application/octet-stream' })
      .end(sent.get(url));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  context.after(() => server.close().closeAllConnections());
  const { port } = server.address();
  const address = `http://127.0.0.1:${port}/`;
  const gzippedBytes = () => [...sent.values()].reduce((sum, content) => sum + gzipSync(content).length, 0);
  const site = { folder, address, framed: `http://localhost:${port}/framed`, port, sent, gzippedBytes };
  return site;
}

/** Packs a game's folder, and gives the page's. */
export async function packWeb(game, ...flags) {
  const site = join(makeFolder(), 'site');
  const { code, stderr } = await runEngine(['pack', ...(game ? [game] : []), '--web', '-o', site, ...flags]);
  assert.equal(code, 0, stderr);
  return site;
}

/** Starts `engine run --web`, and gives its address. */
export async function runWeb(context, args, options = {}) {
  const { child, output } = startEngine(['run', '--web', '--port', '0', ...args], {
    seconds: 280,
    ...options,
  });
  context.after(() => child.kill());
  await eventually('the address', () => output.stdout.includes('\n') || child.exitCode !== null);
  return /http:\S+/.exec(output.stdout)?.[0] ?? assert.fail(output.stderr);
}

/** A tab. `frame` is the game's page in it, and `lines` what the game has printed. */
export class Visit {
  lines = [];
  problems = [];
  frame;

  constructor(public page) {
    page.on('console', (message) => {
      const text = message.text().replace(/^%s /, '');
      (message.type() === 'log' ? this.lines : this.problems).push(...text.split('\n'));
    });
    page.on('pageerror', (error) => this.problems.push(error.message));
  }

  static async in(profile, viewport = {}) {
    const page = await profile.newPage();
    await page.setViewport({ width: 480, height: 272, ...viewport });
    return new Visit(page);
  }

  async open(address) {
    await this.page.goto(address);
    this.frame = this.page.frames().at(-1);
    await this.until('the start button', () => this.shows('#play'));
  }

  async play(address) {
    await this.open(address);
    await this.frame.click('#play');
  }

  shows(selector) {
    return this.frame.$eval(selector, (element) => element.checkVisibility());
  }

  textOf(selector) {
    return this.frame.$eval(selector, (element) => element.textContent);
  }

  /** Fails at once, with its text, if the error screen comes up instead. */
  until(what, probe, seconds = 60) {
    const orFail = async () => {
      const hasFailed = await this.shows('#error');
      return (await probe()) || (hasFailed && assert.fail(await this.textOf('#message')));
    };
    return eventually(what, orFail, seconds).catch((error) => {
      throw new Error([error.message, ...this.lines.slice(-10), ...this.problems].join('\n'));
    });
  }

  printed(line) {
    return this.until(`"${line}"`, () => this.lines.includes(line));
  }

  ended(seconds = 60) {
    return this.until('the end', async () => (await this.textOf('#play')) === 'Play again', seconds);
  }

  async drop(path) {
    const session = await this.page.createCDPSession();
    const data = { items: [], files: [path], dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'])
      await session.send('Input.dispatchDragEvent', { type, x: 100, y: 100, data });
  }

  /** A file of the game's saves, once it is stored. */
  async saved(path) {
    const read = `new Promise((done) => {
      indexedDB.open('vblank').onsuccess = ({ target: { result: database } }) => {
        database.transaction('saves').objectStore('saves').openCursor().onsuccess = ({ target: { result: cursor } }) => {
          if (cursor && cursor.key[1] !== ${JSON.stringify(path)}) return cursor.continue();
          database.close();
          done(cursor && [...cursor.value]);
        };
      };
    })`;
    return Buffer.from(await eventually(`${path} to be stored`, () => this.frame.evaluate(read)));
  }

  /** What a visitor sees, without the page's own buttons. */
  async picture() {
    const style = await this.frame.addStyleTag({ content: '#cover, #tools, #notice { visibility: hidden }' });
    await this.frame.evaluate(
      'new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))',
    );
    const file = await this.page.screenshot();
    await style.evaluate((element) => element.remove());
    return PNG.sync.read(Buffer.from(file));
  }

  async colorAt(x, y) {
    const { width, data } = await this.picture();
    return [...data.subarray((y * width + x) * 4, (y * width + x) * 4 + 3)];
  }
}
