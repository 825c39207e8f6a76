import { toUtf8 } from '../base/encoding';
import { printable } from '../base/error-report';
import type { StandardStreams } from './platform';

/** A game's standard streams. */
export class Terminal {
  private readonly warnings = new Set<string>();

  constructor(
    private readonly streams: StandardStreams,
    private readonly onUnread: () => void,
  ) {}

  write(stream: 'stdout' | 'stderr', bytes: Uint8Array): void {
    if (!this.streams.write(stream, bytes)) this.onUnread();
  }

  read(): Uint8Array {
    return this.streams.read();
  }

  warnOnce(text: string): void {
    if (!this.warnings.has(text)) this.streams.write('stderr', toUtf8(`engine: ${printable(text)}\n`));
    this.warnings.add(text);
  }
}
