import { crc32, deflateRawSync } from 'node:zlib';

function fields(...pairs) {
  return Buffer.concat(pairs.map(([size, value]) => Buffer.from(Uint32Array.of(value).buffer, 0, size)));
}

/** A zip of `[name, content, { size, extra, mode }]` entries. A `size` is stated in place of the true one. */
export function makeZip(entries) {
  const [parts, directory] = [[], []];
  let offset = 0;
  for (const [
    spelled,
    text,
    { size = Buffer.byteLength(text), extra = Buffer.alloc(0), mode = 0 } = {},
  ] of entries) {
    const [name, packed] = [Buffer.from(spelled), deflateRawSync(text)];
    const common = fields(
      [2, 20],
      [2, 0],
      [2, 8],
      [4, 0],
      [4, crc32(text)],
      [4, packed.length],
      [4, size],
      [2, name.length],
      [2, extra.length],
    );
    parts.push(Buffer.concat([Buffer.from('PK\x03\x04'), common, name, extra, packed]));
    directory.push(
      Buffer.from('PK\x01\x02\x14\x03'),
      common,
      Buffer.alloc(8),
      fields([2, mode], [4, offset]),
      name,
      extra,
    );
    offset += parts.at(-1).length;
  }
  const listing = Buffer.concat(directory);
  const end = fields(
    [4, 0],
    [2, entries.length],
    [2, entries.length],
    [4, listing.length],
    [4, offset],
    [2, 0],
  );
  return Buffer.concat([...parts, listing, Buffer.from('PK\x05\x06'), end]);
}
