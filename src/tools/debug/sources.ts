import { realpathSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Debug } from '../../lua';

/** Converts between the editor's names for files and the game's. */
export class Sources {
  /** By real path, since an editor would open a second tab for another spelling. */
  private readonly spellings = new Map<string, string>();
  /** The files that are not on the disk. Each one's reference is its place here, from 1. */
  private readonly names: string[] = [];

  nameAt(reference: number | undefined): string | undefined {
    return this.names[(reference ?? 0) - 1];
  }

  /** As a breakpoint has it. */
  pathOf({ path = '', sourceReference }: DebugProtocol.Source): string {
    const name = this.nameAt(sourceReference);
    if (name !== undefined) return name;
    try {
      const real = realpathSync.native(path);
      this.spellings.set(real, path);
      return real;
    } catch {
      return resolve(path);
    }
  }

  sourceOf({ name, location, isLibrary }: Debug.ScriptFile): DebugProtocol.Source {
    if (location !== undefined)
      return { name: basename(name), path: this.spellings.get(location) ?? location };
    const sourceReference = this.names.indexOf(name) + 1 || this.names.push(name);
    return {
      name,
      sourceReference,
      ...(isLibrary && { origin: "the engine's library", presentationHint: 'deemphasize' }),
    };
  }
}
