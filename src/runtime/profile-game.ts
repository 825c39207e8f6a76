import { Clock } from './clock';
import type { Game } from './game';
import { startProfiler } from '../lua';

/** Profiles the game thread until it ends or the host is about to stop it. */
export function profileGame({ setup, clock, host, lifecycle }: Game): void {
  const stop = startProfiler(setup.jit, {
    functionName: Clock.prototype.idleUntil.name,
    total: () => clock.idleTime,
  });
  host.tell('profileBegun');
  lifecycle.onHandOver = () => {
    lifecycle.onHandOver = undefined;
    host.tell('profileEnded', stop());
  };
}
