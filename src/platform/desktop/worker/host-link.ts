import { receiveMessageOnPort } from 'node:worker_threads';
import type { HostCall, HostCalls, HostReply, StartMessage } from '../protocol';
import type { HostEvent } from '../../../runtime/platform';

/** The game thread's end of the channel. It never returns to its event loop, so it polls and blocks instead. */
export class HostLink {
  constructor(private readonly channel: Omit<StartMessage, 'setup'>) {}

  tell<Name extends keyof HostCalls>(name: Name, ...args: Parameters<HostCalls[Name]>): void {
    this.channel.calls.postMessage({ name, args, awaited: false } satisfies HostCall);
  }

  /** Blocks until the host has answered. Its failure is thrown here. */
  ask<Name extends keyof HostCalls>(
    name: Name,
    ...args: Parameters<HostCalls[Name]>
  ): Awaited<ReturnType<HostCalls[Name]>> {
    const { calls, replied } = this.channel;
    Atomics.store(replied, 0, 0);
    calls.postMessage({ name, args, awaited: true } satisfies HostCall);
    while (Atomics.load(replied, 0) === 0) Atomics.wait(replied, 0, 0);
    const reply = receiveMessageOnPort(calls)!.message as HostReply;
    if ('problem' in reply) throw new Error(reply.problem);
    return reply.value as Awaited<ReturnType<HostCalls[Name]>>;
  }

  *events(): Generator<HostEvent> {
    for (let received; (received = receiveMessageOnPort(this.channel.events));)
      yield received.message as HostEvent;
  }
}
