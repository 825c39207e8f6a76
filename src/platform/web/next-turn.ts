// A timer would take at least a millisecond, and four when it is set again and again.
const { port1, port2 } = new MessageChannel();
const waiting: (() => void)[] = [];
port1.onmessage = () => waiting.shift()!();

/** Settles once the messages that have arrived are dealt with. */
export function nextTurn(): Promise<void> {
  port2.postMessage(0);
  return new Promise((resolve) => waiting.push(resolve));
}
