import type { Canvas } from '../canvas/canvas';
import { TURN } from '../canvas/path';
import { packColor } from '../images/color';
import type { Surface } from '../images/surface';
import type { Fixture } from './fixture';
import type { Joint } from './joint';
import { getProperty } from './joint-properties';
import type { World } from './world';

const COLORS = {
  static: packColor(120, 220, 130),
  kinematic: packColor(120, 160, 255),
  dynamic: packColor(255, 180, 110),
  asleep: packColor(165, 165, 180),
  sensor: packColor(255, 235, 90),
  joint: packColor(110, 230, 230),
};
const faint = (color: number): number => ((color & 0xffffff) | 0x48000000) >>> 0;

function colorOf({ body: { native }, native: fixture }: Fixture): number {
  if (fixture.isSensor()) return COLORS.sensor;
  return native.isDynamic() && !native.isAwake() ? COLORS.asleep : COLORS[native.getType()];
}

/** Draws the active bodies and the joints, under the target's transform and with lines one pixel wide. */
export function drawWorld(canvas: Canvas, target: Surface, world: World): void {
  const { shapes } = canvas;
  const thickness = 1 / canvas.settingsOf(target).transform.zoom;
  const line = (coordinates: number[], color: number, isClosed = false) => {
    shapes.on(target).addAll(coordinates);
    shapes.stroke(color, thickness, isClosed);
  };
  const disc = (x: number, y: number, radius: number, color: number) => {
    shapes.onArc(target, x, y, radius, radius, 0, TURN);
    shapes.fill(color);
  };

  function drawFixture(fixture: Fixture): void {
    const { body, geometry } = fixture;
    const color = colorOf(fixture);
    if (geometry.kind === 'circle') {
      const { x, y, radius } = geometry;
      const center = body.toWorld(x, y);
      disc(...center, radius, faint(color));
      shapes.stroke(color, thickness, true);
      return line([...center, ...body.toWorld(x + radius, y)], color);
    }
    const coordinates = geometry.points.flatMap(({ x, y }) => body.toWorld(x, y));
    if (geometry.kind !== 'polygon') return line(coordinates, color, geometry.isLoop);
    shapes.on(target).addAll(coordinates);
    shapes.fill(faint(color));
    // One that collides with nothing is only the inside of something that edges outline.
    if (fixture.native.getFilterMaskBits() !== 0) line(coordinates, color, true);
  }

  function drawJoint(joint: Joint): void {
    const [x1, y1, x2, y2] = joint.anchors();
    const over =
      joint.kind === 'pulley' ? [getProperty(joint, 'groundA'), getProperty(joint, 'groundB')] : [];
    line([x1, y1, ...over.flat(), x2, y2], COLORS.joint);
    disc(x1, y1, 2 * thickness, COLORS.joint);
    disc(x2, y2, 2 * thickness, COLORS.joint);
  }

  for (const body of world.bodies) if (body.native.isActive()) body.fixtures.forEach(drawFixture);
  world.joints.forEach(drawJoint);
}
