// Lua Player Plus gives old names new meanings, so only its own games get these tables, on top of the others.
import { fn, t, type TableDeclaration } from '../../../lua';
import { BUTTON_MASKS } from '../../../engine/input/events';
import type { Needs, Services } from '../../../runtime/services';
import { alsoAs } from '../forks/declare';
import { controlsType } from '../system/controls';
import { danzeffTable } from './danzeff';
import { dialogTable } from './dialogs';
import { fileTables } from './files';
import { imageTables } from './image';
import { machineTables } from './machine';
import { textTables } from './text';
import { xmlTable } from './xml';

export function plusTables(services: Services): TableDeclaration[] {
  return [
    lppTable(services),
    controlsTable(),
    ...imageTables(services),
    ...textTables(services),
    ...fileTables(services),
    ...machineTables(services),
    dialogTable(services),
    danzeffTable(services),
    xmlTable(services),
  ];
}

function lppTable({ clock, lifecycle }: Needs<'clock' | 'lifecycle'>): TableDeclaration {
  let isRunning = true;
  return {
    name: 'lpp',
    doc: 'The player itself.',
    functions: [
      fn('delay', { doc: 'Waits.', params: [t.number('milliseconds')], task: (time) => clock.sleep(time) }),
      fn('running', {
        doc: 'True until `exit` is called.',
        results: [t.boolean('running')],
        call: () => isRunning,
      }),
      ...alsoAs(
        'quit',
        fn('exit', {
          doc: 'Makes `running` false. With a code it ends the game at once.',
          params: [t.integer('code').optional()],
          call(code) {
            isRunning = false;
            if (code !== undefined) lifecycle.exit(0);
          },
        }),
      ),
    ],
  };
}

function controlsTable(): TableDeclaration {
  return {
    name: 'Controls',
    doc: 'The pad.',
    functions: Object.entries(BUTTON_MASKS).map(([button, mask]) =>
      fn(button.replace('trigger', ''), {
        doc: `Whether ${button} is held, or its mask when no reading is given.`,
        params: [controlsType('self').optional()],
        results: [t.value('heldOrMask')],
        call: (pad) => (pad ? (pad.buttons & mask) !== 0 : mask),
      }),
    ),
  };
}
