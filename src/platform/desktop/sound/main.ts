// The sound process: decoders, mixers and the device. It is a process rather than a thread because ALSA
// writes its complaints straight to stderr, and because a failing driver must not take the game with it.
import type { Command } from '../../../engine/audio/commands';
import { DecodedClip, decodeStart, measure } from '../../../engine/audio/decoded-clip';
import { Piece } from '../../../engine/audio/mml/piece';
import { Recorder } from './recorder';
import type { Playable } from '../../../engine/audio/source';
import { messageOf } from '../../../base/errors';
import { Device } from './device';
import type { Answer, FromSoundProcess, Notice, Question, SoundOutputs, ToSoundProcess } from './messages';
import { system, useSystem } from '../../../base/system';
import { desktopSystem } from '../system';

useSystem(desktopSystem);

const clips = new Map<number, Playable>();
let device: Device | undefined;
let recorder: Recorder | undefined;
/** The recorder's work, in order. */
let recorded = Promise.resolve();

function report(message: FromSoundProcess): void {
  if (process.connected) process.send!(message);
}

const warn = (text: string): void => report({ kind: 'warning', text });

function record(step: (recorder: Recorder) => Promise<void>): void {
  if (!recorder) return;
  recorded = recorded
    .then(() => recorder && step(recorder))
    .catch((error) => {
      recorder = undefined;
      report({ kind: 'recordingFailed', text: messageOf(error) });
    });
}

function open(outputs: SoundOutputs): void {
  const { recording } = outputs;
  if (recording !== undefined) recorder = new Recorder(recording);
  try {
    if (outputs.device) device = new Device();
  } catch (error) {
    report({ kind: 'noDevice', text: messageOf(error) });
  }
}

function obey(order: Command<number>, time: number): void {
  const command = order.kind === 'play' ? { ...order, sound: clips.get(order.sound)! } : order;
  device?.obey(command);
  record((recorder) => recorder.obey(command, time));
}

function heed(notice: Notice): void {
  if (notice.kind === 'open') return open(notice.outputs);
  if (!device && !recorder) return;
  switch (notice.kind) {
    case 'keep':
      if (notice.clip.format !== 'wav') device?.fillUp();
      return void clips.set(notice.clip.id, new (notice.clip.mml ? Piece : DecodedClip)(notice.clip, warn));
    case 'forget':
      return void clips.delete(notice.id);
    case 'command':
      return obey(notice.command, notice.time);
    case 'hold':
      return device?.hold(notice.isHeld);
    case 'advance':
      return record((recorder) => recorder.advance(notice.time));
    case 'end':
      clips.clear();
      device?.mixer.reset();
      record((recorder) => recorder.endTake(notice.time));
      // Left to itself, V8 would hold the clips of several games before it freed any.
      return void recorded.then(() => system.heap.collect());
  }
}

async function answer(question: Question): Promise<Answer> {
  if (question.kind === 'device') return device?.mixer.rate ?? 0;
  if (question.kind === 'catchUp') return recorded.then(() => 0);
  device?.fillUp();
  if (question.kind === 'decode') return decodeStart(question.clip, warn);
  return measure(question.clip).catch(() => 0);
}

process.on('message', (message: ToSoundProcess) => {
  if (!('ticket' in message)) heed(message);
  else void answer(message).then((value) => report({ kind: 'answer', ticket: message.ticket, value }));
});
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
