// Lists what scripts and command lines can name, by asking an engine from the outside.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { makeFolder, runEngine, runScript } from '../support/engine';

const LIST_LUA = `
  local function list(prefix, value, depth)
    for key, item in pairs(value) do
      if type(key) == "string" and item ~= _G and key ~= "__index" then
        print(prefix .. key)
        if type(item) == "table" and depth > 1 and key ~= "loaded" then list(prefix .. key .. ".", item, depth - 1) end
      end
    end
  end
  list("", _G, 2)
  for _, name in ipairs(arg) do
    local module = require(name)
    print(name)
    if type(module) == "table" then list(name .. ".", module, 2) end
  end`;

async function globalsAndModules(engine) {
  const modules = readdirSync(join(dirname(engine), '..', 'runtime-lua', 'vblank'))
    .filter((file) => file.endsWith('.lua') && file !== 'test.lua')
    .map((file) => `vblank.${file.slice(0, -4)}`);
  const { code, stdout, stderr } = await runScript(LIST_LUA, { engine, flags: ['--', ...modules] });
  if (code !== 0) throw new Error(stderr);
  return stdout.trim().split('\n');
}

/** `vblank.test` loads only in a test run. */
async function testModule(engine) {
  const source = `local test = require "vblank.test"
    test("names", function() for key in pairs(test) do print("vblank.test." .. key) end end)`;
  const cwd = makeFolder({ 'script.lua': '', 'names_test.lua': source });
  return (await runEngine(['test'], { cwd, engine })).stdout.match(/^vblank\.test\.\w+/gm);
}

/** Objects such as a physics body have no global table, so their methods come from the editor's stubs. */
async function methods(engine) {
  const cwd = makeFolder();
  await runEngine(['types'], { cwd, engine });
  const stubs = readdirSync(join(cwd, '.types')).filter((file) => file.endsWith('.lua'));
  const text = stubs.map((file) => readFileSync(join(cwd, '.types', file), 'utf8')).join('\n');
  return [...text.matchAll(/^function ([\w.:]+)\(/gm)].map(([, name]) => name.replace(':', '.'));
}

async function commandsAndFlags(engine) {
  const help = async (...command) => (await runEngine([...command, '--help'], { engine })).stdout;
  const flagsIn = (text) => text.match(/(?<=^ {2}|^ {2}-\w, )--?[\w-]+/gm);
  const top = await help();
  const names = flagsIn(top).map((flag) => `engine ${flag}`);
  for (const command of top.split('Commands:')[1].match(/(?<=^ {2})(?!help)\w+/gm))
    names.push(
      `engine ${command}`,
      ...flagsIn(await help(command)).map((flag) => `engine ${command} ${flag}`),
    );
  return names;
}

export async function publicNames(engine) {
  const lists = [globalsAndModules, testModule, methods, commandsAndFlags].map((list) => list(engine));
  return [...new Set((await Promise.all(lists)).flat())].sort();
}
