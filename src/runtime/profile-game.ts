import { startProfiler } from '../lua';
import type { Needs } from './services';

/** Profiles the game thread until it ends or the host is about to stop it. */
export function profileGame({
  setup,
  clock,
  platform,
  lifecycle,
}: Needs<'setup' | 'clock' | 'platform' | 'lifecycle'>): void {
  const stop = startProfiler(setup.jit ? platform.sampleStacks : undefined, {
    functionName: platform.sleep.name,
    total: () => clock.idleTime,
  });
  platform.session.tell('profileBegun');
  lifecycle.onHandOver = () => {
    lifecycle.onHandOver = undefined;
    platform.session.tell('profileEnded', stop());
  };
}
