import type { VoiceSettings } from './commands';

/** The volume after this many more seconds of playing. */
export function volumeAfter({ volume, fade }: VoiceSettings, seconds: number): number {
  if (!fade) return volume;
  return seconds >= fade.seconds ? fade.to : volume + ((fade.to - volume) * seconds) / fade.seconds;
}

/** The game and the mixer each move a fade on by this, and so agree without a message. */
export function settingsAfter(settings: VoiceSettings, seconds: number): VoiceSettings {
  const { fade } = settings;
  if (!fade) return settings;
  const rest = seconds < fade.seconds ? { to: fade.to, seconds: fade.seconds - seconds } : undefined;
  return { ...settings, volume: volumeAfter(settings, seconds), fade: rest };
}
