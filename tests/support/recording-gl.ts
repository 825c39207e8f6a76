import { GlBackEnd } from '../../src/engine/render/gl/gl-back-end';
import { CHUNK_WORDS, Command } from '../../src/engine/render/gl/stream';

export const DOWNLOADED = 7;

/** A ChunkQueue that runs each chunk at once. */
export function immediateQueue(run) {
  const words = [new Int32Array(CHUNK_WORDS), new Int32Array(CHUNK_WORDS)];
  return { words, submit: (chunk, length) => run(words[chunk].subarray(0, length)), waitUntilRun() {} };
}

/** A GL back end whose host only lists the commands, and answers downloads with one colour. */
export function recordingBackEnd() {
  const commands = [];
  const queue = immediateQueue((words) => {
    for (let at = 0; at < words.length; at += words[at + 1]) {
      commands.push(Command[words[at]]);
      if (words[at] === Command.Download) words.fill(DOWNLOADED, at + 5, at + words[at + 1]);
    }
  });
  const backEnd = new GlBackEnd({ isGpu: true, maxSide: 2048, maxBones: 4 }, queue);
  return { backEnd, taken: () => commands.splice(0) };
}
