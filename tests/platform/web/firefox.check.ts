import assert from 'node:assert/strict';
import { test } from 'node:test';
import { host, packWeb, useBrowser, whyNoBrowser } from '../../support/browser';
import { makeFolder } from '../../support/engine';
import { mod } from '../../engine/audio/signals';

const visit = useBrowser('firefox');

const SCRIPT = `local visits = (Config.load("visits") or {}).count or 0
  local width = Font.createProportional(16):measure("Hello, Firefox")
  local world = Physics.new()
  world:update(0.1)
  Engine.setTitle(table.concat({ visits, width, Sound.load("a.mod"):length() > 0 and "measured" }, " "))
  pcall(coroutine.wrap(function()
    repeat screen:clear(Color.new(0, 128, 255)) screen.flip() until Controls.read():down()
  end))
  Config.save("visits", { count = visits + 1 })
  local function dive() return 1 + dive() end
  print(Engine.setTitle(select(2, pcall(dive)):match("stack overflow") or "other"))`;

test(
  'a framed game draws, measures, takes keys and saves in Firefox',
  { skip: whyNoBrowser('firefox') },
  async (context) => {
    const site = await host(context, await packWeb(makeFolder({ 'script.lua': SCRIPT, 'a.mod': mod() })));
    const tab = await visit(context);
    const titled = (title) => tab.until(title, async () => (await tab.frame.title()) === title);
    await tab.play(site.framed);
    await titled('0 104 measured');
    await tab.until('the picture', async () => `${await tab.colorAt(100, 200)}` === '0,128,255');
    await tab.page.keyboard.down('ArrowDown');
    await titled('stack overflow');
    await tab.page.keyboard.up('ArrowDown');
    assert.equal(await tab.page.evaluate('scrollY'), 0);
    await tab.saved('visits.config.json');
    await tab.play(site.framed);
    await titled('1 104 measured');
  },
);
