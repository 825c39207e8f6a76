// Callbacks that a script sets under a name which the engine never calls.
import { nearest } from '../base/spelling';
import { definitionOf, globals, LuaTable, type Value } from '../lua';
import type { Needs } from './services';

export const CALLBACKS = ['init', 'update', 'draw', 'event', 'quit'];

/** What LÖVE, PICO-8 and others call them. */
const OTHER_NAMES = {
  init: /^(load|start|setup|create|initiali[sz]e)$/,
  update: /^(update60|tick|step)$/,
  draw: /^(render|paint)$/,
  event:
    /^((key|mouse|gamepad|joystick|wheel|touch)(pressed|released|moved|down|up)|textinput|focus|resize|input)$/,
  quit: /^(exit|shutdown)$/,
};

function callbackMeantBy(name: string): string | undefined {
  const word = name.toLowerCase().replace(/_/g, '').replace(/^on/, '');
  return CALLBACKS.includes(word)
    ? word
    : (Object.entries(OTHER_NAMES).find(([, names]) => names.test(word))?.[0] ?? nearest(word, CALLBACKS));
}

/** Whether a script does more with a function than define it. */
function isUsed(script: string, fullName: string): boolean {
  const name = fullName.replace('.', '[.:]');
  return new RegExp(`(?<!function\\s+|[\\w.:])${name}\\b(?!\\s*=[^=])`).test(script);
}

/** The functions of a table whose names are like a callback's. */
function* lookalikes(table: Value, telling = /^\w+$/) {
  for (const [name, value] of table instanceof LuaTable ? table.entries() : []) {
    if (typeof name !== 'string' || !telling.test(name)) continue;
    const site = definitionOf(value);
    const meant = site && callbackMeantBy(name);
    if (site && meant) yield { name, site, meant };
  }
}

/** Call once the main script has returned. */
export function checkCallbackNames({
  clock,
  hints,
  lifecycle,
}: Needs<'clock' | 'hints' | 'lifecycle'>): void {
  const { engine } = lifecycle;
  const lacks = (name: string): boolean => engine.getField(name) === undefined;
  const hasNone = CALLBACKS.every(lacks);
  // It had a loop of its own.
  if (hasNone && clock.frame > 0) return;
  for (const { name, site, meant } of lookalikes(engine)) {
    if (name !== meant && !isUsed(site.script, `Engine.${name}`))
      hints.warnAt(site, `the engine never calls Engine.${name}: did you mean Engine.${meant}?`);
    else if (name === meant && /Engine:\w+\s*\(\s*\w/.test(site.source))
      hints.warnAt(site, `a callback gets no self: write Engine.${name}, with a dot`);
  }
  const replacement = globals.getField('Engine');
  for (const { name, site } of hasNone && replacement !== engine ? lookalikes(replacement) : []) {
    if (!isUsed(site.script, `Engine.${name}`))
      hints.warnAt(
        site,
        `the engine never calls Engine.${name}, since its table was replaced: leave out Engine = {}`,
      );
  }
  for (const { name, site, meant } of lookalikes(globals, hasNone ? /^(_\w*|update|draw)$/i : /^_\w*$/)) {
    if (lacks(meant) && !isUsed(site.script, name))
      hints.warnAt(site, `the engine never calls ${name}: did you mean Engine.${meant}?`);
  }
}
