import { readdirSync, readFileSync } from 'node:fs';
import { host, launch, packWeb, runWeb, Visit, whyNoBrowser } from '../../support/browser';
import { makeFolder, startEngine } from '../../support/engine';
import { geometricMean } from '../support/lua-group';
import { ms, paragraphs, ratio, table } from '../support/markdown';
import { benchPath, inTurn, Missing } from '../support/measure';

export const title = 'In a browser';

const GROUPS = ['lua', 'lua-game', 'lua-classes'];
const ROUNDS = 3;
const HELLO = 'screen:print(0, 0, "Hello", Color.new(255, 255, 255)) screen.flip()';

/** From the line that a run prints first to the one that it prints last, so that starting does not count. */
function stopwatch(listen) {
  return new Promise((resolve) => {
    let start;
    listen((text) => {
      if (text.includes('begin')) start = performance.now();
      if (text.includes('finish')) resolve(performance.now() - start);
    });
  });
}

async function compare(engine, browser, context, path) {
  const cwd = makeFolder({
    'script.lua': 'print("begin") dofile("a.lua") print("finish")',
    'a.lua': readFileSync(path),
  });
  const address = await runWeb(context, ['.', '--headless'], { cwd, engine: engine.path });
  const best = { node: Infinity, browser: Infinity };
  for (let round = 0; round < ROUNDS; round++) {
    const { child, finished } = startEngine(['run', '.', '--headless'], { cwd, engine: engine.path });
    best.node = Math.min(best.node, await stopwatch((hear) => child.stdout.on('data', hear)));
    await finished;
    const tab = await Visit.in(browser);
    const timing = stopwatch((hear) => tab.page.on('console', (message) => hear(message.text())));
    await tab.play(address);
    best.browser = Math.min(best.browser, await timing);
    await tab.page.close();
  }
  return best;
}

async function measure(engine, browser, context) {
  const [site, tab] = [
    await host(context, await packWeb(makeFolder({ 'script.lua': HELLO }))),
    await Visit.in(browser),
  ];
  await tab.play(site.address);
  await tab.ended();
  await tab.page.close();
  const kilobytes = Math.round(site.gzippedBytes() / 1000);
  const rows = [];
  for (const group of GROUPS) {
    const times = [];
    for (const name of readdirSync(benchPath(group)))
      times.push(await compare(engine, browser, context, benchPath(group, name)));
    rows.push([
      group,
      ...['node', 'browser'].map((place) => geometricMean(times.map((time) => time[place]))),
    ]);
  }
  const mean = geometricMean(rows.map(([, node, browser]) => browser / node));
  return paragraphs(
    `In ${await browser.version()}, a hello world transfers ${kilobytes} KB gzipped.`,
    table(
      ['Lua programs, geometric mean', 'Node', 'Browser', 'Browser / Node'],
      rows.map(([group, node, browser]) => [group, ms(node), ms(browser), ratio(browser / node)]),
    ),
    `The mean of the ratios is ${ratio(mean)}.`,
  );
}

async function inBrowser(engine) {
  if (whyNoBrowser()) throw new Missing(whyNoBrowser());
  const browser = await launch();
  const endings = [() => browser.close()];
  try {
    return await measure(engine, browser, { after: (end) => endings.push(end) });
  } finally {
    for (const end of endings) await end();
  }
}

export default (engine) => inTurn(() => inBrowser(engine));
