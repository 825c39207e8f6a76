import { MessageChannel, receiveMessageOnPort, type Worker } from 'node:worker_threads';
import { messageOf } from '../../../base/errors';
import {
  type DesktopSetup,
  HAND_OVER,
  type HostCall,
  type HostCalls,
  type HostReply,
  type StartMessage,
} from '../protocol';
import { OutOfMemory } from '../../../base/memory';
import { readBundle } from '../code-cache';
import { takeWorker } from './boot-worker';
import { interruptWorker } from './interrupt';
import type { HostEvent } from '../../../runtime/platform';

const bundleFor = ({ config }: DesktopSetup): string => (config.player === 'love' ? 'love' : 'game');

/** The host's end of a worker. It boots when made, so one made ahead of time starts a game at once. */
export class GameThread {
  private readonly shutNativeGate: () => void;
  private readonly name: string;
  private readonly bundle: string;
  private readonly worker: Worker;
  private readonly calls = new MessageChannel();
  private readonly events = new MessageChannel();
  private readonly replied = new Int32Array(new SharedArrayBuffer(4));
  private handlers: HostCalls | undefined = undefined;
  private stopped: Promise<void> | undefined = undefined;
  private crash: string | undefined = undefined;
  private reportCrash: (() => void) | undefined = undefined;

  constructor(setup: DesktopSetup) {
    const { maxMemory } = setup;
    this.bundle = bundleFor(setup);
    ({ name: this.name, worker: this.worker, shutNativeGate: this.shutNativeGate } = takeWorker(maxMemory));
    // With no window to open, the host has time to read for the worker while that boots.
    const files = setup.headless ? readBundle(this.bundle) : undefined;
    this.worker.postMessage(files ?? this.bundle, files && [files.source.buffer, files.cache.buffer]);
    this.worker.on('error', (error: NodeJS.ErrnoException) => {
      this.crash = messageOf(error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? new OutOfMemory(maxMemory) : error);
      this.reportCrash?.();
    });
  }

  start(setup: DesktopSetup, handlers: HostCalls): void {
    this.handlers = handlers;
    this.reportCrash = () => handlers.failed({ message: `${setup.script}: ${this.crash}` });
    if (this.crash !== undefined) return this.reportCrash();
    this.calls.port1.on('message', (call: HostCall) => this.answer(call));
    const message: StartMessage = {
      setup,
      calls: this.calls.port2,
      events: this.events.port2,
      replied: this.replied,
    };
    this.worker.postMessage(message, [message.calls, message.events]);
  }

  canRun(setup: DesktopSetup): boolean {
    return this.bundle === bundleFor(setup);
  }

  get hasCrashed(): boolean {
    return this.crash !== undefined;
  }

  send(event: HostEvent): void {
    this.events.port1.postMessage(event);
  }

  /** Has the game tell the host its kept data, whatever it is busy with. */
  demandHandOver(): Promise<void> {
    return interruptWorker(this.name, HAND_OVER);
  }

  /** Stops the game wherever it is. What it had already told the host is still handled. */
  stop(): Promise<void> {
    return (this.stopped ??= this.terminate());
  }

  private async terminate(): Promise<void> {
    this.shutNativeGate();
    await this.worker.terminate();
    for (let received; (received = receiveMessageOnPort(this.calls.port1));) {
      const call = received.message as HostCall;
      if (!call.awaited) this.answer(call);
    }
    this.calls.port1.close();
    this.events.port1.close();
  }

  private answer({ name, args, awaited }: HostCall): void {
    const run = (): unknown => (this.handlers![name] as (...args: unknown[]) => unknown)(...args);
    if (!awaited) return void run();
    const reply = (message: HostReply): void => {
      this.calls.port1.postMessage(message);
      Atomics.store(this.replied, 0, 1);
      Atomics.notify(this.replied, 0);
    };
    new Promise((resolve) => resolve(run())).then(
      (value) => reply({ value }),
      (error) => reply({ problem: messageOf(error) }),
    );
  }
}
