import { appendFileSync } from 'node:fs';
import { messageOf } from '../../../base/errors';
import { readSaves } from '../files/save-copies';
import type { InputEvent } from '../../../engine/input/events';
import { inputLine } from '../../../engine/input/input-lines';
import { type Recording, recordingEnd, recordingHeader } from '../../../engine/input/recording';
import { MEGABYTE } from '../../../base/memory';
import { OutputFile } from './output-file';
import { warn } from './terminal';
import type { DesktopSetup } from '../protocol';

const MAX_SAVED_BYTES = 8 * MEGABYTE;

/** Writes the file of `--record`. */
export class InputRecorder {
  private readonly file: OutputFile;
  private readonly start: Recording;
  private readonly lines: string[] = [];
  private lastFrame = 0;
  private isStopped = false;

  constructor(path: string, { seed, speed, saveFolder }: DesktopSetup) {
    this.file = new OutputFile(path);
    this.start = { seed, speed, saves: new Map(), changed: [] };
    this.readSaves(saveFolder);
  }

  readSaves(folder: string): void {
    const saves = readSaves(folder, MAX_SAVED_BYTES);
    if (!saves)
      warn(`${folder} is too large to go into ${this.file.path}, so a replay will start without saves`);
    this.start.saves = saves ?? new Map<string, Uint8Array>();
  }

  /** Keeps what a file in the game's own folder held before the play first changed it. */
  keepOriginal(path: string, content: Uint8Array | undefined): void {
    const { saves, changed } = this.start;
    if (changed.includes(path)) return;
    changed.push(path);
    if (content) saves.set(path, content);
  }

  /** Told at each vblank. `frame` counts from the start of the run. */
  add(frame: number, events: readonly InputEvent[]): void {
    if (this.isStopped) return;
    this.lastFrame = frame;
    for (const event of events) this.lines.push(`${frame} ${inputLine(event)}`);
  }

  /** What follows a restart depends on when the host stopped the game, which cannot be replayed. */
  stopAtRestart(): void {
    if (!this.isStopped) warn(`${this.file.path} ends here, because the game is starting again`);
    this.isStopped = true;
  }

  /** False if the file could not be written. */
  close(): boolean {
    try {
      appendFileSync(
        this.file.temporary,
        `${[...recordingHeader(this.start, this.lines), ...this.lines, recordingEnd(this.lastFrame + 1)].join('\n')}\n`,
      );
      this.file.publish();
      return true;
    } catch (error) {
      warn(`cannot write the recording ${messageOf(error)}`);
      return false;
    }
  }
}
