// Numbers as spreadsheets dress them: `$1,500`, `12,50 €`, `5%`, `(12.50)` and the accounting `$-`.

export interface Amount {
  /** The number without its sign or unit. */
  readonly digits: string;
  readonly isNegative: boolean;
  /** A currency or `%`. Empty for a number that is only in brackets. */
  readonly unit: string;
}

const SYMBOL = String.raw`[A-Z]{0,3}\p{Sc}`;
const CODE = String.raw`USD|EUR|GBP|JPY|CHF|CAD|AUD|NZD|CNY|INR|SEK|NOK|DKK|PLN|kr\.?|Rs\.?|zł|Kč`;
/** Before digits a code needs a space, since `CAD12` is more likely a name. */
const AMOUNT = new RegExp(
  String.raw`^([-+(]?)\s*(${SYMBOL}|(?:${CODE})(?=\s))?\s*([-+(]?)\s*` +
    String.raw`(-|[.,]?\d(?:[\d.,'’\s]*\d)?\.?)\s*(\)?)\s*(%|${SYMBOL}|${CODE})?\s*(\)?)$`,
  'u',
);
const MAY_BE_AMOUNT = new RegExp(String.raw`[%(\p{Sc}]|${CODE}`, 'u');
const LONGEST = 64;

/** Undefined for a plain number, and for what is no number. */
export function amountIn(cell: string): Amount | undefined {
  if (cell.length > LONGEST || !MAY_BE_AMOUNT.test(cell)) return undefined;
  const match = AMOUNT.exec(cell.replace(/[−–]/g, '-').replace(/\s{2,}/g, ' '));
  if (!match) return undefined;
  const [, outer, before = '', inner, digits, close, after = '', lastClose] = match;
  const signs = outer + inner + close + lastClose;
  const unit = before + after;
  if ((before && after) || !['', '+', '-', '()'].includes(signs)) return undefined;
  if (digits === '-') {
    return unit && unit !== '%' && !signs ? { digits: '0', isNegative: false, unit } : undefined;
  }
  return { digits, isNegative: signs === '-' || signs === '()', unit };
}

/** `magnitude` is the value of its digits. */
export function valueOf({ isNegative, unit }: Amount, magnitude: number): number {
  let value = magnitude;
  if (unit === '%' && Number.isFinite(value)) {
    // Moving the point rounds once, where dividing by 100 would round twice.
    const [mantissa, exponent = 0] = `${value}`.split('e');
    value = Number(`${mantissa}e${Number(exponent) - 2}`);
  }
  return isNegative ? -value : value;
}
