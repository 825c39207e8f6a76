// The screen, the input and the sound of the page, which outlast any one game.
import type { Size } from '../../../base/geometry';
import type { InputEvent } from '../../../engine/input/events';
import type { WindowControls } from '../../../runtime/game-window';
import type { PageState, WindowOrder } from '../protocol';
import { Gamepads } from './gamepads';
import { watchKeyboard } from './keyboard';
import { element } from './overlay';
import { addressOfPicture, Pointer } from './pointer';
import { Screen } from './screen';
import { Sound } from './sound';
import { watchTouchPad } from './touch-pad';

const REFRESHES_TIMED = 60;
const TOOLS_ON_SHOW = 2000;

export interface Listener {
  onInput(event: InputEvent): void;
  onState(state: PageState): void;
  /** Says whether it has taken the key. */
  onReservedKey(key: string, withShift: boolean): boolean;
}

export class Devices {
  listener: Listener | undefined = undefined;
  readonly sound: Sound;
  readonly screen = new Screen(() => this.reportSize());
  private readonly onInput = (event: InputEvent): void => this.listener?.onInput(event);
  private readonly pointer = new Pointer(this.screen, this.onInput);
  private readonly gamepads = new Gamepads(this.onInput);
  /** A page may not read the real one, so this is what was last pasted or copied here. */
  private clipboard = '';
  private refreshRate = 60;
  private readonly refreshes: number[] = [];
  /** The device's pixels for each of the game's, when that started. */
  private scale = 1;
  private wantsFullscreen = false;

  readonly controls: Pick<WindowControls, WindowOrder> = {
    setTitle: (title) => (document.title = title),
    setFullscreen: (wanted) => this.setFullscreen(wanted),
    setBars: (pattern) => this.screen.setBars(pattern),
    setMouseMode: (mode) => this.pointer.setMode(mode),
    setCursor: (cursor) => this.pointer.setCursor(cursor),
    setIcon(icon) {
      const link =
        document.querySelector<HTMLLinkElement>('link[rel=icon]') ?? document.createElement('link');
      document.head.append(Object.assign(link, { rel: 'icon', href: addressOfPicture(icon) }));
    },
    openUrl: (address) => void open(address, '_blank', 'noopener'),
    rumble: (...args) => (this.gamepads.rumble(...args), true),
    setClipboard: (text) =>
      void navigator.clipboard?.writeText((this.clipboard = text)).catch(() => undefined),
  };

  constructor(engine: URL) {
    this.sound = new Sound(engine);
    watchKeyboard(this.onInput, (key, withShift) => this.listener?.onReservedKey(key, withShift) ?? false);
    watchTouchPad(this.onInput);
    for (const type of ['click', 'pointerup', 'keydown'])
      addEventListener(type, () => this.useGesture(), true);
    addEventListener('paste', ({ clipboardData }) => {
      this.clipboard = clipboardData?.getData('text') ?? '';
      this.report();
    });
    onfocus = onblur = ({ type }) => this.onInput({ type: 'focus', focused: type === 'focus' });
    document.onfullscreenchange = () => this.report();
    document.onvisibilitychange = () => {
      this.sound.followVisibility();
      this.report();
    };
    this.watchTools();
    requestAnimationFrame((time) => this.refresh(time));
  }

  /** Undoes what the last game asked for, and tells the new one how things are. */
  greetGame(title: string, size: Size): void {
    this.controls.setTitle(title);
    this.controls.setBars(undefined);
    this.controls.setMouseMode({ visible: true, relative: false });
    this.controls.setCursor('arrow');
    this.gamepads.forget();
    this.gamepads.poll();
    this.scale = Math.min(this.screen.size.width / size.width, this.screen.size.height / size.height);
    this.reportSize();
    if (!document.hasFocus()) this.onInput({ type: 'focus', focused: false });
  }

  private reportSize(): void {
    this.report();
    this.onInput({ type: 'window', ...this.screen.size, scale: this.scale });
  }

  private report(): void {
    const { clipboard, refreshRate } = this;
    const desktop = { width: screen.width, height: screen.height };
    const window = {
      ...this.screen.size,
      fullscreen: Boolean(document.fullscreenElement),
      refreshRate,
      desktop,
    };
    this.listener?.onState({
      window,
      clipboard,
      rumblers: this.gamepads.rumblers,
      isHidden: document.hidden,
    });
  }

  private refresh(time: number): void {
    requestAnimationFrame((next) => this.refresh(next));
    this.screen.refresh();
    if (this.gamepads.poll()) this.report();
    if (this.refreshes.push(time) <= REFRESHES_TIMED) return;
    const times = this.refreshes.splice(0);
    const intervals = times.slice(1).map((later, index) => later - times[index]);
    const usual = intervals.toSorted((a, b) => a - b)[REFRESHES_TIMED / 2];
    const regular = intervals.filter((interval) => interval < 1.5 * usual);
    this.refreshRate = Math.round(
      (1000 * regular.length) / regular.reduce((sum, interval) => sum + interval, 0),
    );
    this.report();
  }

  /** A browser grants these only just after a click or a key. */
  private useGesture(): void {
    this.sound.wake();
    if (this.wantsFullscreen) this.setFullscreen(true);
  }

  private setFullscreen(wanted: boolean): void {
    this.wantsFullscreen = false;
    if (!document.fullscreenEnabled || wanted === Boolean(document.fullscreenElement)) return;
    if (wanted) document.documentElement.requestFullscreen().catch(() => (this.wantsFullscreen = true));
    else void document.exitFullscreen();
  }

  private watchTools(): void {
    const [tools, fullscreen] = [element('tools'), element('fullscreen')];
    let timer: number | undefined;
    fullscreen.hidden = !document.fullscreenEnabled;
    fullscreen.onclick = () => this.setFullscreen(!document.fullscreenElement);
    // A button that kept the focus would take the game's keys.
    tools.onclick = () => element('stage').focus({ preventScroll: true });
    addEventListener('pointermove', ({ clientY }) => {
      if (document.pointerLockElement || clientY > innerHeight / 4) return;
      tools.classList.add('shown');
      clearTimeout(timer);
      timer = setTimeout(() => tools.classList.remove('shown'), TOOLS_ON_SHOW);
    });
  }
}
