// Reads the whole numbers of columns.hpp.

const DIGIT_VALUES = new Uint8Array(128);
[..."ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"].forEach((digit, value) => {
  DIGIT_VALUES[digit.charCodeAt(0)] = value;
});

export class DigitReader {
  /** @param {string} digits */
  constructor(digits) {
    this.digits = digits;
    this.at = 0;
  }

  next() {
    let bits = 0;
    let digit = 32;
    for (let shift = 0; digit >= 32; shift += 5) {
      digit = DIGIT_VALUES[this.digits.charCodeAt(this.at++)];
      bits |= (digit & 31) << shift;
    }
    return bits & 1 ? -(bits >>> 1) : bits >>> 1;
  }
}

/** @param {Packed} digits */
export function unpack(digits) {
  const reader = new DigitReader(digits);
  const values = new Int32Array(digits.length);
  let count = 0;
  for (let value = 0; reader.at < digits.length;) values[count++] = value += reader.next();
  return values.slice(0, count);
}

/**
 * Where each of consecutive runs starts, and where the last ends.
 * @param {Int32Array} lengths
 */
export function startsOf(lengths) {
  const starts = new Int32Array(lengths.length + 1);
  lengths.forEach((length, i) => (starts[i + 1] = starts[i] + length));
  return starts;
}
