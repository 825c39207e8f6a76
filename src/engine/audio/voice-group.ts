import type { Stage, Voice } from './voice';

/** As many as Lua Player has. */
const DEFAULT_LIMIT = 32;

/** Voices that share a volume and a limit. One too many stops the oldest, sparing those that loop while it can. */
export class VoiceGroup {
  volume = 1;
  limit = DEFAULT_LIMIT;
  private voices: Voice[] = [];

  constructor(private readonly stage: Stage) {}

  /** From the oldest. */
  active(): Voice[] {
    // Reading the clock may run an end callback, which may start voices. So it is read first.
    const time = this.stage.now();
    return (this.voices = this.voices.filter((voice) => voice.isActive(time)));
  }

  start(voice: Voice): Voice {
    if (this.active().includes(voice)) return voice;
    voice.group = this;
    voice.start();
    if (!voice.isActive()) return voice;
    this.keepAtMost(this.limit - 1);
    this.voices.push(voice);
    return voice;
  }

  setVolume(volume: number): void {
    this.volume = volume;
    for (const voice of this.active()) voice.refresh();
  }

  setLimit(limit: number): void {
    this.keepAtMost((this.limit = limit));
  }

  private keepAtMost(count: number): void {
    while (this.active().length > count) (this.voices.find(({ loop }) => !loop) ?? this.voices[0]).stop();
  }
}
