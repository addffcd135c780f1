// Whether a value or an output is what a sample shows. CONTRIBUTING.md gives the notation.
const NUMBER = /(-?\d+(?:\.\d+)?(?:e[-+]?\d+)?…?)/;

/** `shown` is a number's text, which may end in `…`. */
function isNear(actual, shown) {
  const value = parseFloat(shown);
  const decimals = /\.(\d+)…$/.exec(shown)?.[1].length;
  const slack = decimals ? 0.5 * 10 ** -decimals : 1e-6;
  return typeof actual === 'number' && Math.abs(actual - value) <= slack;
}

class Rounded {
  constructor(text) {
    this.text = text;
  }
}

function agrees(actual, shown) {
  if (shown instanceof Rounded) return isNear(actual, shown.text);
  if (Number.isFinite(shown)) return isNear(actual, `${shown}`);
  if (typeof shown !== 'object' || shown === null) return Object.is(actual, shown);
  if (typeof actual !== 'object' || actual === null) return false;
  const keys = Object.keys(shown);
  return (
    Object.keys(actual).length === keys.length &&
    keys.every((key) => agrees(actual[key], shown[key]))
  );
}

/** `shown` lists the values as JavaScript literals. */
function valuesAgree(values, shown) {
  const literals = shown.replace(/-?\d+\.\d+…/g, "new Rounded('$&')");
  return agrees(values, new Function('Rounded', `return [${literals}]`)(Rounded));
}

function outputAgrees(output, shown) {
  const numbers = [];
  const pattern = (piece, k) => {
    if (k % 2 === 0) return piece.replace(/[.*+?^${}()|[\]\\]/g, '\\$&').replaceAll('…', '.*');
    numbers.push(piece);
    return NUMBER.source;
  };
  const lines = shown
    .split('\n')
    .filter(Boolean)
    .map((line) =>
      line === '…' ? '(?:.*\\n)*?' : `${line.split(NUMBER).map(pattern).join('')}\\n`,
    );
  const match = new RegExp(`^${lines.join('')}$`).exec(output);
  return match !== null && numbers.every((number, k) => isNear(Number(match[k + 1]), number));
}

module.exports = { outputAgrees, valuesAgree };
