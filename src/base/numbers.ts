/** NaN stays NaN. */
export function clamp(value: number, least: number, most: number): number {
  return Math.min(Math.max(value, least), most);
}

/** As `clamp`, for a script's numbers: NaN counts as the lower end. */
export function within(value: number, least: number, most: number): number {
  return value > least ? Math.min(value, most) : least;
}

/** The remainder with the divisor's sign, as Lua 5.1 defines it. */
export function modulo(a: number, b: number): number {
  return a - Math.floor(a / b) * b;
}
