// Names the local variables at the top level of a file, which outlive its run as upvalues.
import type { LClosure, Proto } from '../fengari/types';

export interface FileVariable {
  /** The same in every version of the file. */
  key: string;
  register: number;
}

/** The file of each main chunk, and once it is asked for, the captured registers of each name. */
const files = new WeakMap<Proto, { file: string; registers?: Map<string, number[]> }>();

export function nameFileVariables(main: Proto, file: string): void {
  files.set(main, { file });
}

function capturedRegisters(main: Proto): Map<string, number[]> {
  const registersByName = new Map<string, number[]>();
  for (const { name, instack, idx } of main.p.flatMap(({ upvalues }) => upvalues)) {
    const registers = registersByName.get(name!.text) ?? [];
    if (instack && !registers.includes(idx))
      registersByName.set(
        name!.text,
        [...registers, idx].sort((a, b) => a - b),
      );
  }
  return registersByName;
}

function variableIn({ parent, upvalues }: Proto, upvalue: number): FileVariable | undefined {
  if (!parent) return undefined;
  const { name, instack, idx } = upvalues[upvalue];
  if (!instack) return variableIn(parent, idx);
  const known = files.get(parent);
  if (!known) return undefined;
  const registers = (known.registers ??= capturedRegisters(parent)).get(name!.text)!;
  return { key: `${known.file} ${name!.text} ${registers.indexOf(idx)}`, register: idx };
}

export const fileVariableOf = (closure: LClosure, upvalue: number): FileVariable | undefined =>
  variableIn(closure.p, upvalue);
