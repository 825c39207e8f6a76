import { fn, type TableDeclaration } from '../../../lua';

/** Table, what its functions need, and their names. */
const FIRMWARE_ONLY = [
  ['UMD', 'disc drive', 'init term checkDisk getSize ripISO'],
  [
    'Adhoc',
    'ad hoc radio',
    'init term shutdown connect getState send recv sendMessage getMac initmatching termmatching creatmatching startmatching',
  ],
  ['Wlan', 'ad hoc radio', 'startGameShare'],
  ['System', 'flash memory', 'assign unassign usbDevFlash0 usbDevFlash1 usbDevFlash2 usbDevFlash3'],
  ['System', 'disc drive', 'startUMD usbDevUMD'],
  [
    'System',
    'program loader',
    'runeboot runeboot150 loadExec loadElf loadPrx loadPrxKernel stopPRX startSystemPrx startISO startPSX startUpdate webbrowser',
  ],
  [
    'System',
    'firmware',
    'cfwVersion suspend shutdown getVram getapi getTachyon getBaryon getPommel homePopup getVolume getBrightness setBrightness enableDisplay disableDisplay',
  ],
];

export function firmwareTables(): TableDeclaration[] {
  return FIRMWARE_ONLY.map(([table, need, names]) => ({
    name: table,
    doc: `Functions that need the PSP's ${need}.`,
    functions: names.split(' ').map((name) =>
      fn(name, {
        doc: `Raises an error: it needs the PSP's ${need}.`,
        call() {
          throw new Error(`unavailable on a desktop: it needs the PSP's ${need}`);
        },
      }),
    ),
  }));
}
