import { WHITE } from '../../../engine/images/color';
import type { Surface } from '../../../engine/images/surface';
import { ALPHA_BLEND, Blend, EQUATIONS, type Factor, formula } from '../../../engine/render/blend';
import { COMBINES, drawState, type DrawState } from '../../../engine/render/state';
import { GU } from './constants';
import { type Light, Lighting } from './lighting';

const ENABLED_AT_START = [
  GU.ALPHA_TEST,
  GU.DEPTH_TEST,
  GU.SCISSOR_TEST,
  GU.BLEND,
  GU.CULL_FACE,
  GU.CLIP_PLANES,
  GU.TEXTURE_2D,
].reduce((bits: number, feature) => bits | (1 << feature), 0);

/** By the PSP's codes, after the first two. Those are the other side's colour and its inverse. */
const SHARED_FACTORS = [
  'sourceAlpha',
  'inverseSourceAlpha',
  'targetAlpha',
  'inverseTargetAlpha',
  'doubleSourceAlpha',
  'inverseDoubleSourceAlpha',
  'doubleTargetAlpha',
  'inverseDoubleTargetAlpha',
  'fixed',
] as const;
const SOURCE_FACTORS: readonly Factor[] = ['targetColor', 'inverseTargetColor', ...SHARED_FACTORS];
const TARGET_FACTORS: readonly Factor[] = ['sourceColor', 'inverseSourceColor', ...SHARED_FACTORS];

/** As in the PSP's registers, a code past the last one acts like it. */
const fromCode = <T>(list: readonly T[], code: number): T => list[Math.min(code & 15, list.length - 1)];

/** What Gu's functions set, at the values with which Lua Player starts each scene. */
export class Settings {
  readonly lighting = new Lighting();
  texture: Surface | undefined = undefined;
  textureScale: [u: number, v: number] = [1, 1];
  textureOffset: [u: number, v: number] = [0, 0];
  /** For vertices that have none. */
  color = WHITE;
  private enabled = ENABLED_AT_START;
  private blend = ALPHA_BLEND;
  private readonly state = drawState({
    nearDepth: 50_000,
    farDepth: 10_000,
    wrap: 'padded',
    combine: 'replace',
  });

  isOn(feature: number): boolean {
    return (this.enabled & (1 << feature)) !== 0;
  }

  /** A bit for each light, the first lowest. */
  get enabledLights(): number {
    return (this.enabled >> GU.LIGHT0) & 15;
  }

  turn(feature: number, on: boolean): void {
    if (feature < 0 || feature > GU.FRAGMENT_2X) return;
    this.enabled = on ? this.enabled | (1 << feature) : this.enabled & ~(1 << feature);
  }

  light(index: number): Light {
    const { lights } = this.lighting;
    if (!(index in lights)) throw new Error(`no light ${index}: they are numbered 0 to ${lights.length - 1}`);
    return lights[index];
  }

  setTextureFunction(effect: number, components: number): void {
    this.state.combine = fromCode(COMBINES, effect);
    this.state.textureAlpha = (components & GU.TCC_RGBA) !== 0;
  }

  setEnvironmentColor(color: number): void {
    this.state.combineColor = color;
  }

  /** An image has no mipmaps, so only the choice within one level counts. */
  setFilters(min: number, mag: number): void {
    this.state.minFilter = min & GU.LINEAR ? 'bilinear' : 'nearest';
    this.state.magFilter = mag & GU.LINEAR ? 'bilinear' : 'nearest';
  }

  setBlend(
    operation: number,
    source: number,
    target: number,
    sourceFixed: number,
    targetFixed: number,
  ): void {
    const color = formula(
      fromCode(SOURCE_FACTORS, source),
      fromCode(TARGET_FACTORS, target),
      fromCode(EQUATIONS, operation),
    );
    this.blend = new Blend(color, { sourceFixed, targetFixed });
  }

  /** The same object each time. */
  toDrawState(transform: DrawState['transform']): DrawState {
    const { state } = this;
    state.transform = transform;
    state.cull = this.isOn(GU.CULL_FACE) ? 'counterclockwise' : 'none';
    state.texture = this.isOn(GU.TEXTURE_2D) ? this.texture : undefined;
    state.doubled = this.isOn(GU.FRAGMENT_2X);
    state.highlights = this.isOn(GU.LIGHTING) && this.lighting.separateHighlights;
    state.alphaTest = this.isOn(GU.ALPHA_TEST);
    state.depth = this.isOn(GU.DEPTH_TEST) ? 'update' : 'ignore';
    state.blend = this.isOn(GU.BLEND) ? this.blend : undefined;
    return state;
  }
}
