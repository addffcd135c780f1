// Text that people and other programs write, by the name of its file.
const SURVEY = 'Spring survey\n\nplot;area;"yield; dry"\nA;1,5;20\n"B";1.002,25;−31\nTotal;3;5\n';

module.exports = {
  'survey.csv': SURVEY,
  'wide.csv': Buffer.from(`\ufeff${SURVEY.replaceAll('\n', '\r\n')}`, 'utf16le'),
  'indexed.csv': 'sep=,\n,x,y\n,[m],[kg]\n0,1.5,"1,234.5"\n1,2e3,4\n,,\nSource: a survey\n',
  'long.csv': `day,x,y\n${'2024-01-02,1.25,-3\n'.repeat(520)}`,
  'typed.csv':
    '% fat,g,ok,day,price\n1.5,"a, b",TRUE,13/01/2024 1:05 PM,"$1,500"\n2,c,,1/2/2024,$-\nTotal,,,,\n',
  'kinds.csv': `x,g,day,share\n${'1.25,"a",2024-01-02,5%\n3,b,2024-01-03,NA\n'.repeat(260)}Total,,,\n`,
  'spaced.txt': '# x y\n1D3  2 # first\n\n-.5\t4\n',
  'ruled.txt': '| a | b |\n|---|---|\n| 1 | 2 |\n| 3 | 4 |\n',
  'code.m': 'A = [1 2, 3; ... % more\n 4 5 -6\n 7 8 9];\n',
  'skew.mtx': '%%MatrixMarket matrix coordinate integer skew-symmetric\n% c\n3 3 2\n2 1 4\n3 1 5\n',
  'triangle.mtx': '%%MatrixMarket matrix array real symmetric\n2 2\n1\n2\n3\n',
  'hermitian.mtx': '%%MatrixMarket matrix coordinate complex hermitian\n2 2 2\n1 1 4 0\n2 1 5 -6\n',
  'skew-array.mtx': '%%MatrixMarket matrix array complex skew-symmetric\n3 3\n1 2\n3 4\n5 6\n',
  'printed.txt': `A =\n\n${'  1.5000 + 2.0000i  (3e-1-4j)  -2i\n'.repeat(520)}`,
  'units.csv': 'k;u;v\ni;1,5+2i;-i\nj;i;(3-4i)\n',
  'complex.m': 'A = [1 + 2i, -i; 3*i 4];\n',
  'complex.json':
    '{"A":{"rows":1,"cols":1,"data":{"0":1,"1":2},"scalar":{"width":2}},"b":[{"re":1,"im":2}]}',
  'complex.oct':
    '# name: A\n# type: sparse complex matrix\n# nnz: 1\n# rows: 2\n# columns: 1\n2 1 (1,-2)\n',
  'hermitian.cha':
    'Hermitian\n3 1 1 1\ncha 2 2 2 0\n(3I2) (2I2) (4F4.1)\n 1 3 3\n 1 2\n 1.0 0.0 2.0-3.0\n',
  'triplets.json': '{"rows":2,"cols":3,"i":[1,0],"j":[0,2],"values":[1e2,-1]}',
  'mathjs.json': '{"A":{"mathjs":"DenseMatrix","size":[1,2],"data":[[1,2]]},"note":"\\"a\\""}',
  'touching.rra': `A 3 by 2 matrix
             5             1             1             2             1
RRA                        3             2             3             0
(3I1)           (3I1)           (1P,2D8.2)          (3E8.1)
F                          1             0
134
132
1.50D+00-2.5D 01
3.00-100
     1.0     2.0    -3.0
`,
  'pattern.rb': 'A pattern\n2 1 1 0\npsa 2 2 2 0\n(3I2) (2I2)\n 1 3 3\n 1 2\n',
  'free.mps': `NAME diet
OBJSENSE
 MAX
ROWS
 N cost
 G protein
 E fat
 L salt
COLUMNS
 m 'MARKER' 'INTORG'
 beans cost 2 protein 4
 m 'MARKER' 'INTEND'
 rice cost 1 fat 1 $ plain
 rice salt 0.5
RHS
 need protein 8 cost -1
RANGES
 r fat -2
BOUNDS
 UP b rice 4
 MI b beans
QUADOBJ
 rice rice 2
ENDATA
`,
  'fixed.mps': `NAME          FIXED
ROWS
 N  COST
 L  ROW 1
COLUMNS
    COL 1     COST      1.0            ROW 1     2.0
RHS
              ROW 1     4.0
BOUNDS
 LO BND       COL 1     -1.0
ENDATA
`,
};
