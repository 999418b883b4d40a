import {lab, rgb} from "d3";

/** Full dichromacy, on linear RGB. Source: Machado, Oliveira and Fernandes (2009), doi:10.1109/TVCG.2009.113. */
export const VISIONS = {
  normal: [1, 0, 0, 0, 1, 0, 0, 0, 1],
  protanopia: [0.152286, 1.052583, -0.204868, 0.114503, 0.786281, 0.099216, -0.003882, -0.048116, 1.051998],
  deuteranopia: [0.367322, 0.860646, -0.227968, 0.280085, 0.672501, 0.047413, -0.01182, 0.04294, 0.968881],
  tritanopia: [1.255528, -0.076749, -0.178779, -0.078411, 0.930809, 0.147602, 0.004733, 0.691367, 0.3039]
};

const toLinear = (value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
const fromLinear = (value) => (value <= 0.0031308 ? 12.92 * value : 1.055 * value ** (1 / 2.4) - 0.055);

/** A colour as someone with a kind of vision sees it, in CIELAB. */
export function seen(colour, matrix) {
  const {r, g, b} = rgb(colour);
  const light = [r, g, b].map((value) => toLinear(value / 255));
  const mixed = [0, 3, 6].map((row) => light.reduce((sum, value, column) => sum + matrix[row + column] * value, 0));
  return lab(rgb(...mixed.map((value) => 255 * fromLinear(Math.min(1, Math.max(0, value))))));
}

export const distance = (one, other) => Math.hypot(one.l - other.l, one.a - other.a, one.b - other.b);
