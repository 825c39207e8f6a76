// LZ4's block format. The packages for it are native, or do not check what they unpack.
import { viewOf } from '../../base/bytes';

const MIN_MATCH = 4;
const MAX_DISTANCE = 0xffff;
/** A length of this much or more goes on in bytes of its own. */
const LONG = 15;
/** A block's last match starts this far from its end or further, and literals follow it. */
const [LAST_MATCH_MARGIN, LAST_LITERALS] = [12, 5];
const HASH_BITS = 14;

export function compressLz4(input: Uint8Array): Uint8Array {
  const output = new Uint8Array(input.length + Math.ceil(input.length / 255) + 16);
  const view = viewOf(input);
  const lastSeen = new Int32Array(1 << HASH_BITS).fill(-1);
  let [written, copied] = [0, 0];

  function putLength(length: number): void {
    for (let left = length - LONG; left >= 0; left -= 255) output[written++] = Math.min(left, 255);
  }
  function putLiterals(end: number, matchCode: number): void {
    output[written++] = (Math.min(end - copied, LONG) << 4) | Math.min(matchCode, LONG);
    putLength(end - copied);
    output.set(input.subarray(copied, end), written);
    written += end - copied;
  }

  for (let at = 0; at <= input.length - LAST_MATCH_MARGIN; at++) {
    const word = view.getInt32(at);
    const slot = Math.imul(word, 0x9e3779b1) >>> (32 - HASH_BITS);
    const earlier = lastSeen[slot];
    lastSeen[slot] = at;
    if (earlier < 0 || at - earlier > MAX_DISTANCE || view.getInt32(earlier) !== word) continue;
    let length = MIN_MATCH;
    while (at + length < input.length - LAST_LITERALS && input[earlier + length] === input[at + length])
      length++;
    putLiterals(at, length - MIN_MATCH);
    output[written++] = at - earlier;
    output[written++] = (at - earlier) >> 8;
    putLength(length - MIN_MATCH);
    copied = at + length;
    at = copied - 1;
  }
  putLiterals(input.length, 0);
  return output.slice(0, written);
}

export function decompressLz4(input: Uint8Array, maxLength: number): Uint8Array {
  const output = new Uint8Array(maxLength);
  let [at, written] = [0, 0];

  function check(holds: boolean): void {
    if (!holds) throw new Error('the LZ4 data is damaged');
  }
  function readLength(code: number): number {
    for (let more = code === LONG; more; more = input[at++] === 255) code += input[at];
    return code;
  }

  for (;;) {
    const token = input[at++];
    const literals = readLength(token >> 4);
    check(at + literals <= input.length && written + literals <= maxLength);
    output.set(input.subarray(at, (at += literals)), written);
    written += literals;
    if (at === input.length) return output.subarray(0, written);
    const distance = input[at++] + 256 * input[at++];
    const end = written + readLength(token & LONG) + MIN_MATCH;
    check(distance > 0 && distance <= written && end <= maxLength);
    for (; written < end; written++) output[written] = output[written - distance];
  }
}
