import type { Operand } from '../../core/operand';
import type { ToleranceChoice } from '../../direct/decomposition/tolerance';
import { inUnits, type UnitOptions } from '../../solve/units';
import type { Chart } from './chart';
import { singularValueChart } from './singular-values';
import { cutSpectrum } from './spectrum';

export { balanceChart, regularizedSpectrumChart } from './balance';
export { toSvg } from './chart';
export { convergenceChart } from './convergence';
export { fitChart } from './fit';
export { patternChart } from './pattern';

/** The singular values that decide the rank of A under these options, and their cut. */
export function spectrumChart(A: Operand, options: ToleranceChoice & UnitOptions = {}): Chart {
  const { S } = inUnits(A, options);
  const chart = singularValueChart(cutSpectrum(S, options));
  return S === A ? chart : { ...chart, title: 'Scaled singular values of' };
}
