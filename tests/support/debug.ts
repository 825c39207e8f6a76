import { spawn } from 'node:child_process';
import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { DebugClient } from '@vscode/debugadapter-testsupport';
import { enginePath, makeFolder } from './engine';

/** An editor's end of `engine debug`, for a game made of `files`. */
export class Editor extends DebugClient {
  printed = '';
  folder;
  child;
  ended;

  constructor(files, env = {}, engine = enginePath) {
    super('', '', 'vblank');
    this.defaultTimeout = 60_000;
    this.folder = realpathSync(makeFolder(files));
    const options = {
      cwd: this.folder,
      env: { ...process.env, XDG_DATA_HOME: makeFolder(), ...env },
      timeout: 90_000,
    };
    this.child = spawn(process.execPath, [engine, 'debug'], {
      ...options,
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    this.ended = new Promise((resolve) => this.child.on('close', resolve));
    this.connect(this.child.stdout, this.child.stdin);
    this.on('output', ({ body }) => (this.printed += body.output));
  }

  /** A breakpoint is a line, or an object with one. */
  breakAt(file, ...breakpoints) {
    return this.setBreakpointsRequest({
      source: { path: join(this.folder, file) },
      breakpoints: breakpoints.map((each) => (typeof each === 'number' ? { line: each } : each)),
    });
  }

  async prepare(launch = {}) {
    await this.initializeRequest();
    await this.launchRequest({ program: this.folder, flags: ['--headless'], ...launch });
  }

  /** Sends a request, and gives "reason file:line" of the stop that follows. */
  async until(command) {
    const stopped = this.waitForEvent('stopped');
    await (typeof command === 'string' ? this.send(command, { threadId: 1 }) : command());
    const { reason } = (await stopped).body;
    return `${reason} ${(await this.stack())[0].split(' ').at(-1)}`;
  }

  async stack() {
    const { stackFrames } = (await this.stackTraceRequest({ threadId: 1 })).body;
    return stackFrames.map(({ name, source, line }) => (source ? `${name} ${source.name}:${line}` : name));
  }

  async value(expression, level = 0) {
    return (await this.evaluateRequest({ expression, frameId: level + 1 })).body.result;
  }

  async scope(name, level = 0) {
    const { scopes } = (await this.scopesRequest({ frameId: level + 1 })).body;
    return scopes.find((scope) => scope.name === name).variablesReference;
  }

  /** The parts of a scope or value, by name. */
  async parts(variablesReference, page = {}) {
    const { variables } = (await this.variablesRequest({ variablesReference, ...page })).body;
    return Object.fromEntries(variables.map((variable) => [variable.name, variable]));
  }

  /** Lets the game run to its end, and gives its exit code. */
  async runOut(command = 'continue') {
    const exited = this.waitForEvent('exited');
    await this.send(command, { threadId: 1 });
    return (await exited).body.exitCode;
  }

  async leave() {
    this.child.stdin.end();
    return this.ended;
  }
}

export async function withEditor(files, use, env = {}) {
  const editor = new Editor(files, env);
  try {
    await use(editor);
  } finally {
    await editor.leave();
  }
}
