// What only the voice of an MML piece can be told.
import { clamp } from '../../../base/numbers';
import type { MmlInfo } from '../audio-clip';
import type { TrackSettings } from '../commands';
import type { Voice } from '../voice';

const MAX_SPEEDING = 16;

function pieceOf({ clip }: Voice): MmlInfo {
  if (!clip.mml) throw new Error(`the voice plays ${clip.name}, which is not an Mml`);
  return clip.mml;
}

/** Sets it first, if `bpm` is given. Every written tempo changes in the same proportion as the first. */
export function tempoOf(voice: Voice, bpm?: number): number {
  const { tempo } = pieceOf(voice);
  if (bpm !== undefined) voice.change('tempo', clamp(bpm / tempo || 0, 1 / MAX_SPEEDING, MAX_SPEEDING));
  // A whole number that was set comes back whole.
  return Number((voice.current().tempo * tempo).toPrecision(12));
}

/** Makes the change first, if there is one. Tracks count from 1. */
export function trackOf(voice: Voice, track: number, change?: TrackSettings): TrackSettings {
  const count = pieceOf(voice).tracks;
  if (track < 1 || track > count) throw new Error(`there is no track ${track}: the piece has 1 to ${count}`);
  const { tracks } = voice.current();
  const settings = { ...tracks?.[track - 1], ...change };
  if (change) voice.change('tracks', { ...tracks, [track - 1]: settings });
  return settings;
}
