// Hue is in radians from red. Saturation and lightness go from 0 to 1.
import { clamp } from '../../base/numbers';
import { packColor, unpackColor } from './color';

const SIXTH = Math.PI / 3;

export function fromHsl(hue: number, saturation: number, lightness: number, alpha: number): number {
  const light = clamp(lightness, 0, 1);
  const reach = clamp(saturation, 0, 1) * Math.min(light, 1 - light);
  const [r, g, b] = [0, 4, 2].map((offset) => {
    const sector = (((hue / SIXTH + offset) % 6) + 6) % 6 || 0;
    const level = clamp(2 * Math.abs(sector - 3) - 3, -1, 1);
    return Math.round(255 * (light + reach * level));
  });
  return packColor(r, g, b, alpha);
}

export function toHsl(color: number): [hue: number, saturation: number, lightness: number] {
  const { r, g, b } = unpackColor(color);
  const max = Math.max(r, g, b);
  const spread = max - Math.min(r, g, b);
  const sum = 2 * max - spread;
  if (spread === 0) return [0, 0, sum / 510];
  const sector = max === r ? (g - b) / spread + 6 : max === g ? (b - r) / spread + 2 : (r - g) / spread + 4;
  return [(sector % 6) * SIXTH, spread / (255 - Math.abs(sum - 255)), sum / 510];
}
