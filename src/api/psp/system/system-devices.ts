import { Battery, NO_BATTERY } from './battery';
import { fn, type FunctionDeclaration, t, type TableDeclaration } from '../../../lua';
import { freeMemory, MEGABYTE } from '../../../base/memory';
import type { PortName } from '../../../runtime/platform';
import type { Needs } from '../../../runtime/services';
import { BytePort } from './byte-port';

export function systemDevicesTable(services: Needs<'clock' | 'platform' | 'terminal'>): TableDeclaration {
  const meaningless = (name: string): FunctionDeclaration =>
    fn(name, { doc: 'Succeeds, and has no meaning on a desktop.', call: () => undefined });
  return {
    name: 'System',
    doc: 'Power, memory and ports.',
    functions: [
      ...batteryFunctions(services),
      ...portFunctions(services, 'sio', 'serial'),
      ...portFunctions(services, 'irda', 'irda'),
      ...['usbDiskModeActivate', 'usbDiskModeDeactivate', 'powerTick'].map(meaningless),
      fn('getFreeMemory', {
        doc: 'The bytes left below --max-memory, in whole megabytes.',
        results: [t.integer('bytes')],
        call: () => Math.floor(freeMemory() / MEGABYTE) * MEGABYTE,
      }),
    ],
  };
}

function batteryFunctions({ clock, platform }: Needs<'clock' | 'platform'>): FunctionDeclaration[] {
  const battery = new Battery(clock, () => platform.readPower?.() ?? NO_BATTERY);
  const flag = (name: string, doc: string, call: () => boolean) =>
    fn(name, { doc, results: [t.boolean('yes')], call });
  const amount = (name: string, doc: string, call: () => number) =>
    fn(name, { doc, results: [t.integer('amount')], call });
  return [
    flag('powerIsPowerOnline', 'Whether the machine is on mains power.', () => battery.status().onMains),
    flag('powerIsBatteryExist', 'Whether it has a battery.', () => battery.status().exists),
    flag('powerIsBatteryCharging', 'Whether the battery is charging.', () => battery.status().charging),
    flag('powerIsLowBattery', 'Whether it runs on a battery at 10% or less.', () => battery.status().low),
    amount('powerGetBatteryChargingStatus', '1 while charging, else 0.', () =>
      Number(battery.status().charging),
    ),
    amount(
      'powerGetBatteryLifePercent',
      'The charge, or 100 without a battery.',
      () => battery.status().percent,
    ),
    amount('powerGetBatteryLifeTime', 'The minutes left, or 0 when unknown.', () => battery.status().minutes),
    amount('powerGetBatteryTemp', 'Gives 0 for unknown: SDL reports no temperature.', () => 0),
    amount('powerGetBatteryVolt', 'Gives 0 for unknown: SDL reports no voltage.', () => 0),
  ];
}

function portFunctions(
  services: Needs<'clock' | 'platform' | 'terminal'>,
  prefix: string,
  flag: PortName,
): FunctionDeclaration[] {
  const port = new BytePort(flag, services);
  return [
    fn(`${prefix}Init`, {
      doc: `Opens the device or pipe that --${flag} names.`,
      params: [t.integer('baudRate').optional()],
      call: (baudRate) => port.open(baudRate),
    }),
    fn(`${prefix}Read`, {
      doc: 'Gives the bytes that have arrived, or an empty string.',
      results: [t.bytes('data')],
      call: () => port.read(),
    }),
    fn(`${prefix}Write`, {
      doc: 'Sends bytes.',
      params: [t.bytes('data')],
      task: (data) => port.write(data),
    }),
  ];
}
