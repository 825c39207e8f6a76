import { blockOf, type Source } from '../source';

interface Decoded {
  channelData: Float32Array[];
  samplesDecoded: number;
}

/** What the Vorbis and FLAC packages share. */
interface StreamDecoder {
  ready: Promise<void>;
  decode(bytes: Uint8Array): Promise<Decoded>;
  flush(): Promise<Decoded>;
  free(): void;
}

const BYTES_AT_ONCE = 4096;

export async function* decodeStream(decoder: StreamDecoder, bytes: Uint8Array): Source {
  await decoder.ready;
  try {
    for (let offset = 0; offset < bytes.length + BYTES_AT_ONCE; offset += BYTES_AT_ONCE) {
      const piece = new Uint8Array(bytes.subarray(offset, offset + BYTES_AT_ONCE));
      const decoding = piece.length > 0 ? decoder.decode(piece) : decoder.flush();
      // The packages have no words of their own for damage, only JavaScript's.
      const { channelData, samplesDecoded } = await decoding.catch((cause: unknown) => {
        throw new Error('its sound data is damaged', { cause });
      });
      if (samplesDecoded > 0) yield blockOf(channelData);
    }
  } finally {
    decoder.free();
  }
}
