// Arithmetic on numbers that are written with more digits, or a larger exponent, than a Number holds.

/**
 * Parts a written number into the digits before its "e" and the exponent after it.
 * @param {string} text
 * @returns {[string, number]}
 */
function parts(text) {
  const [digits, exponent = "0"] = text.toLowerCase().split("e");
  return [digits, Number(exponent)];
}

/**
 * Counts the whole units of 10^-decimals in a number.
 * @param {string} text
 * @param {number} decimals
 */
function units(text, decimals) {
  const [digits, exponent] = parts(text);
  const [whole, fraction = ""] = digits.split(".");
  const shift = decimals + exponent - fraction.length;
  const all = BigInt(whole + fraction);
  return shift < 0 ? all / 10n ** BigInt(-shift) : all * 10n ** BigInt(shift);
}

/**
 * Returns text + move × 10^exponent, without the digits that a hand cannot mean.
 * @param {string} text
 * @param {number} move
 * @param {number} exponent
 * @param {number} step the least move that matters
 */
export function plus(text, move, exponent, step) {
  const decimals = Math.max(Math.ceil(-Math.log10(step)) - exponent, 0);
  const [digits, power] = parts(move.toExponential());
  const tenths = units(text, decimals + 1) + units(`${digits}e${power + exponent}`, decimals + 1);

  const size = String(((tenths < 0n ? -tenths : tenths) + 5n) / 10n).padStart(decimals + 1, "0");
  const point = size.length - decimals;
  const sum = `${size.slice(0, point)}.${size.slice(point)}`.replace(/0+$/, "").replace(/\.$/, "");
  return tenths < 0n && sum !== "0" ? `-${sum}` : sum;
}

/**
 * Multiplies a positive number, and keeps four digits.
 * @param {string} text
 * @param {number} factor
 */
export function times(text, factor) {
  const [digits, exponent] = parts(text);
  const [mantissa, more] = parts((Number(digits) * factor).toExponential(3));
  const product = `${Number(mantissa)}e${exponent + more}`;
  return Math.abs(exponent + more) < 7 ? String(Number(product)) : product;
}

/**
 * Whether a text is a positive number in plain digits.
 * @param {string} text
 */
export const isPositive = (text) => /^[\d.]+(e[-+]?\d+)?$/i.test(text) && Number(parts(text)[0]) > 0;

/**
 * Whether a number is too large or too small for a slider.
 * @param {string} text
 */
export const isExtreme = (text) => isPositive(text) && Math.abs(parts(text)[1]) > 90;
