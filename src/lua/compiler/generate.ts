// Step 5: joins the pieces into a function. docs/compiler.md explains the whole.
import { Op } from '../bytecode';
import type { Proto } from '../fengari/types';
import { markOf } from '../profile-marks';
import { emitStep } from './emit';
import type { Step } from './flow';
import { jumpEntry, resumeEntry, Scope } from './scope';
import type { Node } from './structure';

export interface Generated {
  /** The body of a function of `runtime` and `D`, which returns the compiled function. */
  source: string;
  data: unknown[];
}

/** A piece of code, and the values of `e` that enter it in the middle. */
interface Code {
  text: string;
  entries: number[];
}

class Generator {
  private readonly intruded: Set<number | undefined>;

  constructor(
    private readonly scope: Scope,
    private readonly resumesAt: ((pc: number) => boolean) | undefined,
  ) {
    this.intruded = new Set([...scope.structure.intruders].map(({ jump }) => jump));
  }

  /** A switch falls through from case to case, so it can start a sequence anywhere at no further cost. */
  sequence(nodes: Node[]): Code {
    const parts = nodes.map((node) => (node.kind === 'step' ? this.step(node.step) : this.nested(node)));
    const text = parts.map((part) => part.text).join('\n');
    const entries = parts.flatMap((part) => part.entries);
    return { text: entries.length === 0 ? text : `switch (e) { default:\n${text}\n}`, entries };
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
    const isTraced = scope.inspectable && scope.instruction.opcode !== Op.TFORCALL;
    const text = [
      this.intruded.has(step.pc) ? entry(jumpEntry(step.pc)) : '',
      isTraced ? `$trace(F, ${pc}); ` : '',
      start,
      finish !== undefined && this.resumesAt?.(pc) ? entry(resumeEntry(pc)) : '',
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

function entering({ proto, inspectable }: Scope): { parameters: string[]; setUp: string } {
  const named = upTo(proto.numparams).map((register) => `r${register}`);
  const others = upTo(proto.maxstacksize).slice(proto.numparams);
  const registers = inspectable
    ? `const R = F.saved = [${named.join(', ')}]; F.tracedPc = -1; ${proto.is_vararg ? 'F.varargs = V;' : ''}`
    : others.map((register) => `let r${register};`).join(' ');
  return {
    parameters: ['P', ...named, ...(proto.is_vararg ? ['...V'] : [])],
    setUp: `const F = P.child ?? P.grow(); F.callee = this; let t, e = 0; ${registers}`,
  };
}

function resuming({ proto, inspectable, maxSaved }: Scope): { parameters: string[]; setUp: string } {
  const restore = (register: number): string =>
    `let r${register}${register < maxSaved ? ` = R[${register}]` : ''};`;
  const registers = inspectable ? '' : upTo(proto.maxstacksize).map(restore).join(' ');
  return {
    parameters: ['F', 't'],
    setUp: `const R = F.saved, V = F.varargs; let e = 2 * F.pc + 2; ${registers}`,
  };
}

/** The function as it is called, or with `resumesAt` the variant that goes on after a yield at those pcs. */
export function generate(proto: Proto, inspectable: boolean, resumesAt?: (pc: number) => boolean): Generated {
  const scope = new Scope(proto, inspectable);
  const { text } = new Generator(scope, resumesAt).sequence(scope.structure.body);
  const body = withSaving(scope.structure.intruders.size > 0 ? `E: for (;;) {\n${text}\n}` : text, scope);
  const { parameters, setUp } = resumesAt ? resuming(scope) : entering(scope);
  const source = `'use strict';
    const { ${[...new Set(body.match(/\$\w+/g))].join(', ')} } = runtime;
    ${scope.namedData.map((index) => `const d${index} = D[${index}];`).join(' ')}
    return (function ${markOf(proto)}(${parameters.join(', ')}) {
      ${setUp} const U = this.upvals; let ${['o', 'k', ...scope.cursors].join(', ')};
      ${body}
    });`;
  return { source, data: scope.data };
}
