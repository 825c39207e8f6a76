import type { PowerInfo } from '../../../runtime/platform';
import { locate, SDL } from '../native/packages';

/** Only for a run with a window, which has loaded SDL. */
export function readPowerInfo(): Promise<PowerInfo> {
  return Promise.resolve((require(locate(SDL).folder!) as { power: { info: PowerInfo } }).power.info);
}
