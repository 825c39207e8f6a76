import type { Stage, Voice } from './voice';

/** As many as Lua Player has. */
const MAX_EFFECTS = 32;

/** The voices of sound effects. One too many stops the oldest, sparing those that loop while it can. */
export class EffectVoices {
  private voices: Voice[] = [];

  constructor(private readonly stage: Stage) {}

  active(): Voice[] {
    // Reading the clock may run an end callback, which may start voices. So it is read first.
    const time = this.stage.now();
    return (this.voices = this.voices.filter((voice) => voice.isActive(time)));
  }

  start(voice: Voice): Voice {
    if (this.active().includes(voice)) return voice;
    voice.start();
    if (!voice.isActive()) return voice;
    if (this.voices.length >= MAX_EFFECTS) (this.voices.find(({ loop }) => !loop) ?? this.voices[0]).stop();
    this.voices.push(voice);
    return voice;
  }
}
