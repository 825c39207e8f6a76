// Threads take turns with the game, as coroutines that runtime-lua/love/threads.lua runs. Here are their channels.
import {
  callReporting,
  fn,
  LuaTable,
  t,
  type TableDeclaration,
  TailCall,
  type LuaFunction,
  type Value,
  loadScript,
  rawFunction,
} from '../../lua';
import { toBytes } from '../../base/bytes';
import { decodeText, encodeText } from '../../base/encoding';
import { anyObject, loveModule, loveType } from './declare';
import { FileData, fileSource, readSource } from './filesystem/file-data';
import type { LoveNeeds } from './services';

/** LÖVE takes a string of this length, or with a line end in it, for code and not for a path. */
const MIN_CODE_LENGTH = 1024;
const MAX_DEPTH = 100;

interface Thread {
  readonly code: FileData;
  /** `isRunning` and `problem`, which the scheduler keeps. */
  readonly state: LuaTable;
}

class Channel {
  readonly waiting: Value[] = [];
  sent = 0;

  hasRead(id: number): boolean {
    return this.sent - this.waiting.length >= id;
  }

  push(value: Value): number {
    this.waiting.push(copied(value));
    return ++this.sent;
  }
}

const threadType = loveType<Thread>('Thread');
const channelType = loveType<Channel>('Channel');

/** Threads share only LÖVE's objects. */
function copied(value: Value, depth = 0): Value {
  if (typeof value !== 'object' || typeof anyObject.read(value) === 'object') return value;
  if (!(value instanceof LuaTable))
    throw new Error("only booleans, numbers, strings, LÖVE's objects and tables of them can be sent");
  if (depth === MAX_DEPTH) throw new Error('a table that contains itself cannot be sent');
  const copy = new LuaTable();
  for (const [key, item] of value.entries()) copy.set(copied(key, depth + 1), copied(item, depth + 1));
  return copy;
}

export function threadTables({
  boot,
  events,
  files,
}: LoveNeeds<'boot' | 'events' | 'files'>): TableDeclaration[] {
  let hasThreads = false;
  events.onPump(function* () {
    if (hasThreads) yield* callReporting(boot.getField('runThreads'), []);
  });
  const named = new Map<string, Channel>();
  const [thread, channel] = [threadType('self'), channelType('self')];
  const results = [t.value('results').rest()] as const;
  const timeout = t.number('timeout').optional();

  /** These may let another thread run first, which only Lua can do. */
  const scheduling = (name: string, ...args: Value[]) =>
    new TailCall(boot.getField(name) as LuaFunction, args);
  const answering = (value: Value, isMiss: boolean) => scheduling('poll', value, isMiss);
  const awaiting = (attempt: () => Value, seconds?: number, otherwise?: Value) =>
    scheduling('await', rawFunction('attempt', attempt), seconds, otherwise);

  return [
    loveModule('thread', [
      fn('newThread', {
        doc: 'A thread that will run a file, or code with a line end in it.',
        params: [t.either(t.string, fileSource)('code')],
        results: [threadType('thread')],
        call(source) {
          const isCode =
            typeof source === 'string' && (source.length >= MIN_CODE_LENGTH || source.includes('\n'));
          const code = isCode
            ? new FileData(toBytes(source), 'thread code')
            : readSource(files, typeof source === 'string' ? decodeText(source) : source);
          return { code, state: new LuaTable() };
        },
      }),
      fn('newChannel', {
        doc: 'A queue between threads.',
        results: [channelType('channel')],
        call: () => new Channel(),
      }),
      fn('getChannel', {
        doc: 'The channel with a name.',
        params: [t.string('name')],
        results: [channelType('channel')],
        call: (name) => named.get(name) ?? named.set(name, new Channel()).get(name)!,
      }),
    ]),
    threadType.methods([
      fn('start', {
        doc: 'Starts it with globals of its own, unless it is running.',
        params: [thread, t.value('arguments').rest()],
        results,
        call(it, args) {
          hasThreads = true;
          const chunk = loadScript(it.code.bytes, encodeText(it.code.name));
          return scheduling(
            'start',
            threadType.write(it),
            it.state,
            chunk,
            ...args.map((value) => copied(value)),
          );
        },
      }),
      fn('wait', {
        doc: 'Waits until it has ended.',
        params: [thread],
        results,
        call: ({ state }) => awaiting(() => !state.getField('isRunning') || undefined),
      }),
      fn('isRunning', {
        doc: 'Whether it has started and not ended.',
        params: [thread],
        results,
        call: ({ state }) =>
          answering(Boolean(state.getField('isRunning')), Boolean(state.getField('isRunning'))),
      }),
      fn('getError', {
        doc: 'What ended it, if it failed.',
        params: [thread],
        results: [t.value('message')],
        call: ({ state }) => state.getField('problem'),
      }),
    ]),
    channelType.methods([
      fn('push', {
        doc: 'Sends a copy of a value, and gives its number.',
        params: [channel, t.value('value')],
        results,
        call: (it, value) => answering(it.push(value), false),
      }),
      fn('supply', {
        doc: 'Sends a value, and waits until it is taken or the seconds are over. Says whether it was.',
        params: [channel, t.value('value'), timeout],
        results,
        call(it, value, seconds) {
          const id = it.push(value);
          return awaiting(() => it.hasRead(id) || undefined, seconds, false);
        },
      }),
      fn('pop', {
        doc: 'Takes the next value, if there is one.',
        params: [channel],
        results,
        call: ({ waiting }) =>
          waiting.length > 0 ? answering(waiting.shift(), false) : answering(undefined, true),
      }),
      fn('demand', {
        doc: 'Takes the next value, waiting for it until the seconds are over.',
        params: [channel, timeout],
        results,
        call: ({ waiting }, seconds) => awaiting(() => waiting.shift(), seconds),
      }),
      fn('peek', {
        doc: 'The next value, which stays.',
        params: [channel],
        results,
        call: ({ waiting }) => answering(copied(waiting[0]), waiting.length === 0),
      }),
      fn('getCount', {
        doc: 'How many values wait.',
        params: [channel],
        results,
        call: ({ waiting }) => answering(waiting.length, true),
      }),
      fn('hasRead', {
        doc: 'Whether the value with this number has been taken.',
        params: [channel, t.integer('id')],
        results,
        call: (it, id) => answering(it.hasRead(id), !it.hasRead(id)),
      }),
      fn('clear', {
        doc: 'Drops what waits.',
        params: [channel],
        call: ({ waiting }) => void (waiting.length = 0),
      }),
      fn('performAtomic', {
        doc: 'Calls a function with the channel, while no other thread runs.',
        params: [channel, t.callback('action'), t.value('arguments').rest()],
        results,
        call: (it, action, args) => scheduling('atomically', action, channelType.write(it), ...args),
      }),
    ]),
  ];
}
