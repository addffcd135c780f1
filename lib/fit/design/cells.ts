/** One column of a design: an effect, at one level of each of its categories. */
export interface Cell {
  /** An index into the model's effects. */
  readonly effect: number;
  /** The codes of the levels, in the order of `factorsOf`. */
  readonly levels: readonly number[];
}

/** Indexed by the effect and then by each level in turn. */
type Tree = (Tree | number | undefined)[];

/** Numbers cells in the order in which they come. */
export class Cells {
  readonly list: Cell[] = [];
  private readonly tree: Tree = [];

  constructor(cells: readonly Cell[] = []) {
    for (const cell of cells) this.add(cell);
  }

  /** The cell's number, or −1. */
  find({ effect, levels }: Cell): number {
    let node = this.tree[effect];
    for (const level of levels) node = (node as Tree | undefined)?.[level];
    return (node as number | undefined) ?? -1;
  }

  /** The cell's number, which is new if the cell is. */
  add(cell: Cell): number {
    let [node, key] = [this.tree, cell.effect];
    for (const level of cell.levels) [node, key] = [(node[key] ??= []) as Tree, level];
    return (node[key] ??= this.list.push(cell) - 1) as number;
  }

  /** The number of each row's cell in an effect, given the codes of its categories. */
  ofRows(
    effect: number,
    codes: readonly Float64Array[],
    rows: number,
    unknown: 'add' | 'skip',
  ): Int32Array {
    const numbers = new Int32Array(rows);
    const settle = (i: number): number =>
      unknown === 'add' ? this.add({ effect, levels: codes.map((code) => code[i]) }) : -1;
    for (let i = 0; i < rows; i++) {
      let node = this.tree[effect];
      for (let k = 0; k < codes.length && node !== undefined; k++) {
        node = (node as Tree)[codes[k][i]];
      }
      numbers[i] = (node as number | undefined) ?? settle(i);
    }
    return numbers;
  }
}
