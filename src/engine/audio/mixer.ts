import { type Bus, type Command, INITIAL_MIX, type MixSettings, type VoiceSettings } from './commands';
import { EffectChain } from './effects/chain';
import { Sends } from './effects/sends';
import { settingsAfter, volumeAfter } from './fade';
import { QueuePerformer } from './resampler';
import { type Block, type Performer, type Playable, silence } from './source';

/** As in Lua Player, an effect in the middle gives each side half, which leaves room for the music. */
const BUS_LEVELS = { effects: 0.5, music: 1 };
/** The game counts only voices that have not ended, so those that ring on are limited here. */
const MAX_RINGING_OUT = 16;

interface MixerVoice {
  readonly performer: Performer;
  readonly bus: Bus | undefined;
  settings: VoiceSettings;
}

/** Turns commands into sound. It has no clock: time passes only in `render`. */
export class Mixer {
  private readonly voices = new Map<number, MixerVoice>();
  private settings: MixSettings = INITIAL_MIX;
  private readonly chains: EffectChain[];
  private readonly sends: Sends;

  constructor(readonly rate: number) {
    this.chains = [new EffectChain(rate, INITIAL_MIX), new EffectChain(rate, INITIAL_MIX)];
    this.sends = new Sends(rate);
  }

  get isSilent(): boolean {
    return !this.chains[0].rings && !this.sends.rings && this.sounding().length === 0;
  }

  obey(command: Command<Playable>): void {
    if (command.kind === 'mix') {
      this.settings = command.settings;
      this.sends.effects = command.settings.sends ?? {};
      for (const chain of this.chains) chain.set(command.settings);
    } else if (command.kind === 'change') {
      const voice = this.voices.get(command.voice);
      if (voice) voice.settings = command.settings;
    } else if (command.kind === 'loop') {
      this.voices.get(command.voice)?.performer.changeLoop(command.change);
    } else if (command.kind === 'append') {
      const { voice, bus, settings, block } = command;
      const known = this.voices.get(voice)?.performer;
      const performer = known instanceof QueuePerformer ? known : new QueuePerformer();
      performer.append(block);
      if (performer !== known) this.voices.set(voice, { performer, bus, settings });
    } else {
      this.remove(command.voice);
      if (command.kind === 'stop') return;
      const { voice, sound, loop, from, bus, settings } = command;
      const ringing = [...this.voices].filter(([, { performer }]) => performer.isRingingOut);
      for (const [id] of ringing.slice(0, -MAX_RINGING_OUT)) this.remove(id);
      this.voices.set(voice, { performer: sound.perform(loop, from), bus, settings });
    }
  }

  /** Back to how it began. */
  reset(): void {
    for (const id of this.voices.keys()) this.remove(id);
    this.obey({ kind: 'mix', settings: INITIAL_MIX });
  }

  /** Awaited before each `render`, this makes the mix the same however slow the decoders are. */
  async readAhead(frames: number): Promise<void> {
    await Promise.all(
      this.sounding().map(({ performer, settings }) =>
        performer.readAhead((frames / this.rate) * settings.rate),
      ),
    );
  }

  /** A voice whose decoder is behind waits, and the others play on. */
  render(frames: number): Block {
    const output = silence(frames);
    for (const [id, voice] of this.voices) {
      const { performer, settings } = voice;
      if (settings.paused || !performer.holds((frames / this.rate) * settings.rate)) continue;
      const target = settings.routes ? silence(frames) : output;
      this.add(voice, target);
      if (settings.routes) this.sends.add(voice, target, settings.routes, output);
      if (performer.isOver) this.remove(id);
    }
    this.sends.finish(output);
    if (this.settings.separation < 1) narrow(output, this.settings.separation);
    this.chains[0].apply(output.left);
    this.chains[1].apply(output.right);
    if (this.settings.master !== 1) amplify(output, this.settings.master);
    return output;
  }

  private add(voice: MixerVoice, output: Block): void {
    const { performer, bus, settings } = voice;
    const gain = settings.gain * (bus ? this.settings[bus] * BUS_LEVELS[bus] : 1);
    if (!settings.fade) return performer.addTo(output, this.rate, gain * settings.volume, settings);
    const frames = output.left.length;
    const full = silence(frames);
    performer.addTo(full, this.rate, gain, settings);
    for (let frame = 0; frame < frames; frame++) {
      const volume = volumeAfter(settings, frame / this.rate);
      output.left[frame] += full.left[frame] * volume;
      output.right[frame] += full.right[frame] * volume;
    }
    voice.settings = settingsAfter(settings, frames / this.rate);
  }

  private sounding(): MixerVoice[] {
    return [...this.voices.values()].filter(({ settings }) => !settings.paused);
  }

  private remove(id: number): void {
    this.voices.get(id)?.performer.close();
    this.voices.delete(id);
  }
}

function amplify({ left, right }: Block, gain: number): void {
  for (let frame = 0; frame < left.length; frame++) {
    left[frame] *= gain;
    right[frame] *= gain;
  }
}

function narrow({ left, right }: Block, separation: number): void {
  for (let frame = 0; frame < left.length; frame++) {
    const middle = (left[frame] + right[frame]) / 2;
    const side = (left[frame] - middle) * separation;
    left[frame] = middle + side;
    right[frame] = middle - side;
  }
}
