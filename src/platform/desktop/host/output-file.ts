import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { FileError, onFile } from '../../../engine/files/file-error';
import { draftPathFor, publishDraft, replaceFile } from '../files/replace';

/** A file that a flag names. It is written as a draft, so that an older one lasts until the new is complete. */
export class OutputFile {
  readonly draft: string;
  private readonly isPipe: boolean;

  /** Fails now for a path that cannot be written. */
  constructor(readonly path: string) {
    const stats = onFile(path, () => statSync(path, { throwIfNoEntry: false }));
    if (stats?.isDirectory()) throw new FileError(path, 'EISDIR');
    this.isPipe = stats?.isFile() === false;
    this.draft = onFile(path, () => {
      mkdirSync(dirname(path), { recursive: true });
      const draft = draftPathFor(this.isPipe ? join(tmpdir(), 'output') : resolve(path));
      writeFileSync(draft, '', { flag: 'wx' });
      return draft;
    });
    process.on('exit', () => rmSync(this.draft, { force: true }));
  }

  publish(): void {
    const { draft, path } = this;
    onFile(path, () => (this.isPipe ? replaceFile(path, readFileSync(draft)) : publishDraft(draft, path)));
  }
}
