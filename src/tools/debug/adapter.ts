// engine debug: the Debug Adapter Protocol on stdin and stdout. The game runs in this process, as with engine run.
import { StringDecoder } from 'node:string_decoder';
import { DebugSession, Event, Response } from '@vscode/debugadapter';
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { messageOf } from '../../base/errors';
import type { Debug } from '../../lua';
import { DebugHost, type DebugListener } from '../../platform/desktop/host/debug-host';
import { Session } from '../../platform/desktop/host/session';
import { redirectErrors } from '../../platform/desktop/host/terminal';
import { runGame } from '../run';
import { type LaunchArguments, readLaunch } from './launch';
import { Sources } from './sources';

/** Coroutines are shown on top of the calls that resumed them, so there is one thread. */
const threadId = 1;
const MAX_UNPAGED_FRAMES = 1000;

const CAPABILITIES: Dap.Capabilities = {
  supportsConfigurationDoneRequest: true,
  supportsConditionalBreakpoints: true,
  supportsHitConditionalBreakpoints: true,
  supportsLogPoints: true,
  supportsEvaluateForHovers: true,
  supportsSetVariable: true,
  supportsDelayedStackTraceLoading: true,
  supportsExceptionInfoRequest: true,
  supportsTerminateRequest: true,
  exceptionBreakpointFilters: [
    { filter: 'uncaught', label: 'Errors that end the game', default: true },
    { filter: 'all', label: 'All errors, also under pcall' },
  ],
};

class Adapter extends DebugSession implements DebugListener {
  private readonly host = new DebugHost(this);
  private readonly sources = new Sources();
  private readonly breakpoints = new Map<string, Debug.Breakpoint[]>();
  /** The line of each breakpoint, as the editor last heard it. */
  private readonly lines = new Map<number, number | undefined>();
  private readonly decoders = { stdout: new StringDecoder(), stderr: new StringDecoder() };
  private lastStop: Debug.Stop | undefined = undefined;
  private session: Session | undefined = undefined;
  private isLaunched = false;
  private onConfigured!: () => void;
  private readonly configured = new Promise<void>((resolve) => (this.onConfigured = resolve));

  constructor(private readonly finish: () => void) {
    super();
    this.setDebuggerLinesStartAt1(true);
    this.setDebuggerColumnsStartAt1(true);
  }

  /** Called when the editor has gone. */
  override shutdown(): void {
    void this.endGame().then(this.finish);
  }

  output(category: 'stdout' | 'stderr', bytes: Uint8Array): void {
    this.say('output', { category, output: this.decoders[category].write(bytes) });
  }

  hear(news: Parameters<DebugListener['hear']>[0]): void {
    if (news.kind === 'log') this.say('output', { category: 'console', output: `${news.text}\n` });
    else if (news.kind === 'resumed') this.say('continued', { threadId, allThreadsContinued: true });
    else if (news.kind === 'stopped') {
      this.lastStop = news.stop;
      this.say('stopped', { ...news.stop, threadId, allThreadsStopped: true });
    } else if (this.lines.get(news.id) !== news.line) {
      const { id, line } = news;
      this.lines.set(id, line);
      const place =
        line === undefined
          ? { message: 'No code follows this line' }
          : { line: this.convertDebuggerLineToClient(line) };
      this.say('breakpoint', {
        reason: 'changed',
        breakpoint: { id, verified: line !== undefined, ...place },
      });
    }
  }

  protected override dispatchRequest(request: Dap.Request): void {
    if (!Object.hasOwn(this.handlers, request.command)) return super.dispatchRequest(request);
    const response: Dap.Response = new Response(request);
    new Promise((resolve) =>
      resolve(this.handlers[request.command]((request.arguments ?? {}) as never)),
    ).then(
      (body) => {
        this.sendResponse(Object.assign(response, { body }));
        if (request.command === 'disconnect') this.finish();
      },
      (error) => {
        const message = messageOf(error);
        // The message goes as a variable, since the format would take its braces for places.
        const body = {
          error: {
            id: 1,
            format: '{_message}',
            variables: { _message: message },
            showUser: request.command === 'launch',
          },
        };
        this.sendResponse(Object.assign(response, { success: false, message, body }));
      },
    );
  }

  protected override initializeRequest(response: Dap.InitializeResponse): void {
    this.sendResponse(Object.assign(response, { body: CAPABILITIES }));
    this.say('initialized');
  }

  /** Each gives the body of its response. */
  private readonly handlers: Record<string, (args: never) => unknown> = {
    launch: (args: LaunchArguments) => this.launch(args),
    attach: () => Promise.reject(new Error('a running game cannot be attached to: launch it')),
    configurationDone: () => this.onConfigured(),
    setBreakpoints: (args: Dap.SetBreakpointsArguments) => ({ breakpoints: this.setBreakpoints(args) }),
    setExceptionBreakpoints: ({ filters }: Dap.SetExceptionBreakpointsArguments) =>
      this.host.configure({
        errors: (['all', 'uncaught'] as const).find((each) => filters.includes(each)) ?? 'none',
      }),
    threads: () => ({ threads: [{ id: threadId, name: 'game' }] }),
    pause: () => this.host.tell('pause', 'pause'),
    continue: () => this.resume(undefined),
    next: () => this.resume('over'),
    stepIn: () => this.resume('in'),
    stepOut: () => this.resume('out'),
    stackTrace: (args: Dap.StackTraceArguments) => this.stackTrace(args),
    scopes: async ({ frameId }: Dap.ScopesArguments) => ({
      scopes: (await this.host.ask('scopes', frameId - 1)).map((scope) => ({
        ...scope,
        expensive: scope.name === 'Globals',
      })),
    }),
    variables: async ({ variablesReference, ...page }: Dap.VariablesArguments) => ({
      variables: await this.host.ask('variables', variablesReference, page),
    }),
    setVariable: ({ variablesReference, name, value }: Dap.SetVariableArguments) =>
      this.host.ask('setVariable', variablesReference, name, value),
    evaluate: async ({ expression, frameId }: Dap.EvaluateArguments) => {
      const { value, ...rest } = await this.host.ask(
        'evaluate',
        expression,
        frameId ? frameId - 1 : undefined,
      );
      return { result: value, ...rest };
    },
    source: async ({ source, sourceReference }: Dap.SourceArguments) => ({
      content: await this.host.ask(
        'source',
        this.sources.nameAt(source?.sourceReference ?? sourceReference) ?? '',
      ),
      mimeType: 'text/x-lua',
    }),
    exceptionInfo: () => ({
      exceptionId: 'Lua error',
      description: this.lastStop?.text,
      breakMode: 'unhandled',
    }),
    terminate: () => this.endGame(),
    disconnect: () => this.endGame(),
  };

  private say(event: string, body?: object): void {
    this.sendEvent(new Event(event, body));
  }

  /** Settles once the game has been found. It starts when the editor has sent its breakpoints. */
  private launch(args: LaunchArguments): Promise<void> {
    if (this.isLaunched) throw new Error('a game has been launched already');
    return new Promise((resolve, reject) => {
      runGame(...readLaunch(args), async (options) => {
        this.isLaunched = true;
        resolve();
        await this.configured;
        if (args.noDebug) this.host.release();
        else this.host.stopsOnEntry = args.stopOnEntry ?? false;
        return (this.session = new Session({ ...options, debug: this.host }));
      })
        .catch((error: Error) => {
          reject(error);
          if (this.isLaunched) this.output('stderr', Buffer.from(`engine: ${messageOf(error)}\n`));
          return 2;
        })
        .then((exitCode) => {
          if (!this.isLaunched) return;
          this.say('exited', { exitCode });
          this.say('terminated');
        }, reject);
    });
  }

  private async endGame(): Promise<void> {
    this.session?.close(0);
    await this.session?.finished;
  }

  /** The response must come before the next stop, so it does not wait for the game. */
  private resume(step: Debug.StepKind | undefined): object {
    if (this.host.isStopped) this.host.tell('resume', step);
    return { allThreadsContinued: true };
  }

  private setBreakpoints({ source, breakpoints = [] }: Dap.SetBreakpointsArguments): Dap.Breakpoint[] {
    const path = this.sources.pathOf({
      ...source,
      path: source.path && this.convertClientPathToDebugger(source.path),
    });
    const own = breakpoints.map(({ line, condition, hitCondition, logMessage }) => {
      const breakpoint = {
        id: this.lines.size + 1,
        path,
        line: this.convertClientLineToDebugger(line),
        condition,
        hitCondition,
        logMessage,
      };
      this.lines.set(breakpoint.id, breakpoint.line);
      return breakpoint;
    });
    this.breakpoints.set(path, own);
    this.host.configure({ breakpoints: [...this.breakpoints.values()].flat() });
    return own.map(({ id }, at) => ({ id, verified: true, line: breakpoints[at].line, source }));
  }

  private async stackTrace({
    startFrame = 0,
    levels,
  }: Dap.StackTraceArguments): Promise<Dap.StackTraceResponse['body']> {
    const { frames, total } = await this.host.ask('stack', startFrame, levels || MAX_UNPAGED_FRAMES);
    const stackFrames = frames.map(({ level, name, file, line }): Dap.StackFrame => {
      if (!file) return { id: level + 1, name, line: 0, column: 0, presentationHint: 'subtle' };
      const source = this.sources.sourceOf(file);
      if (source.path) source.path = this.convertDebuggerPathToClient(source.path);
      return {
        id: level + 1,
        name,
        source,
        line: this.convertDebuggerLineToClient(line),
        column: this.convertDebuggerColumnToClient(1),
      };
    });
    return { stackFrames, totalFrames: total };
  }
}

export function debug(): Promise<number> {
  return new Promise((resolve) => {
    const adapter = new Adapter(() => process.stdout.write('', () => resolve(0)));
    redirectErrors((bytes) => adapter.output('stderr', bytes));
    adapter.start(process.stdin, process.stdout);
  });
}
