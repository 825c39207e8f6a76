import type * as Inspector from 'node:inspector';

const MAX_WAIT = 500;

/** Calls a global function on a worker, even in the middle of an endless loop, which only the inspector can do. */
export function interruptWorker(threadName: string, functionName: string): Promise<void> {
  const session = new (require('node:inspector') as typeof Inspector).Session();
  const message = JSON.stringify({
    id: 1,
    method: 'Runtime.evaluate',
    params: { expression: `${functionName}()` },
  });
  return new Promise<void>((resolve) => {
    // The timer also keeps the event loop turning, which the inspector does not.
    setTimeout(resolve, MAX_WAIT);
    session.connect();
    session.on('NodeWorker.attachedToWorker', ({ params: { sessionId, workerInfo } }) => {
      if (workerInfo.title.endsWith(threadName))
        session.post('NodeWorker.sendMessageToWorker', { sessionId, message });
    });
    session.on('NodeWorker.receivedMessageFromWorker', () => setImmediate(resolve));
    session.post('NodeWorker.enable', { waitForDebuggerOnStart: false });
  }).then(() => session.disconnect());
}
