import { system } from '../../base/system';
import { mixPixel } from '../images/color';
import type { Surface } from '../images/surface';
import { type Primitive, Vertex } from '../render/batch';
import { snap } from '../render/points';
import type { Wrap } from '../render/state';
import type { Canvas } from './canvas';
import { Coverage } from './coverage';
import { Gradient } from './gradient';
import { countPoints, Path, segmentsFor } from './path';
import type { Settings } from './settings';
import { Spans } from './spans';
import { addStroke, LINE_NUDGE } from './stroke';
import { Transform } from './transform';

/** Fills and strokes. `on` names the target, and gives the path that `fill`, `fillFan` and `stroke` then draw. */
export class Shapes {
  private readonly path = new Path();
  private readonly quad = new Path();
  private readonly coverage = new Coverage();
  private readonly spans = new Spans();
  private readonly gradient = new Gradient();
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

  /** `on`, with a curve for a path. */
  onBezier(target: Surface, coordinates: readonly number[]): void {
    this.on(target).addBezier(coordinates, this.settings.transform.zoom);
  }

  /** The path may be concave, and cross itself. */
  fill(color: number): void {
    this.coverage.begin(this.settings);
    this.coverage.add(this.path, 1);
    this.paint(color);
  }

  /** Fills between the path and a point that sees all of it, fading from one colour to the other. */
  fillFan(x: number, y: number, color: number, edgeColor: number, isClosed: boolean): void {
    const { path } = this;
    if (path.count < 2) return;
    const isFlat = color === edgeColor && this.prefersSpans;
    if (!isFlat) {
      this.begin('triangleFan');
      this.corner(x, y, color);
      for (let index = 0; index < path.count; index++) this.cornerOf(path, index, edgeColor);
      if (isClosed) this.cornerOf(path, 0, edgeColor);
    }
    if (!isClosed) path.add(x, y);
    if (isFlat) this.fill(color);
    // A glow has no edge to smooth.
    else if (isClosed && edgeColor >>> 24 === 0) this.submit();
    else this.submitInsidePath();
  }

  /** The path is the triangle. */
  fillTriangle(first: number, second: number, third: number): void {
    const { path } = this;
    if (path.count < 3) return;
    if (first === second && first === third && this.settings.drawsSmooth) return this.fill(first);
    this.begin('triangles');
    this.cornerOf(path, 0, first);
    this.cornerOf(path, 1, second);
    this.cornerOf(path, 2, third);
    this.submitInsidePath();
  }

  stroke(color: number, thickness: number, isClosed: boolean): void {
    this.coverStroke(thickness, isClosed);
    this.paint(color);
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
    const isQuad = !this.settings.drawsSmooth && this.settings.cap === 'butt';
    this.path.add(x0, y0).add(x1, y1);
    if (!isQuad && (color === endColor || this.path.count < 2)) return this.stroke(color, thickness, false);
    const scale = thickness / 2 / Math.sqrt((x1 - x0) ** 2 + (y1 - y0) ** 2);
    const sideX = (y1 - y0) * scale;
    const sideY = (x0 - x1) * scale;
    this.begin('triangleFan');
    this.nudge();
    const { quad } = this;
    for (let corner = 0; corner < 4; corner++) {
      const isEnd = corner === 1 || corner === 2;
      const side = corner < 2 ? 1 : -1;
      quad.data[2 * corner] = (isEnd ? x1 : x0) + side * sideX;
      quad.data[2 * corner + 1] = (isEnd ? y1 : y0) + side * sideY;
      this.cornerOf(quad, corner, isEnd ? endColor : color);
    }
    this.settings.transform.copy(this.unnudged);
    if (isQuad) return this.submit();
    this.coverStroke(thickness, false);
    this.paintShaded();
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
    this.path.addRectangle(x, y, width, height);
    const isSharp = !this.settings.drawsSmooth || this.isOnPixels();
    if (isFlat && !(isSharp && this.canvas.output.isGl)) return this.fill(a);
    this.begin('triangleFan');
    // Four triangles around the mean colour show no diagonal, as two would.
    if (!isFlat) this.corner(x + width / 2, y + height / 2, meanColor(meanColor(a, c), meanColor(b, d)));
    this.corner(x, y, a);
    this.corner(x + width, y, b);
    this.corner(x + width, y + height, c);
    this.corner(x, y + height, d);
    if (!isFlat) this.corner(x, y, a);
    if (isSharp) this.submit();
    else this.submitInsidePath();
  }

  /** Fades from the colour at y to the other. */
  fillRoundedRectangle(
    x: number,
    y: number,
    width: number,
    height: number,
    radius: number,
    color: number,
    bottomColor: number,
  ): void {
    const { path } = this;
    this.addInset(x, y, width, height, radius, 0);
    if (color === bottomColor && this.prefersSpans) return this.fill(color);
    this.begin('triangleFan');
    for (let index = 0; index < path.count; index++) {
      const amount = Math.round(((path.y(index) - y) / height) * 255);
      this.cornerOf(path, index, mixPixel(color | 0, bottomColor | 0, amount));
    }
    this.submitInsidePath();
  }

  /** The outline lies inside the rectangle. */
  strokeRectangle(
    x: number,
    y: number,
    width: number,
    height: number,
    color: number,
    thickness: number,
    radius = 0,
  ): void {
    if (!(thickness > 0)) return;
    const { coverage, path } = this;
    coverage.begin(this.settings);
    this.addInset(x, y, width, height, radius, 0);
    coverage.add(path, 1);
    path.begin();
    this.addInset(x, y, width, height, radius, thickness);
    coverage.add(path, -1);
    this.paint(color);
  }

  /** Gives each corner its own colour. The path must have these coordinates, and not cross itself. */
  shadePolygon(coordinates: number[], colors: readonly number[]): void {
    const count = countPoints(coordinates);
    if (colors.length !== count)
      throw new Error(`${count} points need as many colours, not ${colors.length}`);
    if (!coordinates.every(Number.isFinite)) return;
    const earcut = system.packages.load<typeof import('earcut')>('earcut');
    this.begin('triangles');
    for (const index of earcut(coordinates))
      this.corner(coordinates[2 * index], coordinates[2 * index + 1], colors[index]);
    this.submitInsidePath();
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
    this.canvas.output.submit(this.settings, texture, this.settings.filter, wrap);
  }

  /** `corner` for a point of a path, which need not be allocated as arguments. */
  private cornerOf({ data }: Path, index: number, color: number): void {
    const { batch } = this.canvas.output;
    const { transform } = this.settings;
    const at = batch.append(this.settings.shade(color));
    batch.floats[at] = snap(transform.toX(data[2 * index], data[2 * index + 1]));
    batch.floats[at + Vertex.Y] = snap(transform.toY(data[2 * index], data[2 * index + 1]));
  }

  /** Whether a convex shape of one colour is better filled as spans than as triangles. */
  private get prefersSpans(): boolean {
    return this.settings.drawsSmooth || !this.canvas.output.isGl;
  }

  /** `submit` for triangles whose outline is the path. */
  private submitInsidePath(): void {
    if (!this.settings.drawsSmooth) return this.submit();
    this.coverage.begin(this.settings);
    this.coverage.add(this.path, 1);
    this.paintShaded();
  }

  /** Paints what is covered in the colours of the triangles that were given. */
  private paintShaded(): void {
    if (this.gradient.load(this.canvas.output.batch)) this.paint(0, this.gradient);
  }

  private paint(color: number, gradient?: Gradient): void {
    const { coverage, settings, spans } = this;
    if (coverage.isEmpty) return;
    spans.begin(settings, this.canvas.output, settings.shade(color), gradient);
    coverage.sweep(spans);
    spans.end();
  }

  private coverStroke(thickness: number, isClosed: boolean): void {
    const { coverage, settings } = this;
    coverage.begin(settings);
    this.nudge();
    try {
      addStroke(coverage, this.path, isClosed, thickness, settings);
    } finally {
      settings.transform.copy(this.unnudged);
    }
  }

  /** Adds a rounded rectangle, less a margin all round, if anything is left of it. */
  private addInset(
    x: number,
    y: number,
    width: number,
    height: number,
    radius: number,
    margin: number,
  ): void {
    const across = Math.abs(width) - 2 * margin;
    const down = Math.abs(height) - 2 * margin;
    if (!(across > 0 && down > 0)) return;
    const corner = Math.min(radius - margin, across / 2, down / 2);
    const left = Math.min(x, x + width) + margin;
    const top = Math.min(y, y + height) + margin;
    this.path.addRoundedRectangle(
      left,
      top,
      across,
      down,
      corner,
      segmentsFor(corner * this.settings.transform.zoom),
    );
  }

  /** Whether the path, a rectangle, covers whole pixels only. */
  private isOnPixels(): boolean {
    const { path } = this;
    const { transform } = this.settings;
    let isWhole = transform.xy === 0 && transform.yx === 0;
    for (let index = 0; isWhole && index < path.count; index++)
      isWhole =
        Number.isInteger(transform.toX(path.x(index), 0)) &&
        Number.isInteger(transform.toY(0, path.y(index)));
    return isWhole;
  }

  private nudge(): void {
    const { transform } = this.settings;
    this.unnudged.copy(transform);
    if (this.settings.drawsSmooth) return;
    transform.x0 += LINE_NUDGE;
    transform.y0 += LINE_NUDGE;
  }
}

function meanColor(first: number, second: number): number {
  return (first | second) - (((first ^ second) & 0xfefefefe) >>> 1);
}
