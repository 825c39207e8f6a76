// What the DOM's types lack. A worker's `postMessage` and `onmessage` are close enough to a window's.

/** For fengari, which the build bundles. */
declare function require(name: `fengari/${string}`): unknown;

declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}
declare function registerProcessor(name: string, processor: new () => AudioWorkletProcessor): void;
