// The inner loop is generated for each pipeline, so that a pixel pays only for what is switched on.
import { MAX_SIDE } from '../../images/surface';
import { PipelineCache, unpackPipeline } from '../pipeline';
import { MAX_VARYINGS, type Script } from '../shader';
import { blendingSource, stencilActionSource, storingSource, testSource } from './output-source';
import { channelOf, CHANNELS, combiningSource, eachColor, samplingSource } from './pixel-source';

/** What varies across a triangle. All but the depth are divided by w, and `q` is 1 / w. */
const PLANES = ['z', 'q', 'u', 'v', 'cr', 'cg', 'cb', 'ca', 'hr', 'hg', 'hb'];
export const [DEPTH_PLANE, Q_PLANE, U_PLANE, V_PLANE, COLOR_PLANES, HIGHLIGHT_PLANES] = [0, 1, 2, 3, 4, 8];

/** The corners differ in w. */
export const PERSPECTIVE = 1;
/** The corners differ in colour or highlight. */
export const SHADED = 2;

/** One triangle, as a span filler reads it. */
export class SpanJob {
  pixels: Uint32Array = new Uint32Array(0);
  depths: Uint16Array = new Uint16Array(0);
  stencils: Uint8Array = new Uint8Array(0);
  texels: Uint32Array = new Uint32Array(0);
  stride = 0;
  textureWidth = 0;
  textureHeight = 0;
  paddedWidth = 0;
  paddedHeight = 0;
  combineColor = 0;
  sourceFixed = 0;
  targetFixed = 0;
  stencilValue = 0;
  /** Of a triangle that is not SHADED. */
  color = 0;
  highlight = 0;
  top = 0;
  bottom = 0;
  /** For each row, the first pixel inside and the first beyond. */
  readonly spans = new Int32Array(2 * MAX_SIDE);
  /** For a shader. */
  isFront = false;
  /** For each of PLANES, or for z, q and a shader's varyings: its value at the centre of pixel 0, 0, then its steps in x and y. */
  readonly planes = new Float64Array(3 * (PLANES.length + MAX_VARYINGS));
}

export type SpanFiller = (job: SpanJob) => void;

const fillers = new PipelineCache<SpanFiller>();

/** `traits` combines PERSPECTIVE and SHADED. */
export function spanFiller(pipeline: number, blendKey: number, traits: number): SpanFiller {
  const key = pipeline * 4 + traits;
  return (
    fillers.get(key, blendKey) ??
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- the source depends on the keys alone
    fillers.add(key, blendKey, new Function('job', fillerSource(pipeline, blendKey, traits)) as SpanFiller)
  );
}

/** A shader takes the place of the stages that find the colour. */
export function fillerSource(pipeline: number, blendKey: number, traits: number, shader?: Script): string {
  const { texturing, blend, colorMask, stencil, highlights, alphaTest, depthTest, depthWrite } =
    unpackPipeline(pipeline, blendKey);
  const used = new Set<string>();
  const use = (plane: string): string => (used.add(plane), plane);
  const corrected = (plane: string): string => (traits & PERSPECTIVE ? `${use(plane)} * w` : use(plane));
  const shade = (pixel: 'color' | 'highlight', channel: (typeof CHANNELS)[number]): string =>
    traits & SHADED ? `(${corrected(pixel[0] + channel)} + 0.5 & 255)` : channelOf(pixel, channel);

  const coloring = () => [
    traits & PERSPECTIVE && (texturing || traits & SHADED) && `const w = 1 / ${use('q')};`,
    ...CHANNELS.map((channel) => `let ${channel} = ${shade('color', channel)};`),
    texturing && `const textureX = ${corrected('u')}, textureY = ${corrected('v')};`,
    texturing && samplingSource(texturing) + combiningSource(texturing),
    alphaTest && 'if (a === 0) continue;',
    highlights && eachColor((c) => `${c} = Math.min(${c} + ${shade('highlight', c)} | 0, 255);`),
  ];
  const stages = [
    stencil && testSource('stencils[at]', stencil.compare, 'stencilValue'),
    depthTest && `const depth = ${use('z')} + 0.5 | 0; ${testSource('depth', depthTest, 'depths[at]')}`,
    // A shader decides for itself what to discard, but its transparent pixels are still no part of a mask.
    ...(shader ? [shader.body, alphaTest && colorMask === 0 && 'if (a === 0) continue;'] : coloring()),
    depthWrite && 'depths[at] = depth;',
    stencil && stencilActionSource(stencil.action),
    blend && blendingSource(blend),
    storingSource(colorMask),
  ];
  const eachPlane = (line: (name: string, at: number) => string): string =>
    [...used].map((name) => line(name, 3 * PLANES.indexOf(name))).join('');

  return `'use strict';
    const { pixels, depths, texels, spans, planes, stride, top, bottom, color, highlight } = job;
    const { textureWidth, textureHeight, paddedWidth, paddedHeight } = job;
    const { combineColor, sourceFixed, targetFixed, stencils, stencilValue } = job;
    ${eachPlane((name, at) => `const ${name}Step = planes[${at + 1}];`)}
    ${shader?.setup ?? ''}
    for (let y = top; y < bottom; y++) {
      const left = spans[2 * y], end = y * stride + spans[2 * y + 1] | 0;
      ${eachPlane((name, at) => `let ${name} = planes[${at}] + ${name}Step * left + planes[${at + 2}] * y;`)}
      for (let at = y * stride + left | 0; at < end; at = at + 1 | 0${eachPlane((name) => `, ${name} += ${name}Step`)}) {
        ${stages.filter(Boolean).join('\n')}
      }
    }`;
}
