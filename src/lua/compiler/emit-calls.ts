// Step 4, for calls, returns and loops. An open list of values passes from one instruction to the next in `t`.
import { NativeFunction } from '../binding/native';
import { Op } from '../bytecode';
import { cellsAfter } from './flow';
import type { Piece, Scope } from './scope';

const TEMPORARIES_TO_OVERWRITE = 12;

function receive(targets: string[]): string {
  if (targets.length === 0) return '';
  if (targets.length === 1) return `${targets[0]} = $isArray(t) ? t[0] : t;`;
  const several = targets.map((target, at) => `${target} = t[${at}];`).join(' ');
  const one = targets.map((target, at) => `${target} = ${at === 0 ? 't' : 'undefined'};`).join(' ');
  return `if ($isArray(t)) { ${several} } else { ${one} }`;
}

/** The registers from `first` that come before an open list, or all `count` of a closed one. */
function fixedValues(scope: Scope, first: number, count: number): string[] {
  return scope.registers(first, count >= 0 ? count : scope.proto.code[scope.step.pc - 1].A - first);
}

/** Counting the values of `...`, or picking one, would otherwise copy them all. */
function shortSelect(scope: Scope, fixed: string[]): string {
  const { code } = scope.proto;
  if (fixed.length !== 1 || code[scope.step.pc - 1].opcode !== Op.VARARG) return '';
  const [selector] = fixed;
  const count = `o === $select && ${selector} === '#' ? V.length : `;
  const isPosition = `typeof ${selector} === 'number' && ${selector} >= 1 && ${selector} === (${selector} | 0)`;
  return scope.instruction.C === 2 ? `${count}o === $select && ${isPosition} ? V[${selector} - 1] : ` : count;
}

/** The start of a conditional that spares a call of the function which the interpreter saw here. */
function shortcut(scope: Scope, args: string[]): string {
  const { callee } = scope.instruction;
  if (!(callee instanceof NativeFunction) || callee.shortcut?.takes.length !== args.length) return '';
  const { takes, call } = callee.shortcut;
  const tests = takes.map((type, at) => (type === 'any' ? '' : ` && typeof ${args[at]} === '${type}'`));
  return `o === ${scope.datum(callee)}${tests.join('')} ? (0, ${scope.datum(call)})(${args.join(', ')}) : `;
}

/** A call that went through the interpreter first would show V8 two callees, and it would inline neither. */
function mayCallInterpreted({ instruction: { callee }, proto }: Scope): boolean {
  return !(callee instanceof NativeFunction) && callee !== proto.routine && (callee?.isInterpreted ?? true);
}

/** Leaves the callee in `o`, and gives the call. */
function call(scope: Scope): { setUp: string; expression: string; values: string } {
  const { A, B } = scope.instruction;
  const fixed = fixedValues(scope, A + 1, B - 1);
  const run = (...open: string[]): string => {
    const args = [...fixed, ...open].map((value) => `, ${value}`).join('');
    const general = mayCallInterpreted(scope)
      ? `(k = o?.run) === undefined || k === $interpret ? $callOther(F, o${args}) : o.run(F${args})`
      : `(o?.run === undefined ? $callable(F, o) : o).run(F${args})`;
    return shortcut(scope, [...fixed, ...open]) + general;
  };
  const spread =
    shortSelect(scope, fixed) +
    (['$callWithList(F, o, t)', `$callWithSelf(F, o, ${fixed[0]}, t)`][fixed.length] ??
      `$callOther(F, o, ${fixed.join(', ')}, ...t)`);
  return {
    setUp: `F.pc = ${scope.step.pc}; o = ${scope.register(A)}; `,
    expression: B === 0 ? `$isArray(t) ? ${spread} : ${run('t')}` : run(),
    values: B === 0 ? `$join([${fixed.join(', ')}], t)` : `[${fixed.join(', ')}]`,
  };
}

/** V8 keeps alive whatever a dead register or one of its own temporaries last held. A call overwrites those. */
function forgetDeadValues(scope: Scope): string {
  const { A, B } = scope.instruction;
  if (!scope.collectsGarbage || B === 0) return '';
  const dead = ['t', 'k', ...scope.registers(A + B, scope.proto.maxstacksize - A - B)];
  return `${dead.join(' = ')} = undefined; $isArray(${'t, '.repeat(TEMPORARIES_TO_OVERWRITE)}); `;
}

export function emitCall(scope: Scope): Piece {
  const { A, B, C } = scope.instruction;
  const { setUp, expression } = call(scope);
  const before = forgetDeadValues(scope) + setUp;
  const targets = scope.registers(A, Math.max(C - 1, 0));
  if (B !== 2 || C !== 4) return { start: before + scope.yieldable(expression), finish: receive(targets) };
  // It is likely to start a loop, and pairs and ipairs would allocate their three results.
  const [iterator, table, control] = targets;
  return {
    start: `${before}if (o === $ipairs && ${table}?.array !== undefined) { ${iterator} = $nextItem; ${control} = 0; t = $STEPPED; }
      else if (o === $pairs && ${table}?.array !== undefined && ${table}.metatable === null) {
        ${iterator} = $next; ${control} = undefined; t = $STEPPED;
      } else ${scope.yieldable(expression)}`,
    finish: `if (t !== $STEPPED) { ${receive(targets)} }`,
  };
}

export function emitTailCall(scope: Scope): Piece {
  const { setUp, expression, values } = call(scope);
  return {
    start: `${setUp}t = F.unwindsTailCalls ? $bounce(F, $callable(F, o), ${values}) : ${expression};
      return t === $BOUNCE ? $land(F) : t;`,
  };
}

export function emitReturn(scope: Scope): Piece {
  const { A, B } = scope.instruction;
  const fixed = fixedValues(scope, A, B - 1);
  const list = `[${fixed.join(', ')}]`;
  if (B === 0) return { start: `return ${fixed.length === 0 ? 't' : `$join(${list}, t)`};` };
  return { start: `return ${fixed.length === 0 ? '$NOTHING' : fixed.length === 1 ? fixed[0] : list};` };
}

export function emitVararg(scope: Scope): Piece {
  const { A, B } = scope.instruction;
  if (B === 0) return { start: 't = V;' };
  return {
    start: scope
      .registers(A, B - 1)
      .map((target, at) => `${target} = V[${at}];`)
      .join(' '),
  };
}

export function emitClosure(scope: Scope): Piece {
  const { A, Bx } = scope.instruction;
  const proto = scope.proto.p[Bx];
  const cells = cellsAfter(scope.proto, scope.step);
  const upvalues = proto.upvalues.map(({ instack, idx }) => (instack ? scope.variable(idx) : `U[${idx}]`));
  const closure = `new $Closure(${scope.datum(scope.proto.routine!.inner(Bx))}, [${upvalues.join(', ')}])`;
  return { start: `${scope.wrap(scope.step.cells, cells)}${scope.register(A, cells)} = ${closure};` };
}

const continues = ([index, limit, step]: string[]): string =>
  `(${index} += ${step}, 0 < ${step} ? ${index} <= ${limit} : ${limit} <= ${index})`;

export function emitForPrepare(scope: Scope): Piece {
  const [index, limit, step, variable] = scope.registers(scope.instruction.A, 4);
  const checks = Object.entries({ limit, step, start: index }).map(
    ([role, value]) =>
      `if (typeof ${value} !== 'number') ${value} = $loopNumber(F, ${scope.step.pc}, ${value}, '${role}');`,
  );
  // Subtracting and adding the step rounds as the interpreter does.
  const enter = `${index} -= ${step}; if (!${continues([index, limit, step])}) ${scope.jump()} ${variable} = ${index};`;
  return { start: `${checks.join(' ')} ${enter}` };
}

export function emitForLoop(scope: Scope): Piece {
  const registers = scope.registers(scope.instruction.A, 4);
  return { start: `if (${continues(registers)}) { ${registers[3]} = ${registers[0]}; ${scope.jump()} }` };
}

/** The top of a generic `for`. The iterators of ipairs and pairs are inlined. */
export function emitIterate(scope: Scope, pc: number): Piece {
  const { A, C } = scope.proto.code[pc];
  const [iterator, state, control] = scope.registers(A, 3);
  const variables = scope.registers(A + 3, C);
  const cursor = `c${scope.cursors.length}`;
  scope.cursors.push(cursor);
  const found = (key: string, value: string): string =>
    `{ ${variables.map((variable, at) => `${variable} = ${[key, value][at] ?? 'undefined'};`).join(' ')} t = $STEPPED; }`;
  const isList = `${iterator} === $nextItem && typeof ${control} === 'number' && (t = ${state}?.array) !== undefined`;
  return {
    start: `if (${isList} && (t = t[${control} + 1]) !== undefined) ${found(`${control} + 1`, 't')}
      else if (${iterator} === $nextItem && ${state}?.metatable === null && ${control} === ${state}.array?.length - 1) ${scope.jump()}
      else if (${iterator} === $next && ${state}?.array !== undefined) {
        if ((${cursor} = $advance(F, ${pc}, ${state}, ${cursor}, ${control})) === undefined) ${scope.jump()}
        ${found(`${state}.keyAt(${cursor})`, `${state}.valueAt(${cursor})`)}
      } else ${scope.yieldable(`$iterate(F, ${pc}, ${iterator}, ${state}, ${control})`, pc)}`,
    finish: `if (t !== $STEPPED) { ${receive(variables)} }
      if ((${control} = ${variables[0]}) === undefined) ${scope.jump()}`,
  };
}
