/** NaN stays NaN. */
export function clamp(value: number, min: number, max: number): number {
  return Math.min(Math.max(value, min), max);
}

/** As `clamp`, for a script's numbers: NaN counts as the lower end. */
export function within(value: number, min: number, max: number): number {
  return value > min ? Math.min(value, max) : min;
}

/** The remainder with the divisor's sign, as Lua 5.1 defines it. */
export function modulo(a: number, b: number): number {
  return a - Math.floor(a / b) * b;
}
