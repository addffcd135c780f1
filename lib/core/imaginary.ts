// Other libraries keep an imaginary part beside the real one, where it would be easy to overlook.
import { GinvError, misuse } from './errors';

type Fields = Readonly<Record<string, unknown>>;

const isObject = (value: unknown): value is Fields => typeof value === 'object' && value !== null;

/** A method of the same name, which real matrices have too, is no part. */
const isPart = (value: unknown): boolean => typeof value === 'number' || isObject(value);

/** Whether a number, vector or matrix of any library says that it is complex. */
export function isComplex(value: unknown): boolean {
  if (!isObject(value)) return false;
  const storage = value.data ?? value.values;
  return saysComplex(value) || (isObject(storage) && saysComplex(storage));
}

function saysComplex(value: Fields): boolean {
  const { scalar, imag, im, imaginary, complex, isComplex, dtype, BYTES_PER_ELEMENT } = value;
  if (isObject(scalar) && scalar.width === 2) return true;
  // `pr` and `pi` are the names in MATLAB's C interface.
  const part = imag ?? im ?? imaginary ?? (value.pr && value.pi);
  if (isPart(part) && (isPart(value.re ?? value.real) || !isZero(part))) return true;
  if (isSet(value, complex) || isSet(value, isComplex)) return true;
  // An array of complex numbers can only imitate a typed array, and has no field that tells.
  const isImitation = BYTES_PER_ELEMENT !== undefined && !ArrayBuffer.isView(value);
  const type = isImitation ? value.constructor?.name : dtype;
  return typeof type === 'string' && /^complex/i.test(type);
}

function isSet(owner: Fields, flag: unknown): boolean {
  const value: unknown = typeof flag === 'function' && flag.length === 0 ? flag.call(owner) : flag;
  return value === true || value === 1;
}

/** For a flat list or a matrix that holds one. Any other form counts as not zero. */
function isZero(part: unknown): boolean {
  const entries = isObject(part) && isObject(part.data) ? part.data : part;
  if (!Array.isArray(entries) && !ArrayBuffer.isView(entries)) return entries === 0;
  return Array.prototype.every.call(entries, (entry) => entry === 0);
}

export function notReal(name: string): GinvError {
  return misuse('ERR_UNSUPPORTED', name, 'real numbers', 'complex ones');
}

export function refusesComplex(error: unknown): boolean {
  return error instanceof GinvError && error.code === 'ERR_UNSUPPORTED';
}

export function requireReal(name: string, value: unknown): void {
  if (isComplex(value)) throw notReal(name);
}
