import { toBytes, toByteString } from '../../base/bytes';
import type { Stream } from '../../engine/files/stream';
import { parseNumber } from '../values/numbers';

const CHUNK_SIZE = 65_536;
const NUMERAL = /^[+-]?(?:0x[\da-f]*(?:\.[\da-f]*)?(?:p[+-]?\d+)?|\d*(?:\.\d*)?(?:e[+-]?\d+)?)/i;

/** An open file as Lua's io sees it: a stream, a position, and the bytes read ahead. */
export class FileHandle {
  isClosed = false;
  private position = 0;
  private ahead = '';

  constructor(
    private readonly stream: Stream,
    private readonly appends = false,
  ) {}

  read(count: number): string | undefined {
    this.readAhead(Math.max(count, 1));
    return this.ahead === '' ? undefined : this.take(count);
  }

  readLine(keepEnd: boolean): string | undefined {
    let end = this.ahead.indexOf('\n');
    while (end < 0) {
      const searched = this.ahead.length;
      if (!this.readChunk(Math.max(CHUNK_SIZE, searched)))
        return searched === 0 ? undefined : this.take(searched);
      end = this.ahead.indexOf('\n', searched);
    }
    const line = this.take(end + 1);
    return keepEnd ? line : line.slice(0, -1);
  }

  readNumber(): number | undefined {
    do this.take(this.ahead.search(/[^ \t-\r]|$/));
    while (this.ahead === '' && this.readChunk(CHUNK_SIZE));
    while (this.ahead.length < 200 && !/\s/.test(this.ahead) && this.readChunk(CHUNK_SIZE));
    return parseNumber(this.take(NUMERAL.exec(this.ahead.slice(0, 200))![0].length));
  }

  write(text: string): void {
    if (this.appends) this.position = this.stream.size();
    this.stream.write(toBytes(text), this.position);
    this.position += text.length;
    this.ahead = '';
  }

  /** Gives the new position, or undefined for one before the start. */
  seek(from: 'set' | 'cur' | 'end', offset: number): number | undefined {
    const size = this.stream.size();
    const position = offset + { set: 0, cur: this.position, end: size }[from];
    if (position < 0 || !Number.isSafeInteger(position)) return undefined;
    this.ahead = '';
    return (this.position = position);
  }

  tell(): number {
    return this.position;
  }

  size(): number {
    return this.stream.size();
  }

  flush(): void {
    this.stream.flush();
  }

  close(): void {
    this.isClosed = true;
    this.stream.close();
  }

  private take(count: number): string {
    const taken = this.ahead.slice(0, count);
    this.ahead = this.ahead.slice(taken.length);
    this.position += taken.length;
    return taken;
  }

  private readAhead(count: number): void {
    while (this.ahead.length < count && this.readChunk(Math.max(count - this.ahead.length, CHUNK_SIZE)));
  }

  private readChunk(size: number): boolean {
    const chunk = this.stream.read(this.position + this.ahead.length, size);
    this.ahead += toByteString(chunk);
    return chunk.length > 0;
  }
}
