// The pad on the screen, for phones. A finger may slide from one button to another.
import { clamp } from '../../../base/numbers';
import type { Button, InputEvent } from '../../../engine/input/events';
import { element } from './overlay';

const STICK_RANGE = 128;

function watchButtons(pad: HTMLElement, onInput: (event: InputEvent) => void): void {
  const fingers = new Map<number, string[]>();
  let held = new Set<string>();

  function update(): void {
    const before = held;
    held = new Set([...fingers.values()].flat());
    for (const button of new Set([...before, ...held]))
      if (held.has(button) !== before.has(button))
        onInput({ type: 'button', button: button as Button, down: held.has(button) });
    for (const key of pad.querySelectorAll<HTMLElement>('b[data-buttons]'))
      key.classList.toggle('held', held.has(key.dataset.buttons!));
  }

  pad.onpointerdown = pad.onpointermove = ({ type, pointerId, clientX, clientY }) => {
    if (type === 'pointerdown') pad.setPointerCapture(pointerId);
    else if (!fingers.has(pointerId)) return;
    const under = document.elementFromPoint(clientX, clientY) as HTMLElement | null;
    fingers.set(pointerId, under?.dataset.buttons?.split(' ') ?? []);
    update();
  };
  pad.onpointerup = pad.onpointercancel = ({ pointerId }) => fingers.delete(pointerId) && update();
  pad.oncontextmenu = (event) => event.preventDefault();
}

function watchStick(stick: HTMLElement, onInput: (event: InputEvent) => void): void {
  stick.onpointerdown = stick.onpointermove = (event) => {
    event.stopPropagation();
    if (event.type === 'pointerdown') stick.setPointerCapture(event.pointerId);
    else if (!stick.hasPointerCapture(event.pointerId)) return;
    const { left, top, width } = stick.getBoundingClientRect();
    const [x, y] = [event.clientX - left, event.clientY - top].map((offset) =>
      clamp(Math.round(((2 * offset) / width - 1) * STICK_RANGE), -STICK_RANGE, STICK_RANGE - 1),
    );
    onInput({ type: 'stick', x, y });
  };
  stick.onpointerup = stick.onpointercancel = () => onInput({ type: 'stick', x: 0, y: 0 });
}

/** It appears at the first touch, and a button then hides and shows it. */
export function watchTouchPad(onInput: (event: InputEvent) => void): void {
  const [pad, toggle] = [element('pad'), element('toggle-pad')];
  watchButtons(pad, onInput);
  watchStick(element('stick'), onInput);
  addEventListener('pointerup', ({ pointerType }) => {
    if (pointerType === 'touch' && toggle.hidden) pad.hidden = toggle.hidden = false;
  });
  toggle.onclick = () => (pad.hidden = !pad.hidden);
}
