// Where the nonzeros are. A large matrix is drawn in blocks, shaded by how full they are.
import { isZeroEntry, widthOf } from '../../core/complex/scalar';
import { entriesOf, isSparse, type Operand } from '../../core/operand';
import { counting, drawRuler } from './axes';
import { brief, type Chart, grouped, stroke } from './chart';

const SIDE = 480;
const LARGEST_CELL = 40;
/** Along a side. With the few shades, this bounds the size of the file whatever the matrix. */
const MOST_BLOCKS = 160;
const SHADES = ['#9ecae1', '#4f9bcb', '#1c66ab', '#08306b'];

/** How the rows, or the columns, are gathered into blocks. */
interface Side {
  readonly lines: number;
  readonly perBlock: number;
  readonly blocks: number;
  /** Of a block. A whole number, so that no seams show. */
  readonly pixels: number;
}

function sideOf(lines: number, others: number): Side {
  // To scale, unless that would leave a sliver.
  const room = SIDE * Math.min(1, Math.max(lines / Math.max(others, 1), 1 / 3));
  const perBlock = Math.max(1, Math.ceil(lines / Math.floor((MOST_BLOCKS * room) / SIDE)));
  const blocks = Math.max(1, Math.ceil(lines / perBlock));
  return { lines, perBlock, blocks, pixels: Math.min(Math.floor(room / blocks), LARGEST_CELL) };
}

/** The nonzeros in each block, row by row. */
function countByBlock(A: Operand, down: Side, across: Side): Float64Array {
  const counts = new Float64Array(down.blocks * across.blocks);
  const [entries, width] = [entriesOf(A), widthOf(A)];
  for (let j = 0; j < A.cols; j++) {
    const column = Math.floor(j / across.perBlock);
    const count = (i: number, p: number): void => {
      if (!isZeroEntry(width, entries, p))
        counts[Math.floor(i / down.perBlock) * across.blocks + column]++;
    };
    if (isSparse(A)) {
      for (let p = A.colPtr[j]; p < A.colPtr[j + 1]; p++) count(A.rowIndex[p], p);
    } else {
      for (let i = 0; i < A.rows; i++) count(i, i + j * A.rows);
    }
  }
  return counts;
}

const linesIn = ({ lines, perBlock }: Side, block: number): number =>
  Math.min(perBlock, lines - block * perBlock);

/** The blocks that `isIn` takes as one path, with a stroke for each run along a row. */
function runs(isIn: (block: number) => boolean, down: Side, across: Side): string {
  let path = '';
  for (let i = 0; i < down.blocks; i++) {
    for (let j = 0, pen = -1; j < across.blocks; j++) {
      const start = j;
      while (j < across.blocks && isIn(i * across.blocks + j)) j++;
      if (j === start) continue;
      path +=
        pen < 0
          ? `M${start * across.pixels} ${(i + 0.5) * down.pixels}`
          : `m${(start - pen) * across.pixels} 0`;
      path += `h${(j - start) * across.pixels}`;
      pen = j;
    }
  }
  return path;
}

export function patternChart(A: Operand, title = 'Nonzeros of'): Chart {
  const [down, across] = [sideOf(A.rows, A.cols), sideOf(A.cols, A.rows)];
  const [height, width] = [down, across].map(({ blocks, pixels }) => blocks * pixels);
  const counts = countByBlock(A, down, across);
  const nnz = counts.reduce((sum, count) => sum + count);
  const shares = counts.map((count, k) => {
    const area = linesIn(down, Math.floor(k / across.blocks)) * linesIn(across, k % across.blocks);
    return count && count / area;
  });
  // The shades climb by equal factors from a block with one entry to a full one.
  const least = 1 / (down.perBlock * across.perBlock);
  const tops = SHADES.map((_, k) => least ** (1 - (k + 1) / SHADES.length));
  const darkest = SHADES.length - 1;
  const shadeOf = shares.map((share) =>
    share === 1 ? darkest : share > 0 ? tops.findIndex((top) => share <= top) : -1,
  );
  const used = SHADES.map((colour, k) => ({
    colour,
    label: `up to ${brief(100 * tops[k])}%`,
    path: runs((block) => shadeOf[block] === k, down, across),
  })).filter(({ path }) => path !== '');

  const isBinned = down.perBlock * across.perBlock > 1 && nnz > 0;
  const rulers = [
    rulerOf('x', across, across.lines < 100 ? 35 : 75, { orient: 'top', title: 'column' }),
    rulerOf('y', down, 35, { orient: 'left', title: 'row' }),
  ];
  const share = nnz > 0 ? ` (${brief((100 * nnz) / (A.rows * A.cols))}%)` : '';
  return {
    title,
    subtitle: [
      `${grouped(A.rows)} × ${grouped(A.cols)}, ${grouped(nnz)} nonzero${nnz === 1 ? '' : 's'}${share}`,
      ...(isBinned ? [`in blocks of ${grouped(down.perBlock)} × ${grouped(across.perBlock)}`] : []),
    ],
    width,
    height,
    scales: [
      ...rulers.flatMap(({ scales }) => scales),
      {
        name: 'shade',
        type: 'ordinal',
        domain: used.map(({ label }) => label),
        range: used.map(({ colour }) => colour),
      },
    ],
    axes: rulers.map(({ axis }) => axis),
    legends: isBinned ? [{ fill: 'shade', title: 'filled', symbolType: 'square' }] : [],
    marks: [
      ...used.map(({ path, colour }) => stroke(path, colour, down.pixels)),
      stroke(`M0.5 0.5h${width}v${height}h${-width}Z`, '#888888', 1),
    ],
  };
}

/** Rows and columns count from 1, as in files. */
function rulerOf(
  name: 'x' | 'y',
  { lines, perBlock, blocks, pixels }: Side,
  pixelsPerTick: number,
  look: Parameters<typeof drawRuler>[3],
): ReturnType<typeof drawRuler> {
  const length = (pixels * lines) / perBlock;
  const ruler = counting(1, Math.max(lines, 1), 0.5, (blocks * pixels) / pixelsPerTick);
  return drawRuler(name, lines > 0 ? ruler : { ...ruler, ticks: [] }, [0, length], look);
}
