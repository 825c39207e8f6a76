// Step 4, for arithmetic, comparison and concatenation: numbers inline, anything else through the runtime.
import { constantAt, FIRST_CONSTANT, Op } from '../bytecode';
import { LONG_STRING } from './runtime/operators';
import type { Piece, Scope } from './scope';

const ARITHMETIC: Partial<Record<Op, (a: string, b: string) => string>> = {
  [Op.ADD]: (a, b) => `${a} + ${b}`,
  [Op.SUB]: (a, b) => `${a} - ${b}`,
  [Op.MUL]: (a, b) => `${a} * ${b}`,
  [Op.MOD]: (a, b) => `${a} - $floor(${a} / ${b}) * ${b}`,
  [Op.POW]: (a, b) => (b === '2' ? `${a} * ${a}` : `${a} ** ${b}`),
  [Op.DIV]: (a, b) => `${a} / ${b}`,
  [Op.IDIV]: (a, b) => `$floor(${a} / ${b})`,
  [Op.BAND]: (a, b) => `(${a} & ${b}) >>> 0`,
  [Op.BOR]: (a, b) => `(${a} | ${b}) >>> 0`,
  [Op.BXOR]: (a, b) => `(${a} ^ ${b}) >>> 0`,
  [Op.SHL]: (a, b) => `$shiftLeft(${a}, ${b})`,
  [Op.SHR]: (a, b) => `$shiftLeft(${a}, 0 - ${b})`,
  [Op.UNM]: (a) => `-${a}`,
  [Op.BNOT]: (a) => `~${a} >>> 0`,
};

export const isTruthy = (value: string): string => `${value} !== undefined && ${value} !== false`;

/** The test that these operands are numbers, or undefined if a constant among them is none. */
function allNumbers(scope: Scope, operands: number[]): string | undefined {
  const constants = operands.filter((operand) => operand >= FIRST_CONSTANT);
  if (constants.some((operand) => typeof constantAt(scope.proto, operand) !== 'number')) return undefined;
  const registers = [...new Set(operands)].filter((operand) => operand < FIRST_CONSTANT);
  return (
    registers.map((register) => `typeof ${scope.register(register)} === 'number'`).join(' && ') || 'true'
  );
}

export function emitArithmetic(scope: Scope): Piece {
  const { opcode, A, B, C } = scope.instruction;
  const operands = [B, opcode === Op.UNM || opcode === Op.BNOT ? B : C];
  const [a, b] = operands.map((operand) => scope.operand(operand));
  const slow = `$arithmetic(F, ${scope.step.pc}, ${a}, ${b})`;
  return {
    start: scope.guarded(allNumbers(scope, operands), `t = ${ARITHMETIC[opcode]!(a, b)};`, slow),
    finish: `${scope.register(A)} = t;`,
  };
}

export function emitComparison(scope: Scope): Piece {
  const { opcode, A, B, C } = scope.instruction;
  const [a, b] = [scope.operand(B), scope.operand(C)];
  const finish = `if (t === ${A === 1}) ${scope.jump()}`;
  const operands = `F, ${scope.step.pc}, ${a}, ${b}`;
  if (opcode !== Op.EQ) {
    const fast = `t = ${a} ${opcode === Op.LT ? '<' : '<='} ${b};`;
    return { start: scope.guarded(allNumbers(scope, [B, C]), fast, `$order(${operands})`), finish };
  }
  if (B >= FIRST_CONSTANT || C >= FIRST_CONSTANT) return { start: `t = ${a} === ${b}; ${finish}` };
  const isRaw = `typeof ${a} !== 'object' || typeof ${b} !== 'object'`;
  return { start: scope.guarded(isRaw, `t = ${a} === ${b};`, `$equal(${operands})`), finish };
}

export function emitTest(scope: Scope): Piece {
  const { opcode, A, B, C } = scope.instruction;
  const tested = scope.register(opcode === Op.TEST ? A : B);
  const copy = opcode === Op.TEST ? '' : `${scope.register(A)} = ${tested}; `;
  return { start: `if (${C ? '' : '!'}(${isTruthy(tested)})) { ${copy}${scope.jump()} }` };
}

export function emitConcat(scope: Scope): Piece {
  const { A, B, C } = scope.instruction;
  const { pc } = scope.step;
  const pieces = scope.registers(B, C - B + 1);
  const areText = pieces
    .map((piece) => `(typeof ${piece} === 'string' || typeof ${piece} === 'number')`)
    .join(' && ');
  const joined = pieces
    .map((piece) => `(typeof ${piece} === 'string' ? ${piece} : $formatNumber(${piece}))`)
    .join(' + ');
  const fast = `if ((t = ${joined}).length > ${LONG_STRING}) $reserveString(F, ${pc}, t);`;
  return {
    start: scope.guarded(areText, fast, `$concat(F, ${pc}, [${pieces.join(', ')}])`),
    finish: `${scope.register(A)} = t;`,
  };
}
