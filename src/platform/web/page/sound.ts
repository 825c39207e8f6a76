import { messageOf } from '../../../base/errors';
import { MIX_RATE } from '../../../engine/audio/audio-clip';
import type { SoundOrder } from '../../../runtime/platform';
import type { ToSoundWorker } from '../sound/main';
import { BlockQueue } from '../sound/queue';
import { warn } from '../warn';

const FALLBACK_FRAMES = 2048;

/** The page's part in sound. Its worker is fetched at the first sound, and serves every game of the page. */
export class Sound {
  private context: AudioContext | undefined = undefined;
  private worker: Worker | undefined = undefined;

  constructor(private readonly engine: URL) {}

  /** A browser allows sound only from a click or a key, and may take that back. */
  wake(): void {
    if (document.hidden) return void this.context?.suspend();
    void (this.context ??= new AudioContext({ sampleRate: MIX_RATE })).resume();
  }

  followVisibility(): void {
    if (this.context) this.wake();
  }

  order(order: SoundOrder): void {
    (this.worker ??= this.start()).postMessage(order);
  }

  endGame(): void {
    this.worker?.postMessage({ kind: 'end' } satisfies ToSoundWorker);
  }

  private start(): Worker {
    const context = (this.context ??= new AudioContext({ sampleRate: MIX_RATE }));
    const worker = new Worker(new URL('sound.js', this.engine));
    const { port1, port2 } = new MessageChannel();
    const rate = context.sampleRate;
    const burst = context.baseLatency + (isSecureContext ? 0 : FALLBACK_FRAMES / rate);
    worker.postMessage({ kind: 'open', rate, burst } satisfies ToSoundWorker, [port1]);
    this.connect(context, port2).catch((error) => warn(`playing without sound: ${messageOf(error)}`));
    return worker;
  }

  private async connect(context: AudioContext, blocks: MessagePort): Promise<void> {
    let node: AudioWorkletNode | ScriptProcessorNode;
    if (isSecureContext) {
      await context.audioWorklet.addModule(new URL('worklet.js', this.engine));
      node = new AudioWorkletNode(context, 'output', { numberOfInputs: 0, outputChannelCount: [2] });
      node.port.postMessage(null, [blocks]);
    } else {
      // A page from plain HTTP gets no worklet.
      const queue = new BlockQueue(blocks);
      node = context.createScriptProcessor(FALLBACK_FRAMES, 0, 2);
      node.onaudioprocess = ({ outputBuffer }) =>
        queue.fill(outputBuffer.getChannelData(0), outputBuffer.getChannelData(1));
    }
    node.connect(context.destination);
  }
}
