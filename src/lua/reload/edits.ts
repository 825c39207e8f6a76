// Compares two versions of the scripts, function by function. It goes by the bytecode, so comments and layout do not count.
import type { Proto } from '../fengari/types';
import { loadChunk } from '../source/load';
import { typeOf } from '../values/value';

/** The text of each script, by its name. */
export type Sources = ReadonlyMap<string, string>;

export const fileOf = (proto: Proto): string => proto.source.text.slice(1);

export class Edits {
  /** The functions that each changed file had, and those that it has. */
  private readonly files = new Map<string, [before: Set<number>, after: Set<number>]>();
  /** Equal functions get the same number. */
  private readonly numbers = new Map<string, number>();
  private readonly known = new Map<Proto, number>();

  constructor(before: Sources, after: Sources) {
    for (const [file, text] of after) {
      const old = before.get(file) ?? '';
      if (old !== text) this.files.set(file, [this.functionsIn(old, file), this.functionsIn(text, file)]);
    }
  }

  get isEmpty(): boolean {
    return this.files.size === 0;
  }

  /** Whether a function has been written or edited since the last run. */
  isNew(proto: Proto): boolean {
    return this.isOnlyIn(proto, 1);
  }

  /** Whether a function of the last run has been edited or deleted. */
  isGone(proto: Proto): boolean {
    return this.isOnlyIn(proto, 0);
  }

  private isOnlyIn(proto: Proto, version: 0 | 1): boolean {
    const versions = this.isEmpty ? undefined : this.files.get(fileOf(proto));
    return (
      !!versions &&
      versions[version].has(this.numberOf(proto)) &&
      !versions[1 - version].has(this.numberOf(proto))
    );
  }

  private functionsIn(text: string, file: string): Set<number> {
    const chunk = loadChunk(text, `@${file}`);
    const protos = typeof chunk === 'string' ? [] : [...chunk.p.p];
    for (const proto of protos) protos.push(...proto.p);
    return new Set(protos.map((proto) => this.numberOf(proto)));
  }

  private numberOf(proto: Proto): number {
    if (this.known.has(proto)) return this.known.get(proto)!;
    const text = JSON.stringify([
      proto.numparams,
      proto.code.map(({ packed }) => packed),
      proto
        .readConstants()
        .map((value) => (typeof value === 'object' ? typeOf(value) : [typeof value, String(value)])),
      proto.upvalues.map(({ name }) => name?.text),
      proto.p.map((inner) => this.numberOf(inner)),
    ]);
    if (!this.numbers.has(text)) this.numbers.set(text, this.numbers.size);
    return this.known.set(proto, this.numbers.get(text)!).get(proto)!;
  }
}
