// Lines of the game's own scripts, for hints to name and to judge by.
import { decodeText } from '../base/encoding';
import { positionAt } from './call-stack';
import type { LClosure } from './fengari/types';
import { sourceLine, sourceText } from './source/load';
import type { Value } from './values/value';

const MAX_LEVELS = 20;

export interface CallSite {
  /** "file:line: " */
  position: string;
  /** The line's own text. */
  source: string;
}

function siteOf(position: string): CallSite {
  const [, file, line] = /^(.*):(\d+): $/.exec(position) ?? [];
  return { position: decodeText(position), source: decodeText(sourceLine(file, Number(line)) ?? '') };
}

/** The innermost line that is running, outside the engine's library. */
export function callSite(): CallSite {
  for (let level = 1; level < MAX_LEVELS; level++) {
    const position = positionAt(level);
    if (position && !position.startsWith('vblank/')) return siteOf(position);
  }
  return siteOf('');
}

/** Where a function of a script begins, and all the text of that script. */
export function definitionOf(value: Value): (CallSite & { script: string }) | undefined {
  const proto = (value as Partial<LClosure> | undefined)?.p;
  const file = proto?.source.text.slice(1);
  if (!proto || !file || file.startsWith('vblank/')) return undefined;
  return { ...siteOf(`${file}:${proto.linedefined}: `), script: sourceText(file) ?? '' };
}
