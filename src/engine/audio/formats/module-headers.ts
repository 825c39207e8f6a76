// Asking libopenmpt whether it reads a file takes longer than a frame. So a well-formed module of the four
// common kinds is recognised here, and only the others, and the doubtful, are put to it.
import { hasText, readUint16LE, readUint32LE, readUintLE, textAt } from '../../../base/bytes';

const MOD_SIGNATURE = /^(M[.!]K[.!]|FLT[48]|[1-9]CHN|[1-9]\dCH)$/;
const MOD_PATTERNS_AT = 1084;
const isBetween = (value: number, min: number, max: number): boolean => value >= min && value <= max;

function isWholeXm(bytes: Uint8Array): boolean {
  const [orders, channels, patterns] = [64, 68, 70].map((at) => readUint16LE(bytes, at));
  if (readUint16LE(bytes, 58) !== 0x104 || !isBetween(orders, 1, 256) || !isBetween(channels, 1, 64))
    return false;
  let offset = 60 + readUint32LE(bytes, 60);
  for (let count = 0; count < patterns; count++) {
    if (offset + 9 > bytes.length) return false;
    offset += readUint32LE(bytes, offset) + readUint16LE(bytes, offset + 7);
  }
  return isBetween(patterns, 1, 256) && offset <= bytes.length;
}

/** IT and S3M count their parts from byte 32, and point to each from a table that follows the orders. */
function hasWholeParts(
  bytes: Uint8Array,
  kinds: number,
  ordersAt: number,
  pointerBytes: number,
  unit: number,
): boolean {
  const [orders, ...counts] = Array.from({ length: 1 + kinds }, (_, index) =>
    readUint16LE(bytes, 32 + 2 * index),
  );
  const table = ordersAt + orders;
  const tableEnd = table + pointerBytes * counts.reduce((sum, count) => sum + count);
  if (!isBetween(orders, 1, 256) || counts.some((count) => count > 255) || tableEnd >= bytes.length)
    return false;
  for (let at = table; at < tableEnd; at += pointerBytes)
    if (readUintLE(bytes, at, pointerBytes) * unit >= bytes.length) return false;
  return true;
}

function isWholeMod(bytes: Uint8Array, signature: string): boolean {
  const channels = Number(/^\d+/.exec(signature)?.[0] ?? 4);
  const patterns = 1 + Math.max(...bytes.subarray(952, 1080));
  return isBetween(bytes[950], 1, 128) && MOD_PATTERNS_AT + patterns * channels * 256 <= bytes.length;
}

/** Undefined for a file that has none of the four signatures. */
export function judgeModule(bytes: Uint8Array): 'whole' | 'doubtful' | undefined {
  const verdict = (isWhole: () => boolean) => (bytes.length >= 192 && isWhole() ? 'whole' : 'doubtful');
  if (hasText(bytes, 0, 'Extended Module: ')) return verdict(() => isWholeXm(bytes));
  if (hasText(bytes, 0, 'IMPM')) return verdict(() => hasWholeParts(bytes, 3, 192, 4, 1));
  if (hasText(bytes, 44, 'SCRM'))
    return verdict(() => bytes[29] === 16 && hasWholeParts(bytes, 2, 96, 2, 16));
  const signature = textAt(bytes, 1080, MOD_PATTERNS_AT);
  return MOD_SIGNATURE.test(signature) ? verdict(() => isWholeMod(bytes, signature)) : undefined;
}
