import { describe, expect, test } from 'vitest';
import { PALETTES } from '../../plugin/colors/palette.ts';

/** Machado, Oliveira and Fernandes (2009), at full severity, on linear RGB. */
const VISION = {
  typical: [1, 0, 0, 0, 1, 0, 0, 0, 1],
  protanopia: [0.152286, 1.052583, -0.204868, 0.114503, 0.786281, 0.099216, -0.003882, -0.048116, 1.051998],
  deuteranopia: [0.367322, 0.860646, -0.227968, 0.280085, 0.672501, 0.047413, -0.01182, 0.04294, 0.968881],
  tritanopia: [1.255528, -0.076749, -0.178779, -0.078411, 0.930809, 0.147602, 0.004733, 0.691367, 0.3039],
};
/** Linear sRGB to XYZ, with white at 1. */
const TO_XYZ = [0.4339, 0.3762, 0.1899, 0.2126, 0.7152, 0.0722, 0.0177, 0.1095, 0.8728];
const OKABE_ITO = [0xe69f00, 0x56b4e9, 0x009e73, 0xf0e442, 0x0072b2, 0xd55e00, 0xcc79a7];

const times = (matrix, [a, b, c]) => [0, 3, 6].map((i) => matrix[i] * a + matrix[i + 1] * b + matrix[i + 2] * c);

function lab(color, vision) {
  const linear = color.map((byte) => (byte <= 10 ? byte / 3294.6 : ((byte / 255 + 0.055) / 1.055) ** 2.4));
  const seen = times(vision, linear).map((value) => Math.min(1, Math.max(0, value)));
  const [x, y, z] = times(TO_XYZ, seen).map((value) => (value > 0.008856 ? Math.cbrt(value) : 7.787 * value + 4 / 29));
  return [116 * y - 16, 500 * (x - y), 200 * (y - z)];
}

function closestPair(colors, vision) {
  const seen = colors.map((color) => lab(color, vision));
  const gaps = seen.flatMap((a, i) => seen.slice(0, i).map((b) => Math.hypot(...a.map((value, k) => value - b[k]))));
  return Math.min(...gaps);
}

describe.each(['light', 'dark'])('the %s palette', (theme) => {
  const okabeIto = OKABE_ITO.map((hex) => [hex >> 16, (hex >> 8) & 255, hex & 255]);

  test.each(Object.keys(VISION))("keeps clusters as far apart as Okabe and Ito's with %s vision", (name) => {
    expect(closestPair(PALETTES[theme].clusters, VISION[name])).toBeGreaterThan(closestPair(okabeIto, VISION[name]));
  });

  test('has a ramp that can be read by lightness alone', () => {
    const lightness = PALETTES[theme].sequential.map((color) => lab(color, VISION.typical)[0]);
    expect(lightness).toEqual(lightness.toSorted((a, b) => (theme === 'dark' ? a - b : b - a)));
  });
});
