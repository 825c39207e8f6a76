// What GLSL ES 1.00 lacks for whole numbers. These count on ints that have 32 bits and wrap, as on today's hardware.

/** Each comes after those that it calls. */
const HELPERS = [
  'int lowBit(int a) { return a / 2 * 2 == a ? 0 : 1; }',
  'int halved(int a) { return (a - lowBit(a)) / 2; }',
  `int bitAnd(int a, int b) {
  int result = 0, bit = 1;
  for (int i = 0; i < 32; i++) { result += lowBit(a) * lowBit(b) * bit; bit *= 2; a = halved(a); b = halved(b); }
  return result;
}`,
  'int shiftLeft(int a, int n) { for (int i = 0; i < 31; i++) if (i < n) a *= 2; return a; }',
  'int intShiftRight(int a, int n) { for (int i = 0; i < 31; i++) if (i < n) a = halved(a); return a; }',
  `int uintShiftRight(int a, int n) {
  return n == 0 ? a : intShiftRight(halved(a) + (a < 0 ? -2147483647 - 1 : 0), n - 1);
}`,
  'bool uintLess(int a, int b) { return (a < 0) == (b < 0) ? a < b : b < 0; }',
  `int uintDivide(int a, int b) {
  int quotient = b < 0 ? 0 : uintShiftRight(a, 1) / b * 2;
  return uintLess(a - quotient * b, b) ? quotient : quotient + 1;
}`,
];

/** Puts the helpers that the text calls before it. */
export const withHelpers = (text: string): string =>
  HELPERS.reduceRight(
    (rest, helper) => (rest.includes(/\w+\(/.exec(helper)![0]) ? `${helper}\n${rest}` : rest),
    text,
  );
