import type { ChildProcess } from 'node:child_process';
import { join } from 'node:path';
import type { AudioClip } from '../../../engine/audio/audio-clip';
import { packageRoot } from '../package-root';
import type { Block } from '../../../engine/audio/source';
import type { Answer, FromSoundProcess, Question, Report, SoundOutputs, ToSoundProcess } from './messages';

/** The host's end of the sound process. Once that has gone, notices are dropped and every answer is 0. */
export class SoundProcess {
  private readonly child: ChildProcess;
  private readonly waiting = new Map<number, (value: Answer) => void>();
  private readonly exited: Promise<void>;
  private tickets = 0;
  private isGone = false;

  constructor(outputs: SoundOutputs, onReport: (report: Report) => void) {
    const { fork } = require('node:child_process') as typeof import('node:child_process');
    this.child = fork(join(packageRoot, 'dist', 'sound.js'), {
      execArgv: [],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
      // Ctrl+C must not reach it before the recording is complete. It ends when this process does.
      detached: process.platform !== 'win32',
    });
    this.child.on('message', (message: FromSoundProcess) => {
      if (message.kind !== 'answer') return onReport(message);
      this.waiting.get(message.ticket)?.(message.value);
      this.waiting.delete(message.ticket);
    });
    this.exited = new Promise((resolve) => this.child.on('exit', resolve).on('error', resolve)).then(() => {
      const text = 'the sound process ended unexpectedly';
      if (!this.isGone) onReport({ kind: outputs.recording ? 'recordingFailed' : 'noDevice', text });
      this.isGone = true;
      for (const settle of this.waiting.values()) settle(0);
    });
    this.tell({ kind: 'open', outputs });
  }

  tell(message: ToSoundProcess): void {
    // The callback keeps a failed write from being an error: the exit that follows is reported.
    if (!this.isGone && this.child.connected) this.child.send(message, () => undefined);
  }

  ask(question: { kind: 'decode'; clip: AudioClip }): Promise<Block | 0>;
  ask(question: Question): Promise<number>;
  ask(question: Question): Promise<Answer> {
    if (this.isGone) return Promise.resolve(0);
    const ticket = ++this.tickets;
    this.tell({ ...question, ticket });
    return new Promise((resolve) => this.waiting.set(ticket, resolve));
  }

  close(): Promise<void> {
    this.isGone = true;
    this.child.kill('SIGKILL');
    return this.exited;
  }
}
