// Commands that draw, or arrange what is drawn. They take anything, and do nothing.
import type { Builtin, Builtins } from '../context';
import { numbl } from '../numbl/load';
import type { Tensor, Value } from '../numbl/types';
import { isText, kindOf, textOf } from '../numbl/values';

const DRAWING = `
  animatedline annotation bar3 bar3h boxchart boxplot colorbar comet comet3 compass contour
  contour3 contourf contourslice errorbar exportgraphics ezcontour ezcontourf ezmesh ezmeshc
  ezplot ezplot3 ezpolar ezsurf ezsurfc fcontour feather figure fill fill3 fimplicit fmesh fplot
  fplot3 fsurf gplot gscatter heatmap histogram histogram2 image imagesc imshow legend line mesh
  meshc meshz patch pcolor pie pie3 plot3 plotmatrix plotyy polar polarplot polarscatter print
  quiver quiver3 rectangle refline ribbon saveas savefig scatter scatter3 slice spy stem3
  streamline subplot surf surface surfc surfl text title trimesh triplot trisurf waterfall xlabel
  xline ylabel yline zlabel zplane`.trim();

const ARRANGING = `
  addpoints alpha axes box cameratoolbar camlight campos camproj camup camva camzoom cla clabel
  clf close colororder daspect datacursormode datetick drawnow findall findobj gca gcf gco
  getframe graphics_toolkit grid groot hidden hold light lighting linkaxes material movegui movie
  newplot nexttile orient pan pbaspect refresh refreshdata rotate3d set sgtitle shading shg
  subtitle suptitle tiledlayout uicontrol view waitbar xtickangle xtickformat xticklabels xticks
  ytickangle ytickformat yticklabels yticks yyaxis zoom zticklabels zticks`.trim();

/** They give a handle for each line. */
const LINES = 'area bar barh loglog plot semilogx semilogy stairs stem';

/** Every graphics object. It is a number, as in Octave, so that it goes into arrays. */
const HANDLE = 1 + 2 ** -30;

export function isHandle(value: Value): boolean {
  return value === HANDLE || (kindOf(value) === 'tensor' && (value as Tensor).data[0] === HANDLE);
}

const row = (...entries: number[]): Value =>
  numbl.RTV.tensor(Float64Array.from(entries), [1, entries.length]);
const filled = (value: number, rows: number, cols: number): Value =>
  rows * cols === 1
    ? value
    : numbl.RTV.tensor(new Float64Array(rows * cols).fill(value), [rows, cols]);

/** Something of the shape that a script may go on to compute with. */
export function property(name: string): Value {
  if (/(lim|tick|papersize)$/i.test(name)) return row(0, 1);
  if (/(position|screensize|inset|extent)$/i.test(name)) return row(0, 0, 1, 1);
  if (/^color(order|map)$/i.test(name)) return filled(0, 256, 3);
  return /color$/i.test(name) ? row(0, 0, 0) : HANDLE;
}

/** A command whose outputs, if they are asked for, are `output`. */
function giving(output: (args: Value[]) => Value): Builtin {
  return (args, nargout) => {
    const outputs = Array.from({ length: nargout }, () => output(args));
    return nargout > 1 ? outputs : outputs[0];
  };
}

function drawing(builtin: Builtin): Builtin {
  return (args, nargout, context) => {
    context.noteOnce('plot commands draw nothing here.');
    return builtin(args, nargout, context);
  };
}

/** The data comes as pairs of x and y, up to the first name of a property. */
function countLines(args: Value[]): number {
  const end = args.findIndex((arg) => isText(arg) && /^[a-z]{5,}$/i.test(textOf(arg)));
  const widths = args
    .slice(0, end < 0 ? undefined : end)
    .filter((arg): arg is Tensor => kindOf(arg) === 'tensor')
    .map(({ shape: [rows, cols] }) => (rows === 1 ? 1 : cols));
  const pairs = widths.flatMap((width, k) => (k % 2 ? [] : [Math.max(width, widths[k + 1] ?? 1)]));
  return pairs.reduce((sum, count) => sum + count, 0) || 1;
}

const all = (names: string, builtin: Builtin): Builtins =>
  Object.fromEntries(names.split(/\s+/).map((name) => [name, builtin]));

const handle = giving(() => HANDLE);

export const PLOTS: Builtins = {
  ...all(DRAWING, drawing(handle)),
  ...all(LINES, drawing(giving((args) => filled(HANDLE, countLines(args), 1)))),
  ...all(ARRANGING, handle),
  ...all(
    'xlim ylim zlim caxis clim',
    giving(() => property('lim')),
  ),
  ...all(
    'colormap lines turbo',
    giving(([n]) => filled(0, typeof n === 'number' ? n : 256, 3)),
  ),
  axis: giving(() => row(0, 1, 0, 1)),
  get: giving(([, name]) => (isText(name) ? property(textOf(name)) : HANDLE)),
  gobjects: (args, nargout, context) => context.builtin('zeros', args, nargout),
  delete: (args, nargout, context) =>
    isHandle(args[0]) ? undefined : context.builtin('delete', args, nargout),
};
