// The files that have loaded, and the instructions at which their breakpoints lie.
import { decodeText } from '../../base/encoding';
import { startsStep } from '../bytecode';
import type { Proto } from '../fengari/types';
import type { Breakpoint, ScriptFile } from './protocol';

export interface PlacedBreakpoint extends Breakpoint {
  hits: number;
}

const withInner = (proto: Proto): Proto[] => [proto, ...proto.p.flatMap(withInner)];

function isAt(path: string, { name, location }: ScriptFile): boolean {
  return location === undefined ? `/${path.replaceAll('\\', '/')}`.endsWith(`/${name}`) : path === location;
}

export class Scripts {
  private readonly files = new Map<Proto, ScriptFile>();
  /** Each file's versions, the newest last. After a reload, coroutines and timers may still run older ones. */
  private readonly versions = new Map<string, Proto[][]>();
  private readonly placed = new Map<Proto, Map<number, PlacedBreakpoint>>();
  private breakpoints: PlacedBreakpoint[] = [];

  constructor(
    private readonly locate: (name: string) => ScriptFile,
    private readonly onPlaced: (id: number, line: number | undefined) => void,
  ) {}

  fileOf(proto: Proto): ScriptFile | undefined {
    return this.files.get(proto);
  }

  breakpointsOf(proto: Proto): Map<number, PlacedBreakpoint> | undefined {
    return this.placed.get(proto);
  }

  add(chunk: Proto): void {
    if (!chunk.source.text.startsWith('@')) return;
    const file = this.locate(decodeText(chunk.source.text.slice(1)));
    const protos = withInner(chunk);
    for (const proto of protos) this.files.set(proto, file);
    this.versions.set(file.name, [...(this.versions.get(file.name) ?? []), protos]);
    this.place(protos, true);
  }

  setBreakpoints(breakpoints: Breakpoint[]): void {
    const hits = new Map(this.breakpoints.map(({ id, hits }) => [id, hits]));
    this.breakpoints = breakpoints.map((each) => ({ ...each, hits: hits.get(each.id) ?? 0 }));
    this.placed.clear();
    for (const versions of this.versions.values())
      for (const protos of versions) this.place(protos, protos === versions.at(-1));
  }

  /** A breakpoint goes to the first line with code from its own on, and there to each function's first instruction. */
  private place(protos: Proto[], isNewest: boolean): void {
    const file = this.files.get(protos[0])!;
    for (const breakpoint of this.breakpoints.filter(({ path }) => isAt(path, file))) {
      let nearest = Infinity;
      for (const proto of protos)
        proto.lineinfo.forEach((line, pc) => {
          if (line >= breakpoint.line && line < nearest && startsStep(proto, pc)) nearest = line;
        });
      for (const proto of protos) {
        const pc = proto.code.findIndex((_, at) => proto.lineinfo[at] === nearest && startsStep(proto, at));
        if (pc >= 0) this.placed.set(proto, new Map(this.placed.get(proto)).set(pc, breakpoint));
      }
      if (isNewest) this.onPlaced(breakpoint.id, nearest === Infinity ? undefined : nearest);
    }
  }
}
