import { fn, loadedModules, t, type TableDeclaration } from '../../../lua';
import type { TestRun } from '../../../runtime/testing/test-run';
import { imageType } from '../../psp/graphics/image';

export function testRunnerTable(run: TestRun): TableDeclaration {
  return {
    name: 'runner',
    doc: 'What vblank.test is built on, and no part of the API.',
    hidden: true,
    onCreate: (table) => loadedModules.setField('vblank.test runner', table),
    functions: [
      fn('add', {
        doc: 'Lists a test. `step` runs it up to its next wait, and says whether it has ended.',
        params: [t.text('name'), t.callback('step')],
        call: (name, step) => run.add(name, step),
      }),
      fn('send', {
        doc: 'Gives the game one event.',
        params: [t.text('event')],
        call: (event) => run.send(event),
      }),
      fn('play', {
        doc: "Schedules an input file's events from now on.",
        params: [t.text('path')],
        results: [t.integer('frames')],
        call: (path) => run.play(path),
      }),
      fn('picture', {
        doc: 'Compares the shown frame, or an image, with a stored one.',
        params: [t.text('name'), imageType('image').optional(), t.integer('tolerance').or(0)],
        call: (name, image, tolerance) => run.picture(name, image, tolerance),
      }),
    ],
  };
}
