import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { FileError, onFile } from '../../../engine/files/file-error';
import { temporaryPathFor, publishTemporary, replaceFile } from '../files/replace';

/** A file that a flag names. It is written as a temporary file, so that an older one lasts until the new is complete. */
export class OutputFile {
  readonly temporary: string;
  private readonly isPipe: boolean;

  /** Fails now for a path that cannot be written. */
  constructor(readonly path: string) {
    const stats = onFile(path, () => statSync(path, { throwIfNoEntry: false }));
    if (stats?.isDirectory()) throw new FileError(path, 'EISDIR');
    this.isPipe = stats?.isFile() === false;
    this.temporary = onFile(path, () => {
      mkdirSync(dirname(path), { recursive: true });
      const temporary = temporaryPathFor(this.isPipe ? join(tmpdir(), 'output') : resolve(path));
      writeFileSync(temporary, '', { flag: 'wx' });
      return temporary;
    });
    process.on('exit', () => rmSync(this.temporary, { force: true }));
  }

  publish(): void {
    const { temporary, path } = this;
    onFile(path, () =>
      this.isPipe ? replaceFile(path, readFileSync(temporary)) : publishTemporary(temporary, path),
    );
  }
}
