import { scalarOf } from '../../../core/complex/scalar';
import type { CompressedColumns } from '../../../core/sparse-matrix';
import { columnNorms } from '../../../kernels/blas';
import { adjoint } from '../../../kernels/rearrange';
import { GrowingColumns } from './growing-columns';
import { ScatteredVector } from './scattered-vector';

/**
 * M = Z·F⁻¹·Vᵀ with Z = I − K. An independent column has vⱼ = A·zⱼ, which is not stored, and its
 * 1/fⱼ in `independent`; a dependent one has vⱼ in V and its 1/fⱼ in `dependent`.
 */
export interface GrevilleFactors {
  readonly Z: CompressedColumns;
  readonly V: CompressedColumns;
  readonly independent: Float64Array;
  readonly dependent: Float64Array;
  /** The zⱼ of the dependent columns are accurate null vectors, orthogonal to each other. */
  readonly hasNullBasis?: boolean;
}

/** The factors of M ≈ Aᵢ†, for the columns taken so far, and the vectors of the column at hand. */
export class PartialInverse {
  readonly columnNorms: Float64Array;
  /** zᵢ = eᵢ − kᵢ */
  readonly z: ScatteredVector;
  /** u = A·zᵢ */
  readonly u: ScatteredVector;
  private readonly w: ScatteredVector;
  private readonly theta: ScatteredVector;
  private readonly thetaDependent: ScatteredVector;
  private readonly A: GrowingColumns;
  private readonly At: GrowingColumns;
  private readonly Z: GrowingColumns;
  private readonly Zt: GrowingColumns;
  private readonly V: GrowingColumns;
  private readonly Vt: GrowingColumns;
  /** All the uⱼ, which only modified Gram–Schmidt needs. */
  private readonly U: GrowingColumns | undefined;
  private readonly independent: Float64Array;
  private readonly dependent: Float64Array;
  /** The largest |zᵣⱼ|·‖aᵣ‖ of each column of Z. */
  private readonly reach: Float64Array;
  private readonly taken: Int32Array;
  private count = 0;

  constructor(A: CompressedColumns, variant: 'classical' | 'modified') {
    const { rows: m, cols: n } = A;
    const scalar = scalarOf(A);
    this.columnNorms = columnNorms(A);
    this.u = new ScatteredVector(m, scalar);
    [this.z, this.w, this.theta, this.thetaDependent] = [0, 1, 2, 3].map(
      () => new ScatteredVector(n, scalar),
    );
    this.A = GrowingColumns.of(A);
    this.At = GrowingColumns.of(adjoint(A));
    this.Z = new GrowingColumns(n, n, scalar);
    this.Zt = new GrowingColumns(n, n, scalar);
    this.V = new GrowingColumns(m, n, scalar);
    this.Vt = new GrowingColumns(n, m, scalar);
    this.U = variant === 'modified' ? new GrowingColumns(m, n, scalar) : undefined;
    [this.independent, this.dependent, this.reach] = [0, 1, 2].map(() => new Float64Array(n));
    this.taken = new Int32Array(n);
  }

  /** u ← A·z; returns ‖u‖. */
  remainder(): number {
    return this.u.clear().add(1, this.A, this.z).norm();
  }

  /** z ← z − M·u, leaving out the terms that change no |zᵣ|·‖aᵣ‖ by as much as `slight`. */
  project(slight: number): void {
    const { z, u, theta, U } = this;
    z.add(-1, this.Z, this.thetaDependent.clear().add(1, this.Vt, u).scale(this.dependent));
    theta.clear();
    if (U) {
      const order = this.taken.subarray(0, this.count);
      theta.scatter(order, u.projectInTurn(U, order, this.independent));
    } else {
      theta.add(1, this.Zt, this.w.clear().add(1, this.At, u));
    }
    z.add(-1, this.Z, theta.scale(this.independent).drop(this.reach, slight));
  }

  /** Makes z orthogonal to the zⱼ of the dependent columns. */
  rejectNullVectors(): void {
    this.z.add(-1, this.Z, this.theta.clear().add(1, this.Zt, this.z).scale(this.dependent));
  }

  /** fᵢ = ‖u‖² and vᵢ = u */
  acceptIndependent(i: number, length: number): void {
    this.independent[i] = 1 / length ** 2;
    this.U?.setColumn(i, this.u);
    this.taken[this.count++] = i;
    this.store(i);
  }

  /** fᵢ = 1 + ‖kᵢ‖² and vᵢ = Mᵀkᵢ = −Σ vₚ·(zₚᵀzᵢ)/fₚ */
  acceptDependent(i: number): void {
    const { z, u: v, w } = this;
    w.clear().add(1, this.Z, this.theta.clear().add(1, this.Zt, z).scale(this.independent));
    v.clear().add(-1, this.A, w);
    v.add(-1, this.V, this.theta.clear().add(1, this.Zt, z).scale(this.dependent));
    this.dependent[i] = 1 / z.norm() ** 2;
    this.V.setColumn(i, v);
    this.Vt.setRow(i, v);
    this.store(i);
  }

  factors(): GrevilleFactors {
    const { independent, dependent } = this;
    return { Z: this.Z.compressed(), V: this.V.compressed(), independent, dependent };
  }

  private store(i: number): void {
    this.reach[i] = this.z.weightedNorms(this.columnNorms).largest;
    this.Z.setColumn(i, this.z);
    this.Zt.setRow(i, this.z);
  }
}
