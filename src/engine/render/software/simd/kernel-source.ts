// WebAssembly that fills rows four pixels at a time. It gives just the pixels of ../plain-rows.ts, and its
// arithmetic is that of `overPixel` and `tintPixel`, or under a Blend that of ../output-source.ts.
// A pixel's channels are worked on in pairs of 16-bit lanes.
import { Over } from '../../../images/color';
import type { Blend, Factor, Formula } from '../../blend';
import { Fixed, Row } from '../rows';
import { ROW_BYTES, SPARE_VECTOR } from './addresses';
import { FunctionBuilder, i16x8, i32, i32x4, i8x16, v128, type Value } from './assembler';

/** Where a row's colours come from. */
export const enum Sampler {
  Nearest,
  Bilinear,
  /** Texels one after another, from the row's first. */
  Unscaled,
  /** As Bilinear, but only across. */
  Across,
  /** A mix of two rows of pixels. A row's U and V are their addresses, and its StepU the second's weight. */
  BetweenRows,
}

/** How pixels reach the target: by one of the kinds of `Over`, or else in one of these ways. */
export const enum Shortcut {
  /** All are opaque or clear. */
  CutOut = 3,
  /** As they are, and up to three beyond a row's end. */
  Store,
}
/** A Blend must be one that `isByFactors`. */
export type Compositing = Over | Shortcut | Blend;

/** The rows lie from `first` up to `end`, and there is at least one. `target` and `source` are addresses too. */
export type Kernel = (
  first: number,
  end: number,
  target: number,
  source: number,
  width: number,
  height: number,
  tint: number,
) => void;

/** What a sampler does at the start of a row. It gives what samples the next four pixels. */
type RowSampler = (field: (name: Row) => Value) => () => Value;

class KernelWriter {
  private readonly code = new FunctionBuilder(7);
  private readonly source = this.code.parameters[3];
  private readonly width = this.code.parameters[4];
  private readonly height = this.code.parameters[5];
  private readonly zero = this.everywhere(0);
  private readonly one = this.everywhere(1);
  private readonly lowByte = this.everywhere(0xff);
  private readonly lowBytes = this.everywhere(0xff00ff);
  private readonly halves = this.everywhere(0x800080);
  private readonly wholes = this.everywhere(0x1000100);
  private readonly largestProducts = this.everywhere(255 * 255 * 0x10001);
  private readonly laneNumbers = this.code.vector(i32x4.of(0, 1, 2, 3));

  write(sampler: Sampler, compositing: Compositing, isTinted: boolean): Uint8Array {
    const { code } = this;
    const [row, endOfRows, target, , , , tint] = code.parameters;
    const startRow = this.samplerFor(sampler);
    const tints = isTinted && this.split(this.everywhere(tint));
    const four = this.everywhere(4);
    code.repeat(() => {
      const field = (name: Row) => i32.load(row, 4 * name);
      const at = code.integer(i32.add(target, i32.shiftLeft(field(Row.At), 2)));
      const end = code.integer(i32.add(at, i32.shiftLeft(field(Row.Count), 2)));
      const left = code.vector(i32x4.splat(field(Row.Count)));
      const sample = startRow(field);
      code.repeat(() => {
        const texels = code.vector(sample());
        const pixels = tints ? this.tinted(texels, tints) : texels;
        const isInRow = i32x4.lessThan(this.laneNumbers, left);
        if (compositing === Shortcut.Store) code.run(v128.store(at, pixels));
        else if (typeof compositing === 'object') this.blendByFactors(at, pixels, isInRow, compositing);
        // Pixels beyond the row's end are made transparent, and so change nothing.
        else this.composite(at, code.vector(v128.and(pixels, isInRow)), compositing);
        code.assign(left, i32x4.subtract(left, four));
        code.assign(at, i32.add(at, 16));
        return i32.lessThan(at, end);
      });
      code.assign(row, i32.add(row, ROW_BYTES));
      return i32.lessThan(row, endOfRows);
    });
    return code.assemble();
  }

  private samplerFor(sampler: Sampler): RowSampler {
    if (sampler === Sampler.Nearest) return this.nearest();
    if (sampler === Sampler.Unscaled) return this.unscaled();
    return sampler === Sampler.BetweenRows ? this.betweenRows() : this.bilinear(sampler === Sampler.Bilinear);
  }

  private nearest(): RowSampler {
    const widths = this.everywhere(this.width);
    const lastIndex = this.everywhere(i32.subtract(i32.multiply(this.width, this.height), 1));
    const start = this.everywhere(this.source);
    return (field) => {
      const [nextU, nextV] = [
        this.walk(field(Row.U), field(Row.StepU)),
        this.walk(field(Row.V), field(Row.StepV)),
      ];
      return () => {
        const [x, y] = [nextU(), nextV()].map((place) => i32x4.shiftRight(place, Fixed.Bits));
        // Only lanes beyond the row's end can leave the source.
        const index = i32x4.minUnsigned(i32x4.add(i32x4.multiply(y, widths), x), lastIndex);
        return this.gather(i32x4.add(start, i32x4.shiftLeft(index, 2)));
      };
    };
  }

  private bilinear(mixesDown: boolean): RowSampler {
    const [lastX, lastY] = [this.width, this.height].map((side) => this.everywhere(i32.subtract(side, 1)));
    const rowBytes = this.everywhere(i32.shiftLeft(this.width, 2));
    const start = this.everywhere(this.source);
    const neighbours = (place: Value, last: Value) => {
      const before = this.code.vector(i32x4.shiftRightSigned(place, Fixed.Bits));
      const both = [before, i32x4.add(before, this.one)].map((index) =>
        i32x4.max(i32x4.min(index, last), this.zero),
      );
      return {
        both,
        weights: this.inBothLanes(v128.and(i32x4.shiftRight(place, Fixed.Bits - 8), this.lowByte)),
      };
    };
    return (field) => {
      const nextU = this.walk(i32.subtract(field(Row.U), Fixed.Centre), field(Row.StepU));
      const nextV = this.walk(i32.subtract(field(Row.V), Fixed.Centre), field(Row.StepV));
      return () => {
        const across = neighbours(nextU(), lastX);
        const offsets = across.both.map((x) => this.code.vector(i32x4.shiftLeft(x, 2)));
        const mixAcross = (rowStart: Value) => {
          const [before, after] = offsets.map((offset) =>
            this.split(this.gather(i32x4.add(rowStart, offset))),
          );
          return this.mix(before, after, across.weights);
        };
        if (!mixesDown) return this.join(mixAcross(start));
        const down = neighbours(nextV(), lastY);
        const [upper, lower] = down.both.map((y) =>
          mixAcross(this.code.vector(i32x4.add(start, i32x4.multiply(y, rowBytes)))),
        );
        return this.join(this.mix(upper, lower, down.weights));
      };
    };
  }

  private unscaled(): RowSampler {
    return (field) => {
      const [x, y] = [Row.U, Row.V].map((name) => i32.shiftRight(field(name), Fixed.Bits));
      return this.reader(i32.add(this.source, i32.shiftLeft(i32.add(i32.multiply(y, this.width), x), 2)));
    };
  }

  private betweenRows(): RowSampler {
    return (field) => {
      const [upper, lower] = [this.reader(field(Row.U)), this.reader(field(Row.V))];
      const weights = this.inBothLanes(i32x4.splat(field(Row.StepU)));
      return () => this.join(this.mix(this.split(upper()), this.split(lower()), weights));
    };
  }

  /** Gives four places at a time. */
  private walk(start: Value, step: Value): () => Value {
    const { code } = this;
    const steps = code.vector(i32x4.splat(step));
    const places = code.vector(i32x4.add(i32x4.splat(start), i32x4.multiply(steps, this.laneNumbers)));
    const stride = code.vector(i32x4.shiftLeft(steps, 2));
    return () => {
      const current = code.vector(places);
      code.assign(places, i32x4.add(places, stride));
      return current;
    };
  }

  /** Gives four pixels at a time. */
  private reader(start: Value): () => Value {
    const address = this.code.integer(start);
    return () => {
      const pixels = this.code.vector(v128.load(address));
      this.code.assign(address, i32.add(address, 16));
      return pixels;
    };
  }

  private gather(places: Value): Value {
    const addresses = this.code.vector(places);
    const first = v128.loadFirstLane(i32x4.lane(addresses, 0));
    return this.code.vector(
      [1, 2, 3].reduce((got, lane) => v128.loadLane(i32x4.lane(addresses, lane), got, lane), first),
    );
  }

  /** Most of a sprite is opaque or clear, and needs no arithmetic. */
  private composite(at: Value, pixels: Value, compositing: Over | Shortcut): void {
    const { code } = this;
    const under = code.vector(v128.load(at));
    const solid = code.vector(i32x4.shiftRightSigned(pixels, 31));
    const cutOut = () => code.run(v128.store(at, v128.select(pixels, under, solid)));
    if (compositing === Shortcut.CutOut) return cutOut();
    code.when(
      v128.anyTrue(i32x4.subtract(i32x4.shiftRightSigned(pixels, 24), solid)),
      () => code.run(v128.store(at, this.blended(under, pixels, compositing as Over))),
      cutOut,
    );
  }

  private blended(under: Value, pixels: Value, over: Over): Value {
    const { code } = this;
    const alpha = code.vector(i32x4.shiftRight(pixels, 24));
    const underAlpha = i32x4.shiftRight(under, 24);
    const total = code.vector(
      over === Over.Sum
        ? i8x16.addSaturated(alpha, underAlpha)
        : i32x4.add(alpha, this.product(underAlpha, i32x4.subtract(this.lowByte, alpha))),
    );
    const weights =
      over === Over.Straight
        ? i32x4.divide(i32x4.add(i32x4.shiftLeft(alpha, 8), i32x4.shiftRight(total, 1)), total)
        : i32x4.add(alpha, i32x4.shiftRight(alpha, 7));
    const [redBlue, greenAlpha] = this.mix(this.split(under), this.split(pixels), this.inBothLanes(weights));
    return this.join([redBlue, v128.or(v128.and(greenAlpha, this.lowByte), i32x4.shiftLeft(total, 16))]);
  }

  private blendByFactors(at: Value, drawn: Value, isInRow: Value, { color, alpha }: Blend): void {
    const under = this.code.vector(v128.load(at));
    const pixels = [this.code.vector(drawn), under];
    const [source, target] = pixels.map((each) => this.split(each));
    const [sourceAlpha, targetAlpha] = pixels.map((each) => this.inBothLanes(i32x4.shiftRight(each, 24)));
    const inverse = (lanes: Value) => i16x8.subtract(this.lowBytes, lanes);
    const apply = (formula: Formula, half: number): Value => {
      const [top, bottom] = [source[half], target[half]];
      if (formula.equation === 'min') return i16x8.minUnsigned(top, bottom);
      if (formula.equation === 'max') return i16x8.maxUnsigned(top, bottom);
      const factors: Partial<Record<Factor, Value>> = {
        one: this.lowBytes,
        sourceColor: top,
        inverseSourceColor: inverse(top),
        sourceAlpha,
        inverseSourceAlpha: inverse(sourceAlpha),
        targetColor: bottom,
        inverseTargetColor: inverse(bottom),
        targetAlpha,
        inverseTargetAlpha: inverse(targetAlpha),
      };
      const term = (lanes: Value, factor: Factor) =>
        factor === 'zero' ? this.zero : i16x8.multiply(lanes, factors[factor]!);
      const terms = [term(top, formula.source), term(bottom, formula.target)];
      if (formula.equation === 'reverseSubtract') terms.reverse();
      return this.scaled(
        formula.equation === 'add'
          ? i16x8.minUnsigned(i16x8.addSaturated(...terms), this.largestProducts)
          : i16x8.subtractSaturated(...terms),
      );
    };
    const greenAlpha = v128.select(apply(color, 1), apply(alpha, 1), this.lowByte);
    this.code.run(v128.store(at, v128.select(this.join([apply(color, 0), greenAlpha]), under, isInRow)));
  }

  private tinted(pixels: Value, tints: Value[]): Value {
    return this.join(this.split(pixels).map((lanes, at) => this.product(lanes, tints[at])));
  }

  private product(left: Value, right: Value): Value {
    return this.scaled(i16x8.multiply(left, right));
  }

  /** Divided by 255, and rounded. */
  private scaled(lanes: Value): Value {
    const sum = this.code.vector(i16x8.add(lanes, this.halves));
    return i16x8.shiftRight(i16x8.add(sum, i16x8.shiftRight(sum, 8)), 8);
  }

  /** The weights are out of 256. */
  private mix(from: Value[], to: Value[], weights: Value): Value[] {
    const rest = this.code.vector(i16x8.subtract(this.wholes, weights));
    return from.map((lanes, at) => {
      const sum = i16x8.add(i16x8.multiply(lanes, rest), i16x8.multiply(to[at], weights));
      return this.code.vector(i16x8.shiftRight(i16x8.add(sum, this.halves), 8));
    });
  }

  /** Into red and blue, and green and alpha. */
  private split(pixels: Value): Value[] {
    return [v128.and(pixels, this.lowBytes), i16x8.shiftRight(pixels, 8)].map((lanes) =>
      this.code.vector(lanes),
    );
  }

  private join([redBlue, greenAlpha]: Value[]): Value {
    return v128.or(redBlue, i16x8.shiftLeft(greenAlpha, 8));
  }

  private inBothLanes(values: Value): Value {
    const low = this.code.vector(values);
    return this.code.vector(v128.or(low, i32x4.shiftLeft(low, 16)));
  }

  /** V8 would work a constant out again at each use, unless it comes from memory. */
  private everywhere(value: Value | number): Value {
    this.code.run(v128.store(SPARE_VECTOR, i32x4.splat(value)));
    return this.code.vector(v128.load(SPARE_VECTOR));
  }
}

export const kernelBytes = (sampler: Sampler, compositing: Compositing, isTinted: boolean): Uint8Array =>
  new KernelWriter().write(sampler, compositing, isTinted);
