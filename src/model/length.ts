/** Lengths are millimetres with up to six decimals. Sums and comparisons use whole millionths, which are exact. */
const PER_MM = 1e6;

/** Millimetres as a whole number of millionths. */
export const exact = (mm: number): number => Math.round(mm * PER_MM);

export const toMm = (millionths: number): number => millionths / PER_MM;

/** Drops the floating-point noise that arithmetic leaves beyond the sixth decimal. */
export const roundMm = (mm: number): number => toMm(exact(mm));

export const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));
