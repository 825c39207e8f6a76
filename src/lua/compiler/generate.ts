// Step 5: joins the pieces into a function. docs/internals/compiler.md explains the whole.
import { Op } from '../bytecode';
import type { Proto } from '../fengari/types';
import { markOf } from '../profile-marks';
import { waits } from '../waits';
import { emitStep } from './emit';
import type { Step } from './flow';
import { runtime } from './runtime/runtime';
import { jumpEntry, resumeEntry, Scope } from './scope';
import type { Node } from './structure';

export interface Generated {
  /** The body of a function that returns the compiled one. */
  source: string;
  /** That function's parameters. V8 reads these faster than constants, which it must check are initialised. */
  bindings: Map<string, unknown>;
}

/** A piece of code, and the values of `e` that enter it in the middle. */
interface Code {
  text: string;
  entries: number[];
}

class Generator {
  /** The pcs that are entered from outside the structure: by a `goto`, or from the interpreter. */
  private readonly intruded: Set<number | undefined>;
  takesOver = false;

  constructor(
    private readonly scope: Scope,
    private readonly entersAt: ((entry: number) => boolean) | undefined,
  ) {
    this.intruded = new Set([...scope.structure.intruders].map(({ jump }) => jump));
    scope.proto.code.forEach(({ opcode, sBx }, pc) => {
      const isLoop = sBx < 0 && (opcode === Op.JMP || opcode === Op.FORLOOP || opcode === Op.TFORLOOP);
      if (!isLoop || !entersAt?.(jumpEntry(pc + 1 + sBx))) return;
      this.intruded.add(pc + 1 + sBx);
      this.takesOver = true;
    });
  }

  /** A switch falls through from case to case, so it can start a sequence anywhere at no further cost. */
  sequence(nodes: Node[]): Code {
    const parts = nodes.map((node) => (node.kind === 'step' ? this.step(node.step) : this.nested(node)));
    const text = parts.map((part) => part.text).join('\n');
    const entries = parts.flatMap((part) => part.entries);
    // V8 leaves out an operator that it has not seen run, and with it a way in that was only taken at the start.
    return {
      text: entries.length === 0 ? text : `switch (e === 0 ? 0 : e | 0) { default:\n${text}\n}`,
      entries,
    };
  }

  private nested(node: Node & { body: Node[] }): Code {
    const { text, entries } = this.sequence(node.body);
    const cases = entries.map((entry) => `case ${entry}: `).join('');
    const label = node.kind === 'loop' ? `L${node.first}` : `B${node.last + 1}`;
    return {
      text: `${cases}${label}: ${node.kind === 'loop' ? `for (;;) {\n${text}\nbreak; }` : `{\n${text}\n}`}`,
      entries,
    };
  }

  private step(step: Step): Code {
    const { scope } = this;
    scope.step = step;
    const { start, finish } = emitStep(scope);
    const pc = step.iterator ?? step.pc;
    const entries: number[] = [];
    const entry = (value: number): string => `case ${entries[entries.push(value) - 1]}: e = 0; `;
    const text = [
      this.intruded.has(step.pc) ? entry(jumpEntry(step.pc)) : '',
      start,
      finish !== undefined && this.entersAt?.(resumeEntry(pc)) ? entry(resumeEntry(pc)) : '',
      finish,
      scope.fallThrough(),
    ];
    return { text: text.join(''), entries };
  }
}

const upTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

/** A yield breaks out of block Sn, and falls through the saving of registers n - 1 down to 0. */
function withSaving(body: string, { maxSaved, proto }: Scope): string {
  const opening = upTo(maxSaved + 1).map((count) => `S${count}: {`);
  const saving = upTo(maxSaved).map((register) => `F.saved[${register}] = r${register}; }`);
  return `${opening.join('')}\n${body}\n}${saving.reverse().join('')} ${proto.is_vararg ? 'F.varargs = V; ' : ''}return $YIELD;`;
}

function entering({ proto }: Scope): { parameters: string[]; setUp: string } {
  const named = upTo(proto.numparams).map((register) => `r${register}`);
  const others = upTo(proto.maxstacksize).slice(proto.numparams);
  const registers = others.map((register) => `let r${register};`).join(' ');
  const parameters = ['P', ...named, ...(proto.is_vararg ? ['...V'] : [])];
  const guard = `if ($compiler.hasHook) return $interpret.call(this, ${parameters.join(', ')});`;
  const unwind = `if (F.unwindsStack && $postpone(${['P', 'this', ...parameters.slice(1)].join(', ')})) return $YIELD;`;
  return {
    parameters,
    setUp: `${proto.routine!.mayBeHooked ? guard : ''} const F = P.child ?? P.grow(); ${waits.suspends ? unwind : ''} F.callee = this; let t, e = 0; ${registers}`,
  };
}

function resuming({ proto, maxSaved }: Scope, restoresAll: boolean): { parameters: string[]; setUp: string } {
  const restore = (register: number): string =>
    `let r${register}${restoresAll || register < maxSaved ? ` = R[${register}]` : ''};`;
  const registers = upTo(proto.maxstacksize).map(restore).join(' ');
  return {
    parameters: ['F', 't', 'e'],
    setUp: `const R = F.saved, V = F.varargs; ${registers}`,
  };
}

/** The function as it is called, or with `entersAt` the variant that goes on from the middle. */
export function generate(proto: Proto, entersAt?: (entry: number) => boolean): Generated {
  const scope = new Scope(proto);
  const generator = new Generator(scope, entersAt);
  const { text } = generator.sequence(scope.structure.body);
  const body = withSaving(scope.structure.intruders.size > 0 ? `E: for (;;) {\n${text}\n}` : text, scope);
  const { parameters, setUp } = entersAt ? resuming(scope, generator.takesOver) : entering(scope);
  const source = `'use strict';
    return (function ${markOf(proto)}(${parameters.join(', ')}) {
      ${setUp} const U = this.upvals; let ${['o', 'k', ...scope.cursors].join(', ')};
      ${body}
    });`;
  const bindings = new Map<string, unknown>([['D', scope.data]]);
  for (const name of source.match(/\$\w+/g) ?? []) bindings.set(name, runtime[name]);
  for (const index of scope.namedData) bindings.set(`d${index}`, scope.data[index]);
  return { source, bindings };
}
