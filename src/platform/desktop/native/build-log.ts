import { spawn, type SpawnOptions } from 'node:child_process';
import { appendFileSync, writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';

/** Runs the commands of a build and keeps all that they print in one file. */
export class BuildLog {
  constructor(readonly path: string) {
    writeFileSync(path, '');
  }

  /** Rejects with "STEP failed" and the likeliest cause among the printed lines. */
  run(step: string, [command, ...args]: string[], options: SpawnOptions, onLine?: (line: string) => void) {
    this.write(`$ ${[command, ...args].join(' ')}`);
    return new Promise<void>((resolve, reject) => {
      let cause: string | undefined;
      const child = spawn(command, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
      for (const input of [child.stdout, child.stderr]) {
        createInterface({ input }).on('line', (line) => {
          this.write(line);
          if (/\berror\b|not found/i.test(line)) cause ??= line.trim();
          onLine?.(line);
        });
      }
      child.on('error', (error) => reject(new Error(`${step} failed: ${error.message}`)));
      child.on('close', (code, signal) => {
        if (code === 0) resolve();
        else reject(new Error(`${step} failed: ${cause ?? signal ?? `exit code ${code}`}`));
      });
    });
  }

  private write(line: string): void {
    appendFileSync(this.path, `${line}\n`);
  }
}
