import { blendOf } from '../canvas/blend-modes';
import type { Canvas } from '../canvas/canvas';
import { tintPixel, WHITE } from '../images/color';
import type { Surface } from '../images/surface';
import { type Mesh, meshDrawing } from '../render/mesh';
import type { Renderer } from '../render/renderer';
import type { Camera } from './camera';
import { layersOf, withoutColors } from './layers';
import { identity, type Matrix, mirrors, product } from './maths';
import type { Model } from './model';
import type { Material } from './model-data';

/** The game's `Display` is one. */
export interface Painter {
  readonly renderer: Renderer;
  readonly canvas: Canvas;
}

const OPPOSITE = { back: 'front', front: 'back', none: 'none' } as const;
const drawing = meshDrawing();
const placed = identity();

function aim(target: Surface, camera: Camera): Matrix {
  drawing.projection = camera.projection(target);
  drawing.ambient = camera.ambient;
  return (drawing.view = camera.view);
}

function paint(
  { renderer, canvas }: Painter,
  target: Surface,
  camera: Camera,
  mesh: Mesh,
  look: Material,
  tint: number,
  isGlow = false,
): void {
  const settings = canvas.settingsOf(target);
  const shade = settings.shade(tint);
  const blend = isGlow && settings.mode !== 'subtract' ? blendOf('add', target.over) : settings.blend;
  drawing.tint = tintPixel(look.color | 0, shade) >>> 0;
  drawing.texture = look.texture;
  drawing.filter = look.filter;
  drawing.wrap = look.wrap;
  drawing.cull = look.culling;
  drawing.lights = look.lit ? camera.lights : [];
  const isAlpha = blend?.over !== undefined;
  drawing.stencil = settings.stencil;
  drawing.colorMask = settings.colorMask;
  drawing.blend = isAlpha && !look.blends && shade >>> 24 === 255 ? undefined : blend;
  // Glows, shadows and masks hide nothing that is drawn after them.
  drawing.depth = settings.colorMask !== 0 && (!blend || isAlpha) ? 'update' : 'test';
  renderer.drawMesh(target, mesh, drawing);
}

export function drawModel(
  painter: Painter,
  target: Surface,
  camera: Camera,
  model: Model,

  tint = WHITE,
): void {
  const { billboard, pose } = model;
  const view = aim(target, camera);
  const hasShader = painter.canvas.settingsOf(target).shader !== undefined;
  placed.set(billboard?.facing(view, model.placement) ?? model.matrix);
  for (const part of model.data.parts) {
    drawing.bones = pose.bonesOf(part);
    drawing.model = part.bones ? placed : product(placed, pose.matrices[part.node]);
    for (const [mesh, look] of layersOf(model, part, hasShader)) {
      if (part.bones && mirrors(pose.leadOf(part))) look.culling = OPPOSITE[look.culling];
      const shade = tintPixel(model.tint | 0, tint | 0);
      paint(painter, target, camera, mesh, look, shade);
      if (look.glow && look.lit && !hasShader)
        paint(
          painter,
          target,
          camera,
          withoutColors(mesh),
          { ...look, ...look.glow, lit: false },
          shade,
          true,
        );
    }
  }
}
