import { gzipSync } from 'node:zlib';
import { readMatrix, readTable } from '../../lib/io/files';
import { expectRefusal, rowsOf, scratch } from './support';

const { file } = scratch();
const read = (content, options?) => rowsOf(readMatrix(file('A.csv', content), options));
const CLEAN = '1.5,-2\n3,4e2\n';

test.each([
  'ERROR 2013 (HY000): Lost connection to MySQL server during query',
  'psql: error: connection to server was lost',
  'Traceback (most recent call last):\n  File "export.py"\nMemoryError',
  'java.sql.SQLException: timed out',
  'Killed',
])('refuses a table that ends in %j', (message) => {
  expectRefusal(() => read(`x,y\n${CLEAN}${message}\n`), 'ERR_PARSE', /line 4.*error message/);
});

test.each(['Standard error: 0.3', 'StdError: 0.3', 'Errors are one sigma'])(
  'takes %j for a remark',
  (remark) => {
    expect(read(`x,y\n${CLEAN}${remark}\n`)).toHaveLength(2);
  },
);

test.each([
  ['commas', CLEAN],
  ['semicolons', '1.5;-2\n3;400'],
  ['tabs', '1.5\t-2\n3\t400\n'],
  ['aligned columns', '   1.5    -2  \n \n   3\t4D2\n'],
  ['spaces after commas', '1.5, -2\n3,\t"400"\n'],
  ['CRLF and blank lines', '\r\n1.5,-2\r\n\r\n3,400\r\n\r\n'],
  ['CR', 'a,b\r1.5,-2\r3,400\r'],
  ['quotes', '"1.5","-2"\n"3","400"\n'],
  ['trailing separators', '1.5,-2,\n3,400,\n,,\n'],
  ['a typographic minus', '1.5,−2\n3,400\n'],
  ['a header', 'x1,"weight; in, kg"\n' + CLEAN],
  ['a title above a header', 'Survey\n\nx,y\n' + CLEAN],
  ['a header with spaces', 'height (m)  mass (kg)\n1.5 -2\n3 400\n'],
  ['a header in a code page', Buffer.from('Größe,°C\n' + CLEAN, 'latin1')],
  ['comments', '# a,"b\n1.5,-2\n% c,"d\n3,400\n'],
  ['a byte-order mark', '\ufeff' + CLEAN],
  ['UTF-16', Buffer.from('\ufeff' + CLEAN, 'utf16le')],
  ['big-endian UTF-16 without a mark', Buffer.from(CLEAN, 'utf16le').swap16()],
  ['gzip', gzipSync(CLEAN)],
])('reads a table with %s', (_, content) => {
  expect(read(content)).toEqual([
    [1.5, -2],
    [3, 400],
  ]);
});

test('reads a single column or row', () => {
  expect(read('y\n1\n2\n')).toEqual([[1], [2]]);
  expect(read('1 2')).toEqual([[1, 2]]);
});

function readWithNotes(content, options?) {
  const notes = [];
  const onNote = (note) => notes.push(note.slice(file('A.csv').length + 2));
  const { matrix, ...names } = readTable(file('A.csv', content), { ...options, onNote });
  return { rows: matrix.toArray(), ...names, notes: notes.join('\n') };
}

// prettier-ignore
test.each([
  ['decimal commas', 'x;y\n1,5;-2\n3;400\n', /comma as the decimal mark, from "1,5"/],
  ['quoted decimal commas', 'x,y\n"1,5",-2\n3,400\n', /decimal mark/],
  ['decimal commas between spaces', 'x y\n1,5 -2,0\n3,0 400,0\n', /decimal mark/],
  ["Excel's sep line", 'sep=:\r\nx:y\r\n1.5:-2\r\n3:400\r\n', /line 1, which names the delimiter/],
  ['a title with digits', '2024 survey; part 2\n\nx,y\n' + CLEAN, /line 1 as a title/],
  ['a padded title', 'Survey,\n,\nx,y\n' + CLEAN, /line 1 as a title/],
  ['export details', 'Exported,2024-03-01\nRows,2\n\nx,y\n' + CLEAN, /line 2 as a title: "Rows,2"/],
  ['a title above spaces', 'Run 7\nx y\n1.5 -2\n3 400\n', /line 1 as a title/],
  ['group names', 'Size,\nx,y\n' + CLEAN, /line 2 as a header/],
  ['units', 'x,y\ncm,[kg]\n' + CLEAN, /line 1 as a header/],
  ["NumPy's header", '# x,y\n' + CLEAN, /comments on line 1/],
  ['a bare #', '#x,y\n1.5,-2 # checked\n#later\n3,400\n', /comments on lines 2, 3/],
  ['margins', ',,\n,x,y\n,1.5,-2\n,3,400\n', /empty column 1/],
  ['totals', 'x,y\n' + CLEAN + 'Total,398\n', /line 4 as totals/],
  ['notes', 'x,y\n' + CLEAN + '\nSource: survey, 2024\nNot checked\n', /line 5 as a footer[^]*line 6/],
  ['notes below spaces', 'x y\n1.5 -2\n3 400\nn = 2\n', /line 4 as a footer/],
  ['two files joined', 'x,y\n1.5,-2\n\ufeffx,y\n3,400\n', /header again on line 3/],
  ['Markdown', '```\n| x | y |\n|---|--:|\n| 1.5 | -2 |\n| 3 | 400 |\n```\n', /line 2 as a header/],
  ['mixed line ends', 'x,y\r\r\n1.5,-2\r3,400\n\x1a', /line 4 as a footer/],
])('reads a table with %s, and says so', (_, content, note) => {
  expect(readWithNotes(content)).toEqual({
    rows: [[1.5, -2], [3, 400]],
    columnNames: ['x', 'y'],
    notes: expect.stringMatching(note),
  });
});

// prettier-ignore
test.each([
  ['names', 'who,x,y\nann,1.5,-2\nbob,3,400\n', ['ann', 'bob']],
  ['quoted names', 'who,x,y\n"a, ""b""",1.5,-2\n"c\nd" ,3,400\n', ['a, "b"', 'c\nd']],
  ['dates', 'day;x;y\n01.03.2024;1,5;-2\n02.03.2024;3;400\n', ['01.03.2024', '02.03.2024']],
  ['times', 't,x,y\n2024-03-01 12:00,1.5,-2\n2024-03-01 12:30,3,400\n', ['2024-03-01 12:00', '2024-03-01 12:30']],
  ["pandas' index", ',x,y\n0,1.5,-2\n1,3,400\n', ['0', '1']],
  ["R's write.csv", '"","x","y"\n"1",1.5,-2\n"2",3,400\n', ['1', '2']],
  ["R's write.csv2", '"";"x";"y"\n"1";1,5;-2\n"2";3;400\n', ['1', '2']],
  ["R's write.table", '"x" "y"\n"1" 1.5 -2\n"2" 3 400\n', ['1', '2']],
  ["R's write.table with tabs", 'x\ty\nSmith, J\t1.5\t-2\nb\t3\t400\n', ['Smith, J', 'b']],
  ['names and totals', 'who,x,y\nann,1.5,-2\nbob,3,400\nTotal,4.5,398\n', ['ann', 'bob']],
])('takes row labels from %s', (_, content, rowLabels) => {
  expect(readWithNotes(content)).toEqual({
    rows: [[1.5, -2], [3, 400]],
    columnNames: ['x', 'y'],
    rowLabels,
    notes: expect.stringMatching(/column 1 as row labels/),
  });
});

// prettier-ignore
test.each([
  ['a,1\nb,2\n', {}, [[1], [2]]],
  [',0,1\n0,5,6\n1,7,8\n', {}, [[5, 6], [7, 8]]],
  [',2019,2020\na,5,6\n', {}, [[5, 6]]],
  ['dose,10mg,20mg\n1,2,3\n', {}, [[1, 2, 3]]],
  ['   a  b\n0  5  6\n1  7  8\n2  9  9\n', {}, [[5, 6], [7, 8], [9, 9]]],
  ['Survey\n1.5,2\n', {}, [[1.5, 2]]],
  ['[m],[1/s]\n1,2\n', {}, [[1, 2]]],
  ['1 2\t3\n', {}, [[1, 2, 3]]],
  ['"1,234.5","2,000"\n', {}, [[1234.5, 2000]]],
  ['"1,234",2.5\n', {}, [[1234, 2.5]]],
  ['1.234,5;2.000\n', {}, [[1234.5, 2000]]],
  ['1,234;2,5\n', {}, [[1.234, 2.5]]],
  ['1.234;2\n', {}, [[1.234, 2]]],
  ["1 234,5;1\u00a0000;2'000\n", {}, [[1234.5, 1000, 2000]]],
  ['[1 2; 3 4]', {}, [[1, 2], [3, 4]]],
  ['[1, 2, 3]', {}, [[1, 2, 3]]],
  ['% made up\nA = [\n  1, ...\n  -2; % first\n  3 4,\n];\n', {}, [[1, -2], [3, 4]]],
  ['1,234;5\n', { decimal: ',' }, [[1.234, 5]]],
  ['1,234;5\n', { decimal: '.' }, [[1234, 5]]],
  ['1,25\n2,05\n', { decimal: ',' }, [[1.25], [2.05]]],
  ['1,25\n2,05\n', { delimiter: ',' }, [[1, 25], [2, 5]]],
  ['y\n1,234\n5\n', { decimal: '.' }, [[1234], [5]]],
  ['y\n1 234,5\n', { decimal: ',' }, [[1234.5]]],
  ['x,y\n1,234\n', { decimal: '.' }, [[1, 234]]],
  ['1\t\t3\n', { delimiter: 'space' }, [[1, 3]]],
  ['2019,2020\n1,2\n', { header: true }, [[1, 2]]],
  ['Sales\nwho,2019,2020\na,1,2\n', { header: true }, [[1, 2]]],
  ['a,2019,2020\nb,1,2\n', { header: false }, [[2019, 2020], [1, 2]]],
  ['id,x\n7,1\n8,2\n', { rowLabels: true }, [[1], [2]]],
  [',x\n7,1\n', { rowLabels: false }, [[7, 1]]],
  ['2 2\n"\n1,2\n', { skip: 2 }, [[1, 2]]],
  ['1,2\n3,4\n4,6\n\n', { footer: 1 }, [[1, 2], [3, 4]]],
  ['a,1\ntotal,1\n', { footer: 0 }, [[1], [1]]],
  ['a,1\ntotal,1\nb,2\n', {}, [[1], [1], [2]]],
  ['x,y\nNA,1\n2,\n#DIV/0!,NaN\n', { missing: -1 }, [[-1, 1], [2, -1], [-1, -1]]],
  ['who,x,y\na,NA,NA\nb,1,2\nc,,\n', { missing: 0 }, [[0, 0], [1, 2], [0, 0]]],
  ['x,y\n1,\n2,3\n', { missing: 'drop' }, [[2, 3]]],
  ['x,kind,y,note\n1,"a,b",2,\n3,c,4,x\n', { columns: ['Y', 0] }, [[2, 1], [4, 3]]],
])('reads %j with %j', (content, options, rows) => expect(read(content, options)).toEqual(rows));

test('decodes names', () => {
  const western = readWithNotes(Buffer.from('Gr\xf6\xdfe,\x80\n1,\x962\n', 'latin1'));
  expect(western).toMatchObject({ rows: [[1, -2]], columnNames: ['Größe', '€'] });
  expect(western.notes).toMatch(/Windows-1252.*--encoding/);
  const japanese = Buffer.from('\x95\x5c,y\n1,2\n', 'latin1');
  expect(readWithNotes(japanese, { encoding: 'shift_jis' }).columnNames).toEqual(['表', 'y']);
});

test('tells what it skipped', () => {
  expect(readWithNotes('# note\nx,y\n1,2\n,\n3,4\n').notes.split('\n')).toEqual([
    'skipped comments on line 1',
    'skipped empty cells on line 4',
  ]);
});

test.each([
  ['1,2\n' + 'NA,4\n'.repeat(7), { missing: 'drop' }, /dropped 7 rows .* 2, 3, 4, 5, 6 and 2 more/],
  ['1,\n3,4\n', { missing: 0 }, /missing values as 0 on line 1/],
  ['1,234\n2,345\n', {}, /"1,234" as 2 numbers.*--decimal/],
  ['0,1,2\n5,6,7\n', {}, /line 1 as data.*--header/],
])('has a note on %j with %j', (content, options, note) => {
  expect(readWithNotes(content, options).notes).toMatch(note);
});

test.each([
  ['1,2\n3\n', /line 2, cell 2: expected 2 numbers/],
  ['1,2\n\n3,4,5\n', /line 3, cell 3/],
  ['1,\n3,4\n', /line 1, cell 2: .*nothing.*--missing/],
  ['1,,3\n', /line 1, cell 2: .*nothing/],
  ['1\t\t3\n', /line 1, cell 2: .*nothing/],
  ['1\n""\n3\n', /line 2, cell 1: .*nothing/],
  ['x,y\n1,\n2,\n', /line 2, cell 2 \("y"\): .*nothing/],
  [',1,2\n3,4,5\n', /line 1, cell 1: .*--missing.*--header/],
  ['1,x\n3,4\n', /line 1, cell 2: .*"x"/],
  ['1,2\nx,y\n3,4\n', /line 2, cell 1/],
  ['1,2\n3,4\nx,y\n', /line 3, cell 1.*--footer/],
  ['1\n2\nx\n', /line 3, cell 1/],
  ['a,1,2\nb,x,y\nc,3,4\n', /line 2, cell 2/],
  ['who,x\na,about 5\nb,2\n', /line 2, cell 2/],
  ['who,x,y\na,1,\nb,NA,NA\nc,1,2\n', /line 2, cell 3/],
  ['who,x,y\na,1,2\nb,NA,NA\n', /line 3, cell 2/],
  ['who,x,y\na,1,2\nb,3', /line 3, cell 3/],
  ['x,kind\n1,a\n', /line 2, cell 2 \("kind"\).*--columns/],
  ['NA,NA\n3,4\n', /line 1, cell 1/],
  ['#N/A,2\n3,4\n', /line 1, cell 1/],
  ['$1,2\n€3,4\n', /line 2, cell 1.*above are in \$/],
  ['5%,2\n3,4\n', /line 2, cell 1.*above are in %/],
  ['1 kg,2\n3 kg,4\n', /line 1, cell 1.*--row-labels \(rowLabels: true\)/],
  ['１\n2\n', /line 1, cell 1/],
  ['0x10,2\n', /line 1, cell 1/],
  ['"1,234",5\n', /line 1, cell 1: .*may be 1234 or 1.234.*--decimal , \(decimal: ','\)/],
  ['1.234;2,5\n', /line 1, cell 1: .*may be 1.234 or 1234/],
  ['1,5;2.5\n', /line 1, cell 2: .*other cells have a decimal comma/],
  ['1 200;3 400\n', /line 1, cell 1: .*one number or several/],
  ['3\n1,2\n3,4\n', /line 2, cell 1: .*one number or several/],
  ['1,25\n2,05\n', /line 2, cell 2: "2,05" may be one number or two.*--decimal/],
  ['y\n1,5\n2,5\n', /line 1: "1,5" on line 2 may be one number or 2.*--decimal.*--skip 1/],
  ['a,b\n1,5,2,5\n', /line 1: expected a name for each/],
  ['a,b\n1,5,2\n2,5,3\n3,5,4\n', /line 1: expected a name for each.*--row-labels/],
  ['who,2019,2020\na,1,2\n', /line 1: the years.*--no-header/],
  ['a,1\nb,3\nmean,5\n', /line 3: .*--footer 0.*--footer 1/],
  ['a,1\nb,3\n,4\n', /line 3: ",4" may be data or sum it up/],
  ['1,2\n3,"4\n5,6\n', /line 2: a quote is never closed/],
  ["[1 2; 3 4]'", /line 1: expected nothing after the \]/],
  ['[1 2\n3 4', /line 2: expected a closing \]/],
  ['[1 2; 3]', /line 1, cell 2/],
  ['x,y\n', /no rows of numbers/],
])('refuses %j', (content, message) => expectRefusal(() => read(content), 'ERR_PARSE', message));

test.each([
  ['x,y\n1,2\n', { columns: ['z'] }, 'ERR_OPTION', /no column is named "z"; there are "x", "y"/],
  ['x,x\n1,2\n', { columns: ['x'] }, 'ERR_OPTION', /several columns/],
  ['x,y\n1,2\n', { columns: ['x', 0] }, 'ERR_OPTION', /each column once/],
  ['1,2\n', { columns: ['x'] }, 'ERR_OPTION', /no header; --header/],
  ['1,2\n', { columns: [2] }, 'ERR_OPTION', /2 columns/],
  ['1,2\n', { columns: [] }, 'ERR_OPTION', /options\.columns/],
  ['1,2\n', { delimiter: '.' }, 'ERR_OPTION', /options\.delimiter/],
  ['1,2\n', { encoding: 'klingon' }, 'ERR_OPTION', /options\.encoding/],
  ['1,2\n', { missing: NaN }, 'ERR_OPTION', /options\.missing/],
  ['1.5;2\n', { decimal: ',' }, 'ERR_PARSE', /given as a comma/],
  ['1,2\n3\n', { missing: 0 }, 'ERR_PARSE', /line 2, cell 2/],
  ['1,2\n3,true\n', { missing: 0 }, 'ERR_PARSE', /line 2, cell 2/],
  ['1,2\n3,Inf\n', { missing: 0 }, 'ERR_NOT_FINITE', /line 2, cell 2/],
  ['1,NA\n', { missing: 'drop' }, 'ERR_PARSE', /every row/],
])('refuses %j with %j', (content, options, code, message) => {
  expectRefusal(() => read(content, options), code, message);
});

test.each(['NaN,nan\n1,2\n', '-Inf\n1\n', '1e999\n'])('refuses %j as not finite', (content) => {
  expectRefusal(() => read(content), 'ERR_NOT_FINITE', /line 1, cell 1/);
});

test('does not take other formats for tables', () => {
  const path = file('A.mtx', '%%MatrixMarket matrix array real general\n1 1\n5\n');
  expectRefusal(() => readTable(path), 'ERR_UNSUPPORTED', /not a table but Matrix Market/);
  expectRefusal(() => readMatrix(path, { columns: [0] }), 'ERR_OPTION', /not a table/);
  expectRefusal(
    () => read('NAME a\nROWS\n N cost\nCOLUMNS\n x cost 1\n'),
    'ERR_UNSUPPORTED',
    /readMps/,
  );
});

test('tells of blank lines in a lone column, which is how its empty cells are saved', () => {
  const notes: string[] = [];
  const path = file('gaps.csv', 'y\n\n1\n\n3\n4\n\n');
  expect(rowsOf(readMatrix(path, { onNote: (note) => notes.push(note) }))).toEqual([[1], [3], [4]]);
  expect(notes.at(-1)).toMatch(/may be missing values, above line 5$/);
});
