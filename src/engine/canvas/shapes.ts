import { system } from '../../base/system';
import type { Surface } from '../images/surface';
import type { Primitive } from '../render/batch';
import { snap } from '../render/points';
import type { Wrap } from '../render/state';
import type { Canvas } from './canvas';
import { Coverage } from './coverage';
import { countPoints, Path, segmentsFor } from './path';
import type { Settings } from './settings';
import { addStroke, LINE_NUDGE } from './stroke';
import { Transform } from './transform';

/** Fills and strokes. `on` names the target, and gives the path that `fill`, `fillFan` and `stroke` then draw. */
export class Shapes {
  private readonly path = new Path();
  private readonly coverage = new Coverage();
  private readonly unnudged = new Transform();
  private settings!: Settings;

  constructor(private readonly canvas: Canvas) {}

  on(target: Surface): Path {
    this.settings = this.canvas.settingsOf(target);
    return this.path.begin();
  }

  /** `on`, with an arc for a path. Without a number of segments, it takes what its size on the target needs. */
  onArc(
    target: Surface,
    x: number,
    y: number,
    radiusX: number,
    radiusY: number,
    start: number,
    sweep: number,
    segments?: number,
  ): void {
    if (segments !== undefined && segments < 3)
      throw new Error(`${segments} segments are too few: the least is 3`);
    this.on(target);
    if (!(radiusX > 0 && radiusY > 0)) return;
    const pieces = segments ?? segmentsFor(Math.max(radiusX, radiusY) * this.settings.transform.zoom);
    this.path.addArc(x, y, radiusX, radiusY, start, sweep, pieces);
  }

  /** The path may be concave, and cross itself. */
  fill(color: number): void {
    this.coverage.begin(this.settings);
    this.coverage.add(this.path, 1);
    this.coverage.fill(this.canvas.output, this.settings.shade(color));
  }

  /** Fills between the path and a point that sees all of it, fading from one colour to the other. */
  fillFan(x: number, y: number, color: number, edgeColor: number, isClosed: boolean): void {
    const { path } = this;
    if (path.count < 2) return;
    if (color === edgeColor && !this.canvas.output.isGl) {
      if (!isClosed) path.add(x, y);
      return this.fill(color);
    }
    this.begin('triangleFan');
    this.corner(x, y, color);
    for (let index = 0; index < path.count; index++) this.corner(path.x(index), path.y(index), edgeColor);
    if (isClosed) this.corner(path.x(0), path.y(0), edgeColor);
    this.submit();
  }

  stroke(color: number, thickness: number, isClosed: boolean): void {
    const { coverage, settings } = this;
    coverage.begin(settings);
    this.nudge();
    try {
      addStroke(coverage, this.path, isClosed, thickness);
    } finally {
      settings.transform.copy(this.unnudged);
    }
    coverage.fill(this.canvas.output, settings.shade(color));
  }

  strokeLine(
    x0: number,
    y0: number,
    x1: number,
    y1: number,
    color: number,
    thickness: number,
    endColor: number,
  ): void {
    if (!(thickness > 0)) return;
    const scale = thickness / 2 / Math.sqrt((x1 - x0) ** 2 + (y1 - y0) ** 2);
    const sideX = (y1 - y0) * scale;
    const sideY = (x0 - x1) * scale;
    this.begin('triangleFan');
    this.nudge();
    this.corner(x0 + sideX, y0 + sideY, color);
    this.corner(x1 + sideX, y1 + sideY, endColor);
    this.corner(x1 - sideX, y1 - sideY, endColor);
    this.corner(x0 - sideX, y0 - sideY, color);
    this.settings.transform.copy(this.unnudged);
    this.submit();
  }

  /** The colours go clockwise from the top left. */
  fillRectangle(
    x: number,
    y: number,
    width: number,
    height: number,
    a: number,
    b: number,
    c: number,
    d: number,
  ): void {
    const isFlat = a === b && a === c && a === d;
    if (isFlat && !this.canvas.output.isGl) {
      this.addRectangle(x, y, width, height);
      return this.fill(a);
    }
    this.begin('triangleFan');
    // Four triangles around the mean colour show no diagonal, as two would.
    if (!isFlat) this.corner(x + width / 2, y + height / 2, meanColor(meanColor(a, c), meanColor(b, d)));
    this.corner(x, y, a);
    this.corner(x + width, y, b);
    this.corner(x + width, y + height, c);
    this.corner(x, y + height, d);
    if (!isFlat) this.corner(x, y, a);
    this.submit();
  }

  /** The outline lies inside the rectangle. */
  strokeRectangle(
    x: number,
    y: number,
    width: number,
    height: number,
    color: number,
    thickness: number,
  ): void {
    if (!(thickness > 0)) return;
    const { coverage, path } = this;
    const holeWidth = Math.abs(width) - 2 * thickness;
    const holeHeight = Math.abs(height) - 2 * thickness;
    const left = Math.min(x, x + width);
    const top = Math.min(y, y + height);
    coverage.begin(this.settings);
    this.addRectangle(left, top, Math.abs(width), Math.abs(height));
    coverage.add(path, 1);
    path.begin();
    if (holeWidth > 0 && holeHeight > 0)
      this.addRectangle(left + thickness, top + thickness, holeWidth, holeHeight);
    coverage.add(path, -1);
    coverage.fill(this.canvas.output, this.settings.shade(color));
  }

  /** Gives each corner its own colour. The outline must not cross itself. */
  shadePolygon(coordinates: number[], colors: readonly number[]): void {
    const count = countPoints(coordinates);
    if (colors.length !== count)
      throw new Error(`${count} points need as many colours, not ${colors.length}`);
    if (!coordinates.every(Number.isFinite)) return;
    const earcut = system.packages.load<typeof import('earcut')>('earcut');
    this.begin('triangles');
    for (const index of earcut(coordinates))
      this.corner(coordinates[2 * index], coordinates[2 * index + 1], colors[index]);
    this.submit();
  }

  /** Starts triangles that are given corner by corner, and drawn by `submit`. */
  begin(primitive: Primitive): void {
    this.canvas.output.batch.begin(primitive);
  }

  corner(x: number, y: number, color: number, u = 0, v = 0): void {
    const { settings } = this;
    const { transform } = settings;
    this.canvas.output.batch.add(
      snap(transform.toX(x, y)),
      snap(transform.toY(x, y)),
      0,
      u,
      v,
      settings.shade(color),
    );
  }

  submit(texture?: Surface, wrap?: Wrap): void {
    const { surface, blend, filter } = this.settings;
    this.canvas.output.submit(surface, blend, texture, filter, wrap);
  }

  private addRectangle(x: number, y: number, width: number, height: number): void {
    this.path
      .add(x, y)
      .add(x + width, y)
      .add(x + width, y + height)
      .add(x, y + height);
  }

  private nudge(): void {
    const { transform } = this.settings;
    this.unnudged.copy(transform);
    transform.x0 += LINE_NUDGE;
    transform.y0 += LINE_NUDGE;
  }
}

function meanColor(first: number, second: number): number {
  return (first | second) - (((first ^ second) & 0xfefefefe) >>> 1);
}
