import { GlBackEnd } from '../../src/engine/render/gl/gl-back-end';
import { Chunks, Command } from '../../src/engine/render/gl/stream';

export const DOWNLOADED = 7;

/** A GL back end whose host only lists the commands, and answers downloads with one colour. */
export function recordingBackEnd() {
  const chunks = new Chunks();
  const commands = [];
  const backEnd = new GlBackEnd(
    { memory: chunks.memory, isGpu: true, maxSide: 2048, maxBones: 4 },
    (chunk) => {
      const words = chunks.words[chunk];
      for (let at = 0; at < chunks.lengthOf(chunk); at += words[at + 1]) {
        commands.push(Command[words[at]]);
        if (words[at] === Command.Download) words.fill(DOWNLOADED, at + 5, at + words[at + 1]);
      }
      chunks.setLength(chunk, 0);
    },
  );
  return { backEnd, taken: () => commands.splice(0) };
}
