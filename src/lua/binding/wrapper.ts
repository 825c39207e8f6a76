// Turns a declaration into a function of plain Lua values that checks its arguments. The wrapper is
// generated source, so that V8 sees one conversion at each argument and can inline it.
import type { Task } from '../../base/task';
import { calledAs } from '../call-stack';
import { journal } from '../reload/journal';
import { running } from '../state';
import { ArgumentError } from '../values/errors';
import { LuaTable } from '../values/table';
import { NOTHING, type Results, Userdata, type Value } from '../values/value';
import { waits } from '../waits';
import { type FunctionDeclaration, TailCall } from './declare';
import type { Run } from './native';
import { BorrowedArguments, describeMismatch, describeType, MISMATCH, type Slot } from './slot';

/** Makes a value available to the generated source, and gives its name there. */
type Capture = (value: unknown) => string;

/** For a wrong first argument, which a colon adds and a dot leaves out. */
function punctuationHint(param: Slot, value: Value): string {
  const { name, isMethod } = calledAs();
  // Such as an object that has been destroyed.
  if (value instanceof Userdata && param.type.explain?.(value)) return '';
  if (!isMethod) return param.name === 'self' ? ": call methods with ':'" : '';
  if (param.name === 'self') return value instanceof LuaTable ? `: call it on an object of that type` : '';
  return value instanceof LuaTable ? `: use a dot before '${name}', not a colon` : '';
}

const FEW_ARGUMENTS = 16;

function reject(param: Slot, index: number, value: Value, given: number): never {
  const problem = describeMismatch(param.type, value, index < given ? describeType(value) : 'no value');
  throw new ArgumentError(index + 1, problem + (index === 0 ? punctuationHint(param, value) : ''));
}

function readRest(param: Slot, first: number, values: Value[]): unknown[] {
  return values.map((value, offset) => {
    const content = param.type.read(value);
    return content === MISMATCH ? reject(param, first + offset, value, Infinity) : content;
  });
}

function writeResults(results: readonly Slot[], contents: unknown[]): Value[] {
  const values: Value[] = [];
  for (let index = 0; index < contents.length; index++) {
    const { type, presence } = results[index];
    const write = (content: unknown): number =>
      values.push(content === undefined ? undefined : type.write(content));
    if (presence === 'rest') (contents[index] as unknown[]).forEach(write);
    else write(contents[index]);
  }
  return values;
}

function* thenWrite(task: Task<unknown>, write: (result: unknown) => Results): Task<Results> {
  return write(yield* task);
}

const takesAnything = ({ type }: Slot): boolean => type.notation === 'any';
const isBorrowed = ({ fallback }: Slot): boolean => fallback instanceof BorrowedArguments;
const fixedCount = ({ params }: FunctionDeclaration): number =>
  params.filter(({ presence }) => presence !== 'rest').length;

function readSource(param: Slot, index: number, named: number, capture: Capture): string {
  const [given, content, slot] = [`a${index}`, `v${index}`, capture(param)];
  if (isBorrowed(param)) {
    // V8 would allocate `arguments` for an index that varies, so the usual few are spelt out.
    const copies = Array.from(
      { length: FEW_ARGUMENTS },
      (_, at) => `${content}.values[${at}] = a${index + at};`,
    );
    return `const ${content} = ${capture(param.fallback)}; ${copies.join(' ')}
      if (count > ${index + FEW_ARGUMENTS}) ${content}.take(${index + 1}, ...arguments);
      ${content}.count = Math.max(count - ${index}, 0);`;
  }
  if (param.presence === 'rest') {
    // Another form may have more named parameters, some of which then belong to this list.
    const earlier = Array.from({ length: named - index }, (_, offset) => `a${index + offset}, `).join('');
    const list = earlier ? `[${earlier}...rest].slice(0, Math.max(count - ${index}, 0))` : 'rest';
    return `const ${content} = ${takesAnything(param) ? list : `${list}.length === 0 ? NOTHING : readRest(${slot}, ${index}, ${list})`};`;
  }
  const absent = { required: '', optional: `${given} === undefined`, omissible: `count <= ${index}` }[
    param.presence
  ];
  const missing = param.presence === 'required' && takesAnything(param) ? ` || count <= ${index}` : '';
  return `const ${content} = ${absent && `${absent} ? ${capture(param.fallback)} : `}${capture(param.type.read)}(${given});
    if (${content} === MISMATCH${missing}) reject(${slot}, ${index}, ${given}, count);`;
}

function returnSource(results: readonly Slot[], capture: Capture): string {
  if (results.length === 0) return 'NOTHING';
  if (results.length > 1) {
    const general = `writeResults(${capture(results)}, result)`;
    if (results.some(({ presence }) => presence === 'rest')) return general;
    const each = results.map(
      ({ type }, at) => `result[${at}] === undefined ? undefined : ${capture(type.write)}(result[${at}])`,
    );
    return `result.length === ${results.length} ? [${each.join(', ')}] : ${general}`;
  }
  const [only] = results;
  if (only.presence !== 'rest')
    return `result === undefined ? undefined : ${capture(only.type.write)}(result)`;
  if (!takesAnything(only))
    return `result.map((each) => each === undefined ? undefined : ${capture(only.type.write)}(each))`;
  return 'result instanceof TailCall ? running.tier.tailCall(result) : result';
}

function formSource(form: FunctionDeclaration, named: number, capture: Capture): string {
  const { params, results, call, onExtra } = form;
  const written = returnSource(results, capture);
  const returned = form.waits ? `running.tier.wait(thenWrite(result, (result) => ${written}))` : written;
  const args = `[${Array.from({ length: named }, (_, index) => `a${index}, `).join('')}${params.some((param) => param.presence === 'rest' && !isBorrowed(param)) ? '...rest' : ''}]`;
  const noting = (given: string) =>
    journal.follows(form)
      ? `if (journal.isOn${results.length === 0 && !form.waits ? ' && journal.hasMade(a0)' : ''}) journal.note(this, ${capture(form)}, ${args}.slice(0, count), ${given});`
      : '';
  return `${params.map((param, index) => readSource(param, index, named, capture)).join('\n')}
    ${onExtra ? `if (count > ${params.length} && arguments[${params.length + 1}] !== undefined) ${capture(onExtra)}();` : ''}
    const result = ${capture(call)}(${params.map((_, index) => `v${index}`).join(', ')});
    ${form.waits ? noting('undefined') : ''}
    const results = ${returned};
    ${form.waits ? '' : noting('results')}
    return ${waits.suspends ? 'waits.isPauseDue ? running.tier.pause(results) : ' : ''}results;`;
}

export function wrap(forms: readonly FunctionDeclaration[], mark: string): Run {
  const scope: Record<string, unknown> = {
    journal,
    running,
    reject,
    readRest,
    writeResults,
    thenWrite,
    waits,
    MISMATCH,
    NOTHING,
    TailCall,
  };
  const capture: Capture = (value) => {
    const name = `c${Object.keys(scope).length}`;
    scope[name] = value;
    return name;
  };
  const borrows = forms.some(({ params }) => params.some(isBorrowed));
  const named = Math.max(...forms.map(fixedCount)) + (borrows ? FEW_ARGUMENTS : 0);
  const parameters = Array.from({ length: named }, (_, index) => `, a${index}`).join('');
  const hasRest = forms.some((form) =>
    form.params.some(({ presence, fallback }) => presence === 'rest' && !fallback),
  );
  const branches = forms.map((form, index) => {
    const needs = form.params.filter(({ presence }) => presence === 'required').length;
    const fits = form.params.map(({ decides, type }, at) =>
      decides ? ` && ${capture(type.read)}(a${at}) !== MISMATCH` : '',
    );
    return `${index === 0 ? '' : `if (count >= ${needs}${fits.join('')}) `}{ ${formSource(form, named, capture)} }`;
  });
  const source = `'use strict';
    const { ${Object.keys(scope).join(', ')} } = scope;
    return function ${mark}(caller${parameters}${hasRest ? ', ...rest' : ''}) {
      const count = arguments.length - 1;
      running.caller = caller;
      running.native = this;
      try { ${branches.reverse().join(' else ')} } catch (thrown) { return this.fail(caller, thrown); }
    };`;
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- the source holds only numbers and fixed words
  return (new Function('scope', source) as (values: typeof scope) => Run)(scope);
}
