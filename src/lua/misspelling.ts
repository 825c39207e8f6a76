// Finds the misspelt name behind an error about nil. Compiled code keeps no local variables to look at, so this
// reads the failing line: a name's owner is looked up where it can be, and else guessed from the script's words.
import { nearest } from '../base/spelling';
import { declaredFunctions } from './binding/native';
import { functionAt } from './call-stack';
import { unbox } from './fengari/box';
import type { LClosure } from './fengari/types';
import { metamethod } from './operations';
import { sourceLine, sourceText } from './source/load';
import { KEYWORDS } from './source/tokens';
import { globals, running } from './state';
import { LuaTable } from './values/table';
import { Userdata, type Value } from './values/value';

const MAX_CLASSES = 16;
const MAX_NAMES = 10_000;
const MAX_LINE = 1000;
const CHAINS =
  /(?<![\w.:]|\w\.)[A-Za-z_]\w*(?:[.:][A-Za-z_]\w*)*|(?<=[)\]])(?:[.:][A-Za-z_]\w*)+|(?<=\.\.)[A-Za-z_]\w*(?:[.:][A-Za-z_]\w*)*/g;
const STRINGS_AND_COMMENTS = /--.*|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/g;

/** With those of its classes. No metamethod is called. */
function membersOf(value: Value): Map<string, Value> {
  const members = new Map<string, Value>();
  for (let depth = 0; value !== undefined && depth < MAX_CLASSES; depth++) {
    for (const [key, member] of value instanceof LuaTable ? value.entries() : [])
      if (typeof key === 'string' && !members.has(key) && members.size < MAX_NAMES) members.set(key, member);
    value = metamethod(value, '__index');
  }
  return members;
}

/** The globals, and the upvalues of the function that failed. */
function visibleNames(): Map<string, Value> {
  const names = membersOf(globals);
  const closure = [1, 2]
    .map((level) => functionAt(level) as Partial<LClosure> | undefined)
    .find((each) => each?.p);
  closure?.p!.upvalues.forEach(({ name }, at) => name && names.set(name.text, unbox(closure.upvals![at])));
  return names;
}

/** Other engines say getWidth for width, and circle for fillCircle. */
function nearestMember(name: string, members: string[]): string | undefined {
  const word = name.replace(/^(get|draw)(?=[A-Z_])_?/, '').toLowerCase();
  return (
    nearest(name, members) ??
    ['', 'fill', 'get', 'draw']
      .flatMap((verb) => members.filter((member) => member !== name && member.toLowerCase() === verb + word))
      .at(0)
  );
}

function suggest(line: string, script: string, culprit: string | undefined): string | undefined {
  const visible = visibleNames();
  const words: string[] = script.match(/[A-Za-z_]\w*/g) ?? [];
  const ownNames = [...new Set(words)].filter((word) => !KEYWORDS.has(word));
  const elsewhere = script.replace(line, '');
  // A name that another line sets is not misspelt, but only nil for now.
  const isSuspect = (name: string): boolean =>
    culprit === undefined
      ? !KEYWORDS.has(name) &&
        words.indexOf(name) === words.lastIndexOf(name) &&
        !new RegExp(`\\b${name}\\s*=[^=]`).test(line)
      : name === culprit &&
        !new RegExp(`\\b${name}\\s*=[^=]|function\\s+([\\w.]+[.:])?${name}\\b`).test(elsewhere);
  for (const chain of line.match(CHAINS) ?? []) {
    let members: Map<string, Value> | undefined = visible;
    for (const [at, name] of chain.split(/[.:]/).entries()) {
      const value: Value = members?.get(name);
      if (value === undefined && name !== '' && isSuspect(name)) {
        const methods = [...declaredFunctions.keys()].map(({ fullName }) => fullName.replace(/.*\./, ''));
        const found =
          at === 0
            ? nearest(name, [...visible.keys(), ...ownNames])
            : members
              ? nearestMember(name, [...members.keys()])
              : methods.includes(name) && culprit === undefined
                ? undefined
                : nearest(name, [...ownNames, ...methods]);
        if (found !== undefined) return culprit === undefined ? `'${found}' for '${name}'` : `'${found}'`;
      }
      members =
        value instanceof LuaTable || value instanceof Userdata || typeof value === 'string'
          ? membersOf(value)
          : undefined;
      if (members?.size === 0) members = undefined;
    }
  }
  return undefined;
}

/** For an error handler, while the failed call is still on the stack. */
export function withSuggestion(message: string): string {
  const [, file, number, problem] =
    /^(.+?):(\d+): (attempt to .*\bnil\b.*|bad argument .*got nil\))$/.exec(message) ?? [];
  const line = sourceLine(file, Number(number));
  if (line === undefined || line.length > MAX_LINE || !running.hints?.areWanted()) return message;
  const [, kind, culprit] = /\((\w+) '(\w+)'\)$/.exec(problem) ?? [];
  if (kind === 'local' || kind === 'upvalue') return message;
  const [code, script] = [line, sourceText(file)!].map((text) => text.replace(STRINGS_AND_COMMENTS, ' '));
  const suggestion = suggest(code, script, culprit);
  return suggestion === undefined ? message : `${message}\nDid you mean ${suggestion}?`;
}
