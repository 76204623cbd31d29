const minus = (text) => text.replace("-", "−");

export function fixed(value, places = 1) {
  const options = { minimumFractionDigits: places, maximumFractionDigits: places, signDisplay: "negative" };
  return minus(value.toLocaleString("en", options));
}

/** Three significant digits, and every digit before the point. */
export function figure(value) {
  const size = Math.abs(Number(value.toPrecision(3)));
  return fixed(value, size ? Math.min(Math.max(2 - Math.floor(Math.log10(size)), 0), 6) : 0);
}

export const short = (value) => minus(String(Number(value.toFixed(2))));
export const percent = (fraction) => fixed(100 * fraction, 0);
