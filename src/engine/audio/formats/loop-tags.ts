// Where a file says that its loop lies, as RPG Maker, SDL_mixer and ZDoom read it.
import type { ClipInfo, LoopPoints } from '../audio-clip';
import type { Comments } from './comments';

const LOOP_TAG = /^loop[-_ ]?(start|begin|length|len|end)$/i;
const TIME = /^(\d+:){0,2}\d*\.?\d+$/;

/** A whole number counts frames. With a colon or a point it is a time, such as 1:02.5. */
function framesOf(text: string, rate: number): number | undefined {
  if (/^\d+$/.test(text)) return Number(text);
  if (!TIME.test(text)) return undefined;
  return Math.round(rate * text.split(':').reduce((seconds, part) => seconds * 60 + Number(part), 0));
}

export function loopPointsOf(
  comments: Comments,
  { rate, frames = Infinity }: Pick<ClipInfo, 'rate' | 'frames'>,
  warnings: string[],
): LoopPoints | undefined {
  const values: Partial<Record<string, number>> = {};
  for (const [name, text] of comments) {
    const kind = LOOP_TAG.exec(name)?.[1].toLowerCase();
    if (!kind) continue;
    const value = framesOf(text.trim(), rate);
    if (value === undefined) warnings.push(`${name} is no number of samples and no time, and is ignored`);
    values[kind] ??= value;
  }
  const start = values.start ?? values.begin ?? 0;
  // Editors write 0 for "to the end".
  const length = values.length ?? values.len;
  const end = Math.min(length ? start + length : values.end || Infinity, frames);
  if (start === 0 && end === frames) return undefined;
  if (start < end) return { start, end };
  warnings.push(`LOOPSTART is ${start}, which is not before the end at ${end}, so the whole sound loops`);
  return undefined;
}
