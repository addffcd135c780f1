// What `save -v7.3` writes: HDF5 after 512 bytes of header. Each object has the attribute
// MATLAB_class, and its dimensions in reverse, which leaves the entries in columns.
//
//     full     a dataset; with MATLAB_empty it holds the dimensions instead
//     sparse   a group of ir, jc and data, with the number of rows in MATLAB_sparse
//     struct   a group of its fields; in an array of structs each is a dataset of references
//     cell     a dataset of references
//
// A complex number is a compound of `real` and `imag`.

import { Matrix } from '../../core/matrix';
import type { Operand } from '../../core/operand';
import type { CompressedColumns } from '../../core/sparse-matrix';
import type { Allowance } from '../bytes/allowance';
import type { OnNote } from '../bytes/binary';
import { Hdf5File, scalarIn } from '../hdf5/file';
import type { Node } from '../hdf5/protocol';
import { fromColumns } from '../stored-sparse';
import {
  type Cells,
  checkFull,
  checkRange,
  damaged,
  lazy,
  toFull,
  toShape,
  type Variable,
} from '../variable';
import { textRows } from './text';

const NUMERIC = /^(double|single|logical|u?int(8|16|32|64))$/;
/** The one object that all the empty cells refer to. */
const EMPTY = 'canonical empty';

export function listVersion73(bytes: Buffer, allowance: Allowance): Variable[] {
  const reader = new Reader(new Hdf5File(bytes, allowance));
  return reader.variables();
}

class Reader {
  /** MATLAB shares no objects. Links that do could make a small file an endless tree. */
  private readonly seen = new Set<string>();
  private emptyPath?: string;

  constructor(private readonly file: Hdf5File) {}

  variables(): Variable[] {
    const names = this.file.names('/').filter((name) => !name.startsWith('#'));
    return names.map((name) => this.describe(name, this.file.node(`/${name}`)));
  }

  private describe(name: string, node: Node): Variable {
    const { MATLAB_class: type, MATLAB_empty: isEmpty } = node.attributes;
    if (type === EMPTY) {
      this.emptyPath = node.path;
      return emptyCell(name);
    }
    if (this.seen.has(node.address)) throw damaged(`${node.path} is linked to twice`);
    this.seen.add(node.address);

    if (NUMERIC.test(`${type}`)) {
      const isLogical = type === 'logical';
      return { name, kind: 'a matrix', isLogical, read: (onNote) => this.matrix(node, onNote) };
    }
    if (type === 'char') return { name, kind: 'text', text: () => this.text(node) };
    if (type === 'cell') return { name, kind: 'a cell array', cells: lazy(() => this.cells(node)) };
    if (type === 'struct' && node.isGroup) return this.describeStruct(name, node);
    if (type === 'struct' && isEmpty) {
      return { name, kind: 'an array of structs', cells: () => this.cells(node) };
    }
    if (type === 'function_handle') return { name, kind: 'a function handle' };
    return { name, kind: type === undefined ? 'HDF5 data without a MATLAB class' : 'an object' };
  }

  private describeStruct(name: string, { path }: Node): Variable {
    const names = this.file.names(path);
    const member = (field: string): Node => this.file.node(`${path}/${field}`);
    const first = names.length > 0 ? member(names[0]) : undefined;
    if (first?.dataset?.type !== 'reference' || first.attributes.MATLAB_class !== undefined) {
      const fields = lazy(() => names.map((field) => this.describe(field, member(field))));
      return { name, kind: 'a struct', fields };
    }
    const cells = (): Cells => {
      const byField = names.map((field) => this.cells(member(field), field));
      const { rows, cols, items } = byField[0];
      if (byField.some((field) => field.rows !== rows || field.cols !== cols)) {
        throw damaged(`the fields of ${path} differ in size`);
      }
      const structs = items.map((_, k) => byField.map((field) => field.items[k]));
      return {
        rows,
        cols,
        items: structs.map((s) => ({ name, kind: 'a struct', fields: () => s })),
      };
    };
    return { name, kind: 'an array of structs', cells: lazy(cells) };
  }

  private shape(node: Node): [rows: number, cols: number] {
    if (!node.attributes.MATLAB_empty) return toShape(node.dataset?.shape.toReversed() ?? []);
    const [rows, cols] = toShape(this.file.numbers(node));
    checkFull(rows, cols, 0);
    return [rows, cols];
  }

  private matrix(node: Node, onNote: OnNote): Operand {
    if (node.isGroup) return this.sparse(node);
    const [rows, cols] = this.shape(node);
    const values = rows * cols > 0 ? this.file.entries(node, onNote) : new Float64Array();
    return toFull(rows, cols, values, scalarIn(node));
  }

  private sparse({ path, attributes }: Node): CompressedColumns {
    const rows = checkRange('number of rows', Number(attributes.MATLAB_sparse), 0, Infinity);
    // A matrix of zeros has neither ir nor data.
    const names = this.file.names(path);
    const [data, ...pattern] = ['data', 'ir', 'jc'].map((name) =>
      names.includes(name) ? this.file.node(`${path}/${name}`) : undefined,
    );
    const values = data ? this.file.entries(data) : new Float64Array();
    const [rowIndex, colPtr] = pattern.map((node) =>
      node ? this.file.numbers(node) : new Float64Array(),
    );
    const cols = Math.max(colPtr.length - 1, 0);
    return fromColumns(rows, cols, colPtr, rowIndex, values, scalarIn(data));
  }

  private text(node: Node): string[] {
    const [rows, cols] = this.shape(node);
    if (rows * cols === 0) return [];
    return textRows(rows, cols, this.file.numbers(node), this.file.allowance);
  }

  private cells(node: Node, name = ''): Cells {
    const [rows, cols] = this.shape(node);
    const items = (rows * cols > 0 ? this.file.targets(node) : []).map((path) =>
      path === this.emptyPath ? emptyCell(name) : this.describe(name, this.file.node(path)),
    );
    return { rows, cols, items };
  }
}

function emptyCell(name: string): Variable {
  return { name, kind: 'a matrix', read: () => new Matrix(0, 0) };
}
