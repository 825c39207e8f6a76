import { Canvas } from '../engine/canvas/canvas';
import { configuredSize } from './game-config';
import { Panel } from './panel/panel';
import { GameFiles } from '../engine/files/game-files';
import { openRoot } from '../platform/desktop/files/root';
import { Player } from './player';
import { Screen } from '../engine/images/screen';
import { checkSize, type Surface } from '../engine/images/surface';
import { Gu } from '../api/psp/gu/context';
import type { ScriptedEvent } from '../engine/input/input-file';
import type { LuaHost } from '../lua';
import { reserveMemory } from '../base/memory';
import { Random } from '../base/random';
import { GlBackEnd } from '../engine/render/gl/gl-back-end';
import { Renderer } from '../engine/render/renderer';
import type { Shader } from '../engine/render/shader';
import { Rasteriser } from '../engine/render/software/rasteriser';
import { Assets } from './assets';
import { Clock, pacedTime, realTime, virtualTime } from './clock';
import { type WindowControls, hostDesktop, virtualWindow } from './game-window';
import { printable } from '../base/error-report';
import { reportRootChanges, reportUsedFiles } from '../platform/desktop/worker/file-reports';
import { GameInput } from './game-input';
import type { HostLink } from '../platform/desktop/worker/host-link';
import { Lifecycle } from './lifecycle';
import { writeOutput } from '../platform/desktop/output';
import { Overlays } from './overlays';
import type { GameSetup, HostEvent } from '../platform/desktop/protocol';
import { asInput, ScriptedInput } from './scripted-input';
import { SharedFrame } from '../platform/desktop/shared-frame';
import { GameSound } from './sound/game-sound';
import { SoundLink } from './sound/sound-link';

/** Two buffers, and three slots of shared memory. */
const BYTES_PER_SCREEN_PIXEL = 20;

/** The services of a running game, which the Lua API calls. */
export class Game implements LuaHost {
  readonly assets: Assets;
  readonly clock: Clock;
  readonly files: GameFiles;
  readonly random: Random;
  readonly sound: GameSound;
  readonly screen = new Screen();
  readonly canvas = new Canvas((isNeeded) =>
    isNeeded || (!this.setup.headless && this.host.ask('prefersGl')) ? this.renderer : undefined,
  );
  readonly player: Player;
  readonly input: GameInput;
  readonly lifecycle: Lifecycle;
  readonly overlays: Overlays;
  readonly panel = new Panel(this);
  readonly desktop: WindowControls;
  screenShader: Shader | undefined = undefined;
  private startedRenderer: Renderer | undefined = undefined;
  private gl: GlBackEnd | undefined = undefined;
  private startedGu: Gu | undefined = undefined;
  private shared!: SharedFrame;
  private readonly scripted: ScriptedInput;
  private readonly warnings = new Set<string>();

  constructor(
    readonly setup: GameSetup,
    readonly host: HostLink,
  ) {
    this.clock = new Clock(
      setup.headless ? virtualTime(setup) : setup.isPaced ? pacedTime(setup) : realTime(),
    );
    this.random = new Random(setup.seed);
    this.files = new GameFiles(openRoot(setup.root), setup.name, setup.saveFolder, {
      temporaryOpened: (temporary, target) => host.tell('temporaryOpened', temporary, target),
      temporaryClosed: (temporary) => host.tell('temporaryClosed', temporary),
    });
    this.assets = new Assets(this.files);
    this.player = new Player(this.files, setup.config.player);
    this.sound = new GameSound(this.files, this.assets, new SoundLink(setup, this.clock, host));
    this.lifecycle = new Lifecycle(setup, host, this.clock);
    this.overlays = new Overlays(this.clock);
    this.desktop = setup.headless ? virtualWindow(this.screen.drawn) : hostDesktop(host);
    this.input = new GameInput(this.clock);
    this.scripted = new ScriptedInput(setup.input);
    this.input.intercept = (event) => this.panel.take(event);
    this.input.setKeyMap(setup.config.keys);
    const { width, height } = configuredSize(setup.config);
    this.resizeScreen(width, height);
    if (setup.watches) reportUsedFiles(this.files, host);
    if (setup.recordsInput && 'folder' in setup.root) reportRootChanges(this.files, setup.root.folder, host);

    this.takeInput();
    this.clock.onVblank((frame) => {
      if (frame === setup.frames) this.exit(0);
      this.takeInput();
      this.input.passVblank(frame);
      this.panel.passVblank(frame);
    });
  }

  resizeScreen(width: number, height: number): void {
    const { drawn, shown } = this.screen;
    if (width !== drawn.width || height !== drawn.height) {
      checkSize(width, height);
      reserveMemory(width * height * BYTES_PER_SCREEN_PIXEL);
      for (const buffer of [drawn, shown]) buffer.reshape(width, height);
    } else if (this.shared) return;
    this.shared = new SharedFrame(width, height);
    this.host.tell('screenChanged', width, height, this.shared.memory);
  }

  get renderer(): Renderer {
    if (this.startedRenderer) return this.startedRenderer;
    const access = this.setup.headless ? undefined : this.host.ask('startGl');
    this.gl = access && new GlBackEnd(access, (chunk) => this.host.tell('glChunkWritten', chunk));
    return (this.startedRenderer = new Renderer(
      this.gl ?? new Rasteriser(),
      (target) => this.canvas.settingsOf(target).shader,
    ));
  }

  get gu(): Gu {
    return (this.startedGu ??= new Gu(this.renderer, this.screen.drawn));
  }

  /** Shows what was drawn. A second flip with no vblank in between waits for one. */
  flip(): void {
    this.clock.takeTurn('flip');
    this.screen.flip();
    const { meter } = this.panel;
    // The rasteriser puts off its work until the pixels are read.
    if (meter) this.panel.showMeasured(meter, () => this.gl ?? this.screen.shown.read());
    else this.show(this.overlays.over(this.screen.shown));
  }

  show(frame: Surface): void {
    if (this.screenShader) return this.gl!.showThrough(this.screenShader, frame);
    if (this.gl?.show(frame)) return;
    this.shared.publish(frame.pixels);
    this.gl?.stopShowing();
    if (!this.setup.headless) this.host.tell('frameShown');
  }

  writeOutput(stream: 'stdout' | 'stderr', bytes: Uint8Array): void {
    // As under `| head`: a headless run has no other audience.
    if (!writeOutput(stream, bytes) && this.setup.headless) this.exit(0);
  }

  warnOnce(text: string): void {
    if (!this.warnings.has(text)) writeOutput('stderr', Buffer.from(`engine: ${printable(text)}\n`));
    this.warnings.add(text);
  }

  readInput(): Uint8Array {
    return this.host.ask('readInput');
  }

  exit(code: number): never {
    return this.lifecycle.exit(code);
  }

  /** Adds to the scripted input. What is due already takes effect at once. */
  schedule(events: readonly ScriptedEvent[]): void {
    this.scripted.add(events);
    this.takeInput();
  }

  private takeInput(): void {
    const { frame } = this.clock;
    const events = [...this.scripted.due(frame), ...this.host.events()];
    if (this.setup.recordsInput) this.host.tell('inputTaken', frame, events.map(asInput));
    for (const event of events) this.obey(event);
  }

  private obey(event: HostEvent): void {
    if (event.type === 'reload') this.lifecycle.requestReload();
    else if (event.type === 'quit') this.exit(0);
    else this.input.handle(event);
  }
}
