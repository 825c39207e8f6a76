import type { PowerInfo } from '../../../runtime/platform';

export const NO_BATTERY: PowerInfo = { state: 'noBattery', seconds: null, percent: null };

const LOW_PERCENT = 10;
/** Games ask every frame, and the system is slow to answer. */
const FRAMES_BETWEEN_READINGS = 120;

/** The machine's power, in the terms of the PSP's. */
export class Battery {
  private latest = { frame: -Infinity, info: NO_BATTERY };

  constructor(
    private readonly clock: { readonly frame: number },
    private readonly readInfo: () => PowerInfo,
  ) {}

  status(): {
    onMains: boolean;
    exists: boolean;
    charging: boolean;
    low: boolean;
    percent: number;
    minutes: number;
  } {
    const { frame } = this.clock;
    if (frame - this.latest.frame >= FRAMES_BETWEEN_READINGS) this.latest = { frame, info: this.readInfo() };
    const { state, seconds, percent } = this.latest.info;
    return {
      onMains: state !== 'battery',
      exists: state !== null && state !== 'noBattery',
      charging: state === 'charging',
      low: state === 'battery' && (percent ?? 100) <= LOW_PERCENT,
      // Full when there is none, so that a game's warning of a flat battery stays away.
      percent: percent ?? 100,
      minutes: Math.floor((seconds ?? 0) / 60),
    };
  }
}
