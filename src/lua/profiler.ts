// Finds out which Lua functions and engine calls the time goes to.
import { decodeText } from '../base/encoding';
import { NativeFunction } from './binding/native';
import type { LClosure } from './fengari/types';
import { startMarking, type Subject, subjectOf } from './profile-marks';
import { sourceLine } from './source/load';
import { observeCalls } from './fengari/hooks';

export interface ProfileRow {
  name: string;
  /** "file:line", or empty for the engine's own work. */
  place: string;
  /** Without the time of the functions that it called. */
  milliseconds: number;
}

/** The game's waiting, which is left out. */
export interface Waiting {
  /** The JavaScript function that does it. */
  functionName: string;
  /** In milliseconds so far. */
  total(): number;
}

/** JavaScript's call stacks as V8 samples them. Each node comes before its children. */
export interface StackSamples {
  nodes: { id: number; callFrame: { functionName: string }; children?: number[] }[];
  samples?: number[];
  /** In microseconds. */
  timeDeltas?: number[];
}

/** Starts sampling. What it returns ends that. */
export type StackSampler = () => () => StackSamples | undefined;

type Charge = (subject: Subject, milliseconds: number) => void;

const OUTSIDE_LUA = '(engine, between calls)';
const COLLECTOR = '(garbage collector)';

/** V8 samples the stack. A sample counts for the innermost marked function on it. */
function sampleCompiled(charge: Charge, waiting: Waiting, sampler: StackSampler): () => void {
  startMarking();
  const stop = sampler();
  return () => {
    const profile = stop();
    if (!profile) return;
    const { nodes, samples = [], timeDeltas = [] } = profile;
    const owners = new Map<number, Subject | undefined>([[nodes[0].id, OUTSIDE_LUA]]);
    for (const { id, callFrame, children = [] } of nodes) {
      const name = callFrame.functionName;
      if (name === waiting.functionName) owners.set(id, undefined);
      else owners.set(id, name === COLLECTOR ? name : (subjectOf(name) ?? owners.get(id)));
      for (const child of children) owners.set(child, owners.get(id));
    }
    // The first interval is the profiler's own start.
    for (let at = 1; at < samples.length; at++) {
      const owner = owners.get(samples[at]);
      if (owner) charge(owner, timeDeltas[at] / 1000);
    }
  };
}

/** To V8 the interpreter is one function, so here the clock is read at each call and return. */
function timeInterpreted(charge: Charge, waiting: Waiting): () => void {
  const subjectIn = (callee: unknown): Subject =>
    callee instanceof NativeFunction ? callee.fullName : ((callee as LClosure | null)?.p ?? OUTSIDE_LUA);
  let last = performance.now() - waiting.total();
  let current: Subject = OUTSIDE_LUA;
  const switchTo = (next: Subject): void => {
    const now = performance.now() - waiting.total();
    charge(current, now - last);
    last = now;
    current = next;
  };
  observeCalls((callee) => switchTo(subjectIn(callee)));
  return () => switchTo(OUTSIDE_LUA);
}

/** Bytecode has no names for functions, so this reads the line that defines one. */
function identify(subject: Subject): Omit<ProfileRow, 'milliseconds'> {
  if (typeof subject === 'string') return { name: subject, place: '' };
  const { source, linedefined } = subject;
  const file = /^[@=]/.test(source.text) ? source.text.slice(1) : '[string]';
  const line = sourceLine(file, linedefined) ?? '';
  const [, declared, assigned] =
    /\bfunction\s+([\w.:]+)|([\w.]+)\s*=\s*function\b/.exec(line.slice(0, 200)) ?? [];
  return {
    name: linedefined === 0 ? '(top level)' : (declared ?? assigned ?? '(anonymous)'),
    place: `${decodeText(file)}:${Math.max(linedefined, 1)}`,
  };
}

/** Call this before the game's scripts run, with a sampler if they are compiled. What it returns ends the profile. */
export function startProfiler(sampler: StackSampler | undefined, waiting: Waiting): () => ProfileRow[] {
  const times = new Map<Subject, number>();
  const charge: Charge = (subject, time) => times.set(subject, (times.get(subject) ?? 0) + time);
  const stop = sampler ? sampleCompiled(charge, waiting, sampler) : timeInterpreted(charge, waiting);
  return () => {
    stop();
    return [...times].map(([subject, milliseconds]) => ({ ...identify(subject), milliseconds }));
  };
}
