// Runs the JavaScript samples of a JSON file one after another, each as a module of its own in the
// current folder. Prints, as JSON, the faults of each.
const { readFileSync, writeFileSync } = require('node:fs');
const { resolve } = require('node:path');
const { pathToFileURL } = require('node:url');
const { inspect } = require('node:util');
const { outputAgrees, valuesAgree } = require('./shown');

const SHOWING = /^ *(.*); \/\/ (=>|prints) (.*)$/gm;

let output = '';
const write = process.stdout.write.bind(process.stdout);
process.stdout.write = (text) => ((output += text), true);

async function faultsOf(code, name) {
  const claims = [];
  const checked = code.replace(SHOWING, (_, statement, kind, shown) => {
    const k = claims.push({ kind, shown, fault: 'is never reached' }) - 1;
    const values = /^console\.log\((.*)\)$/.exec(statement)?.[1] ?? statement;
    return `checkShown(${k}, [${values}]);`;
  });
  globalThis.checkShown = (k, values) => {
    const { kind, shown } = claims[k];
    const printed = `${output.trim()}\n`;
    const isRight = kind === '=>' ? valuesAgree(values, shown) : outputAgrees(printed, shown);
    claims[k].fault =
      !isRight && `but gives ${kind === '=>' ? inspect(values, { depth: 5 }) : printed}`;
  };
  const path = resolve(`${name}.${/^import /m.test(code) ? 'mjs' : 'cjs'}`);
  writeFileSync(path, checked);
  output = '';
  try {
    await import(pathToFileURL(path));
  } catch (error) {
    return [inspect(error)];
  }
  return claims.filter(({ fault }) => fault).map(({ shown, fault }) => `shows ${shown}, ${fault}`);
}

async function main() {
  const faults = [];
  for (const code of JSON.parse(readFileSync(process.argv[2], 'utf8'))) {
    faults.push(await faultsOf(code, `sample-${faults.length}`));
  }
  write(JSON.stringify(faults));
}

main();
