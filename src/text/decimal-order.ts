/** Whether one decimal text, such as `-12.50`, stands for less than another. */
export function isLess(left: string, right: string): boolean {
  // Rounding to doubles keeps the order, so only a tie needs the digits.
  if (+left !== +right) return +left < +right;
  const scaled = (text: string): bigint => {
    const [whole, fraction = ''] = text.split('.');
    return BigInt(whole + fraction.padEnd(left.length + right.length, '0'));
  };
  return scaled(left) < scaled(right);
}

/** `44.50` as `44.5`, and `44.00` as `44`. */
export function withoutPadding(text: string): string {
  if (!text.includes('.')) return text;
  let end = text.length;
  while (text[end - 1] === '0') end--;
  return text.slice(0, text[end - 1] === '.' ? end - 1 : end);
}
