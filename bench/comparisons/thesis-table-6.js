// The big-M start with each linear solver, beside Tables 6.1 to 6.3 of Cui's thesis.
// GINV_LP_SECONDS sets the cap on one run.
const { existsSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { readMps, solveLp } = require('ginv');
const { dataPath } = require('../problems/data');

const folder = dataPath('netlib');
const SOLVERS = ['cgls', 'gmres', 'greville', 'cholesky'];
const TOLERANCE = 1e-6;

// The thesis's outer steps, and inner steps to each, for DCGLS, DGMRESNE, GreGMRES and Cholesky.
const TABLES = {
  6.1: `
    25fv47    52/1914   42/280    51/2      50
    adlittle  33/98     34/49     33/14     33
    afiro     27/27     27/27     27/4      27
    agg       61/408X   60/148X   62/19     49X
    agg2      54/226    53/117    53/2      53
    agg3      59/218    52/128    55/2      55
    bandm     35/634    35/206    34/2      34
    beaconfd  33/73     34/58     32/13     33
    blend     27/210    26/74     26/3      26
    bnl1      54/1262X  47/343X   58/6      48X
    bnl2      66/2493   64/466    60/6      60
    brandy    36/1315   36/174    36/7      35
    capri     47/3669X  41/241X   45/5      39
    d6cube    65/710X   70/243X   61/12     61
    degen2    37/1240X  37/241X   42/146    4†
    degen3    43/5471X  39/400X   40/246    39
    fffff800  61/6833X  66/366X   74/12     74
    fit1d     47/109    47/52X    48/5      49
    fit1p     45/654X   45/137    43/13     45
    gfrd-pnc  55/3335X  53/291X   58/30X    43`,
  6.2: `
    grow15    61/340    60/202    62/2      62
    grow22    65/754    65/261    68/6      66
    grow7     57/168    60/137    57/2      57
    israel    51/633X   57/152X   59/3      59
    kb2       38/212    36/47X    38/1      38
    lotfi     46/357X   42/108    42/25     41
    pilotnov  53/1925   63/673    62/103    61
    qap8      26/1676   25/108    25/129    1†
    recipe    31/349    32/144    27/4      27
    sc105     35/118    35/81     34/2      34
    sc205     34/240    34/142    31/3      31
    sc50a     28/55     28/46     28/9      28
    sc50b     27/49     26/43     26/9      26
    scagr25   50/938    50/252    50/3      50
    scagr7    40/193    40/102    40/2      40
    scfxm1    46/1891   45/289    42/3      42
    scfxm2    46/3882   46/510    46/5      44
    scfxm3    47/6298   44/676    46/7      44
    scorpion  40/297X   47/225X   38/62     1†
    scrs8     39/773    39/310    39/6      38`,
  6.3: `
    scsd1     28/49     28/44     24/5      24
    scsd6     25/81     26/76     24/6      24
    scsd8     29/172    29/153    29/2      29
    sctap1    40/357    40/179    36/6      36
    sctap2    35/465    36/261    33/2      33
    sctap3    38/394    38/235    35/2      35
    share1b   57/787X   54/111X   58/2      58
    share2b   34/625    32/91     32/2      32
    shell     68/1100   63/242    80/43     59
    ship04l   45/647    44/153    42/40     31
    ship04s   42/414X   49/79X    49/31     46
    ship08l   47/934X   53/233X   54/105    52
    ship08s   42/834X   53/113X   51/78     50
    ship12l   61/941    62/314X   72/63     66
    ship12s   56/697    56/260    53/57     55
    standata  55/360X   53/191X   50/6      47
    standmps  61/435    64/257X   65/7      61
    stocfor1  35/197    34/109    34/5      34
    stocfor2  47/3249   45/469    44/53     44
    truss     50/2390X  43/432    48/10     49
    tuff      38/791    39/290    38/4      37
    vtp.base  48/1131X  48/189X   50/30     46
    wood1p    51/198    36/83X    57/1      51`,
};

function optima() {
  const [, ...rows] = readFileSync(join(folder, 'optimal.tsv'), 'utf8').trimEnd().split('\n');
  return new Map(rows.map((row) => row.split('\t')).map(([name, value]) => [name, Number(value)]));
}

/** `solveLp` does not report inner steps, so they are counted at the Krylov solvers' one driver. */
function countingSteps(run) {
  const driver = require('../../dist/iterative/krylov/driver');
  const { solve } = driver;
  let inner = 0;
  driver.solve = (...parameters) => {
    const result = solve(...parameters);
    inner += result.iterations;
    return result;
  };
  try {
    return { ...run(), inner };
  } finally {
    driver.solve = solve;
  }
}

function measure(problem, optimum, linearSolver, timeLimit) {
  const start = performance.now();
  // A run that only doubled precision could finish is no credit to its linear solver.
  let isRescued = false;
  const onProgress = ({ stage }) => (isRescued ||= stage !== 'interior point');
  const { status, objective, iterations, inner } = countingSteps(() =>
    solveLp(problem, { linearSolver, start: 'augmented', presolve: false, timeLimit, onProgress }),
  );
  const seconds = (performance.now() - start) / 1000;
  const error = Math.abs(objective - (problem.offset ?? 0) - optimum) / (1 + Math.abs(optimum));
  const isSolved = !isRescued && status === 'optimal' && error <= TOLERANCE;
  const mark = isSolved ? '' : seconds >= timeLimit ? 'T' : 'X';
  const each = linearSolver === 'cholesky' ? '' : `/${Math.round(inner / (iterations || 1))}`;
  return { mark, text: `${iterations}${each}${mark} ${seconds.toFixed(2)} s` };
}

module.exports = (bench) => {
  const note = (text) => bench.report.note(text);
  const line = (name, cells) =>
    note(`    ${name.padEnd(10)}${cells.map((cell) => cell.padEnd(30)).join('')}`.trimEnd());
  const timeLimit = Number(process.env.GINV_LP_SECONDS ?? 5);

  for (const [number, table] of Object.entries(TABLES)) {
    const title = `thesis Table ${number}`;
    if (!bench.wants(title)) continue;
    if (!existsSync(folder)) return note(`${title} is skipped: no data at ${folder}`);
    const known = optima();
    const rows = table
      .trim()
      .split('\n')
      .map((row) => row.trim().split(/ +/))
      .filter(([name]) => known.has(name))
      .filter(([name]) => !bench.quick || ['adlittle', 'sc50a', 'scsd1'].includes(name));

    note(`  ${title}: outer steps/inner steps to each, and time; the thesis's steps in brackets`);
    note(`  X: not optimal to ${TOLERANCE}; T: capped at ${timeLimit} s; †: broke down`);
    line('', SOLVERS);
    const marks = rows.map(([name, ...thesis]) => {
      const problem = readMps(join(folder, `${name}.mps.gz`));
      const runs = SOLVERS.map((solver) => measure(problem, known.get(name), solver, timeLimit));
      line(
        name,
        runs.map(({ text }, k) => `${text} (${thesis[k]})`),
      );
      return runs.map(({ mark }) => mark);
    });
    const totals = SOLVERS.map((_, k) => {
      const count = (mark) => marks.filter((row) => row[k] === mark).length;
      const theirs = rows.filter((row) => /\d$/.test(row[k + 1])).length;
      return `${count('')} (${theirs}) of ${rows.length}, ${count('T')} capped`;
    });
    line('solved', totals);
  }
};
