import { fn, type TableDeclaration } from '../binding/declare';
import * as t from '../binding/types';
import type { LuaHost } from '../host';
import { LuaTable } from '../values/table';
import type { Value } from '../values/value';
import { formatDate, fromCalendar, toCalendar } from './date';
import { attempt, fileResult } from './file-result';

const dateFields = t.record({
  year: t.integer,
  month: t.integer,
  day: t.integer,
  hour: t.integer('hour').or(12),
  min: t.integer('min').or(0),
  sec: t.integer('sec').or(0),
});

function date(template: string, seconds: number, localIsUtc: boolean): Value {
  const time = toCalendar(seconds, localIsUtc || template.startsWith('!'));
  template = template.replace(/^!/, '');
  if (!template.startsWith('*t')) return formatDate(template, time);
  return LuaTable.fromRecord({ ...time, offset: undefined });
}

export function osLibrary(host: LuaHost): TableDeclaration {
  const { clock, files } = host;
  const now = (): number => Math.floor(clock.date() / 1000);
  return {
    name: 'os',
    doc: "Time, and the game's own files.",
    functions: [
      fn('clock', {
        doc: 'Seconds since the game started.',
        results: [t.number('seconds')],
        call: () => clock.read() / 1000,
      }),
      fn('time', {
        doc: 'Seconds since 1970: now, or at a local date.',
        params: [dateFields('date').optional()],
        results: [t.integer('seconds').optional()],
        call: (fields) => (fields ? fromCalendar(fields, clock.isVirtual) : now()),
      }),
      fn('date', {
        doc: 'Formats a time as C\'s strftime does, or gives its fields for "*t". A leading "!" means UTC.',
        params: [t.string('format').or('%c'), t.integer('time').optional()],
        results: [t.value('date')],
        call: (template, seconds = now()) => date(template, seconds, clock.isVirtual),
      }),
      fn('difftime', {
        doc: 'The seconds between two times.',
        params: [t.number('later'), t.number('earlier').or(0)],
        results: [t.number('seconds')],
        call: (later, earlier) => later - earlier,
      }),
      fn('remove', {
        doc: 'Deletes a file or an empty folder.',
        params: [t.text('path')],
        results: [fileResult],
        call: (path) => attempt(() => (files.remove(path), true)),
      }),
      fn('rename', {
        doc: 'Renames a file or a folder.',
        params: [t.text('oldPath'), t.text('newPath')],
        results: [fileResult],
        call: (oldPath, newPath) => attempt(() => (files.rename(oldPath, newPath), true)),
      }),
      fn('tmpname', {
        doc: 'A path in the save folder that no file has yet.',
        results: [t.text('path')],
        call: () => files.unusedPath(),
      }),
      fn('getenv', {
        doc: 'Gives nil: as on the PSP, a game has no environment variables.',
        params: [t.string('name')],
        results: [t.string('value').optional()],
        call: () => undefined,
      }),
      fn('setlocale', {
        doc: 'Only the "C" locale exists; asking for another gives nil.',
        params: [t.string('locale').or('C')],
        results: [t.string('locale').optional()],
        call: (locale) => (['C', 'POSIX', ''].includes(locale) ? 'C' : undefined),
      }),
      fn('execute', {
        doc: 'Without a command, gives false to say that there is no shell. With one, raises an error.',
        params: [t.string('command').optional()],
        results: [t.boolean('hasShell')],
        call(command) {
          if (command !== undefined) throw new Error('a game cannot start a process');
          return false;
        },
      }),
      fn('exit', {
        doc: 'Ends the game, keeping what it wrote.',
        params: [t.either(t.integer, t.boolean)('code').or(0)],
        call: (code) => host.lifecycle.exit(typeof code === 'number' ? code & 0xff : Number(!code)),
      }),
    ],
  };
}
