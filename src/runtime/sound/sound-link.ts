import { type AudioClip, SHORT_CLIP } from '../../engine/audio/audio-clip';
import type { Command } from '../../engine/audio/commands';
import type { Block } from '../../engine/audio/source';
import type { Stage, Voice } from '../../engine/audio/voice';
import { MEGABYTE } from '../../base/memory';
import { type Clock, FRAMES_PER_SECOND } from '../clock';
import type { SoundOutput, SoundOrder } from '../platform';
import type { GameSetup } from '../setup';

/** How much memory may hold clips that are not playing, and at most a quarter of the game's. */
const KEPT_BYTES = 96 * MEGABYTE;
/** A game that gets this far ahead of the mixer waits for it. */
const MAX_UNANSWERED_ORDERS = 4096;
/** Queued samples on their way take memory, so this many count as one more order. */
const FRAMES_FOR_AN_ORDER = 1024;
const RECORDED_FRAMES_AT_ONCE = 120;

/** A parsed note takes some hundred bytes. */
const BYTES_FOR_MML_BYTE = 50;
const BYTES_FOR_ANY_CLIP = 8192;

function weightOf({ content, frames = 0, mml }: AudioClip): number {
  if (mml)
    return [...mml.samples.values()].reduce(
      (sum, sample) => sum + sample.content.length + sample.frames! * 8,
      BYTES_FOR_ANY_CLIP + content.length * BYTES_FOR_MML_BYTE,
    );
  const encoded = typeof content === 'string' ? Math.min(frames * 4, KEPT_BYTES / 2) : content.length;
  return BYTES_FOR_ANY_CLIP + encoded + (frames <= SHORT_CLIP ? frames * 8 : 0);
}

/** The game thread's way to the mixer. Headless and unrecorded, it passes no command on. */
export class SoundLink implements Stage {
  private readonly isHeard: boolean;
  /** The clips that the mixer holds, least recently used first. */
  private readonly kept = new Set<AudioClip>();
  private readonly maxKeptBytes: number;
  private watched: Set<Voice> | undefined = undefined;
  private keptBytes = 0;
  private unanswered = 0;

  constructor(
    { headless, recordsSound, maxMemory }: GameSetup,
    private readonly clock: Clock,
    private readonly output: SoundOutput,
  ) {
    this.isHeard = !headless || recordsSound;
    this.maxKeptBytes = Math.min(KEPT_BYTES, (maxMemory * MEGABYTE) / 4);
    if (!recordsSound) return;
    output.frameReached(0);
    clock.onVblank((frame) => {
      output.frameReached(frame);
      if (headless && frame % RECORDED_FRAMES_AT_ONCE === 0) output.catchUp();
    });
  }

  now(): number {
    return this.clock.peek() / 1000;
  }

  poll(): number {
    return this.clock.read() / 1000;
  }

  /** It is 0 for what no decoder reads. The virtual clock always waits, so that a run can be repeated. */
  lengthOf(clip: AudioClip, wait = this.clock.isVirtual): number {
    return clip.frames ?? this.output.measure(clip, wait);
  }

  decode(clip: AudioClip): Block {
    return this.output.decode(clip);
  }

  /** Gets a clip ready, so that it starts without delay. */
  prepare(clip: AudioClip): void {
    if (!this.isHeard) return;
    if (!this.kept.delete(clip)) {
      const content = this.clock.isVirtual ? clip.content : (clip.path ?? clip.content);
      this.order({ kind: 'keep', clip: { ...clip, content } });
      this.keptBytes += weightOf(clip);
    }
    for (const oldest of this.kept) {
      if (this.keptBytes <= this.maxKeptBytes) break;
      this.kept.delete(oldest);
      this.keptBytes -= weightOf(oldest);
      this.order({ kind: 'forget', id: oldest.id });
      // Clips on their way take memory too.
      this.unanswered += weightOf(oldest) / (KEPT_BYTES / MAX_UNANSWERED_ORDERS);
    }
    this.kept.add(clip);
  }

  send(command: Command<AudioClip>, time: number): void {
    if (!this.isHeard) return;
    if (command.kind === 'play') this.prepare(command.sound);
    if (command.kind === 'append') this.unanswered += command.block.left.length / FRAMES_FOR_AN_ORDER;
    const byId = command.kind === 'play' ? { ...command, sound: command.sound.id } : command;
    this.order({ kind: 'command', command: byId, time });
  }

  watch(voice: Voice): void {
    // Added at first use, so that it runs after the engine's own listeners. An error in a callback then skips none of those.
    if (!this.watched) this.clock.onVblank((frame) => this.passVblank(frame / FRAMES_PER_SECOND));
    (this.watched ??= new Set()).add(voice);
  }

  private passVblank(time: number): void {
    for (const voice of [...this.watched!]) {
      if (voice.isAwaited) voice.passVblank(time);
      else this.watched!.delete(voice);
    }
  }

  private order(order: SoundOrder): void {
    this.output.order(order);
    if (++this.unanswered < MAX_UNANSWERED_ORDERS) return;
    this.unanswered = 0;
    this.output.catchUp();
  }
}
