/** The shortest decimal that stands for a number, as its digits and their power of ten. */
function decimalOf(number: number): [bigint, number] {
  const [mantissa, exponent] = Math.abs(number).toExponential().split('e') as [string, string];
  const digits = mantissa.replace('.', '');
  return [BigInt(digits), Number(exponent) - digits.length + 1];
}

/** Whether a finite number is a multiple of another as both are written, so that 19.99 is one of 0.01. */
export function isMultiple(value: number, step: number): boolean {
  if (Number.isSafeInteger(value) && Number.isSafeInteger(step)) return value % step === 0;
  const [[digits, power], [stepDigits, stepPower]] = [decimalOf(value), decimalOf(step)];
  const scale = 10n ** BigInt(Math.abs(power - stepPower));
  return (power < stepPower ? digits % (stepDigits * scale) : (digits * scale) % stepDigits) === 0n;
}
