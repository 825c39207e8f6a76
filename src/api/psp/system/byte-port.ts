import type { Task } from '../../../base/task';
import type { PortDevice, PortName } from '../../../runtime/platform';
import type { Needs } from '../../../runtime/services';

/** A serial or IrDA port. With nothing attached it is a port with no cable. */
export class BytePort {
  private opened: { device: PortDevice | undefined } | undefined = undefined;

  constructor(
    private readonly name: PortName,
    private readonly services: Needs<'clock' | 'platform' | 'terminal'>,
  ) {}

  private get device(): PortDevice | undefined {
    if (!this.opened) throw new Error('the port is not initialized');
    return this.opened.device;
  }

  open(baudRate?: number): void {
    const { name, services } = this;
    this.opened = { device: services.platform.openPort?.(name, baudRate) };
    if (!this.device)
      services.terminal.warnOnce(
        `nothing is attached to this game's ${name} port: --${name} names a device or a pipe`,
      );
  }

  read(): Uint8Array {
    return this.device?.read() ?? new Uint8Array(0);
  }

  *write(bytes: Uint8Array): Task {
    for (let done = 0; done < bytes.length;) {
      const written = this.device?.write(bytes.subarray(done)) ?? bytes.length;
      if (written === 0) yield* this.services.clock.sleep(1);
      done += written;
    }
  }
}
