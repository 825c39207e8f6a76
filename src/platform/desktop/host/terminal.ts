import { printable } from '../../../base/error-report';
import { writeOutput } from '../output';

let writeError = (bytes: Uint8Array): unknown => writeOutput('stderr', bytes);

export function redirectErrors(write: typeof writeError): void {
  writeError = write;
}

/** Writes a line to stderr before returning, so that it is not lost when the process exits. */
export function printError(text: string): void {
  writeError(Buffer.from(`${printable(text)}\n`));
}

export function warn(text: string): void {
  printError(`engine: ${text}`);
}

let pieces: AsyncIterator<Buffer, undefined> | undefined;

export async function readStandardInput(): Promise<Uint8Array> {
  pieces ??= process.stdin[Symbol.asyncIterator]();
  return (await pieces.next()).value ?? new Uint8Array(0);
}
