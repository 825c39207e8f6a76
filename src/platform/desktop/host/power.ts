import type { PowerInfo } from '../../../runtime/platform';
import { locate, SDL } from '../native/packages';
import { attempt } from '../window/attempt';

const UNKNOWN: PowerInfo = { state: null, seconds: null, percent: null };

/** Only for a run with a window, which has loaded SDL. */
export function readPowerInfo(): Promise<PowerInfo> {
  const { power } = require(locate(SDL).folder!) as { power: { info: PowerInfo } };
  return Promise.resolve(attempt('read the battery', () => power.info) ?? UNKNOWN);
}
