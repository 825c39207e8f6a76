// Each world runs its own instance of Rapier. WebAssembly's memory never shrinks, and nothing tells the game thread
// when an object is dropped; this way the collector frees a world whole, and one that fails harms no other.
import type * as RapierModule from '@dimforge/rapier3d-deterministic-compat';
import { freeMemory, MEGABYTE, reserveMemory } from '../../base/memory';
import { toByteString, fromBase64, joinBytes } from '../../base/bytes';
import { system } from '../../base/system';
import { wasm } from '../../base/wasm';

export type Rapier = typeof RapierModule;

const INSTANCE_BYTES = 2 * MEGABYTE;
const PAGE_BYTES = 65536;
const MAX_PAGES = 32768;
const MEMORY_SECTION = 5;

let compiled: ReturnType<typeof compile> | undefined;

function compile() {
  const source = toByteString(system.packages.readFile('@dimforge/rapier3d-deterministic-compat'));
  const start = source.indexOf('"AGFzbQ') + 1;
  const end = source.indexOf('"', start);
  const pages = Math.min(Math.ceil((freeMemory() + INSTANCE_BYTES) / PAGE_BYTES), MAX_PAGES);
  const module = system.packages.compileQuickly(withMemoryCap(fromBase64(source.slice(start, end)), pages));
  // Rapier starts through promises, and this realm settles its own after each evaluation.
  const realm = system.packages.createRealm();
  const glue = source.slice(0, start) + source.slice(end);
  const evaluate = realm.evaluate(`(function (exports, WebAssembly, FinalizationRegistry) {${glue}\n})`) as (
    exports: object,
    loader: object,
  ) => void;
  return { module, realm, evaluate };
}

/** Gives the module's memory a maximum, since one step of a crowded world could take gigabytes. */
function withMemoryCap(binary: Uint8Array, pages: number): Uint8Array {
  let at = 8;
  const readNumber = () => {
    let number = 0;
    for (let shift = 0, more = true; more; shift += 7) {
      number |= (binary[at] & 127) << shift;
      more = binary[at++] > 127;
    }
    return number;
  };
  const encoded = (number: number) => [(number & 127) | 128, ((number >> 7) & 127) | 128, number >> 14];
  while (binary[at++] !== MEMORY_SECTION) {
    const size = readNumber();
    at += size;
  }
  const start = at;
  const end = readNumber() + at;
  at += 2;
  const section = [1, 1, ...encoded(readNumber()), ...encoded(pages)];
  return joinBytes([
    binary.subarray(0, start),
    Uint8Array.of(section.length, ...section),
    binary.subarray(end),
  ]);
}

export class RapierInstance {
  readonly api = {} as Rapier;
  private memory!: { buffer: ArrayBuffer };
  private counted = INSTANCE_BYTES;
  private hasFailed = false;

  constructor() {
    reserveMemory(INSTANCE_BYTES);
    const { module, realm, evaluate } = (compiled ??= compile());
    let problem: unknown;
    const instantiate = (_: unknown, imports: object) => {
      try {
        const instance = new wasm.Instance(module, imports);
        this.memory = instance.exports.memory;
        return instance;
      } catch (error) {
        problem = error;
        // A rejection would end the thread, so Rapier is left waiting.
        return { then() {} };
      }
    };
    evaluate(this.api, { Instance: wasm.Instance, instantiate });
    void this.api.init();
    realm.evaluate('0');
    if (!this.memory) throw new Error(`physics could not start: ${String(problem)}`);
  }

  /** Every call into Rapier goes through here. Once one has been cut short, its state cannot be trusted. */
  run<T>(action: () => T): T {
    if (!this.hasFailed) {
      try {
        return action();
      } catch {
        this.hasFailed = true;
      }
    }
    throw new Error(
      'this world has broken down: it needs too much memory (see --max-memory), or its forces are too extreme',
    );
  }

  /** Counts what the instance has grown by toward the game's limit. */
  countMemory(): void {
    const growth = this.memory.buffer.byteLength - this.counted;
    if (growth <= 0) return;
    this.counted += growth;
    reserveMemory(growth);
  }
}
