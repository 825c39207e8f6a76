import type * as Inspector from 'node:inspector';
import type { StackSampler } from '../../../lua';

const SAMPLE_MICROSECONDS = 1000;

export const sampleStacks: StackSampler = () => {
  const session = new (require('node:inspector') as typeof Inspector).Session();
  session.connect();
  session.post('Profiler.enable');
  session.post('Profiler.setSamplingInterval', { interval: SAMPLE_MICROSECONDS });
  session.post('Profiler.start');
  return () => {
    let profile: Inspector.Profiler.Profile | undefined;
    // A session with its own thread answers before `post` returns.
    session.post('Profiler.stop', (error, result) => (profile = error ? undefined : result.profile));
    return profile;
  };
};
