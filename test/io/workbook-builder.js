// Small workbooks as ECMA-376 lays them out, for the tests and the fuzzer.
const AdmZip = require('adm-zip');

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

/** A cell is a number, a string, a boolean, null, or `{ serial }` for a date. */
function cellXml(cell, address) {
  if (cell === null) return '';
  const open = `<c r="${address}"`;
  if (typeof cell === 'string') return `${open} t="inlineStr"><is><t>${cell}</t></is></c>`;
  if (typeof cell === 'boolean') return `${open} t="b"><v>${Number(cell)}</v></c>`;
  return `${open} s="${cell.serial ? 1 : 0}"><v>${cell.serial ?? cell}</v></c>`;
}

function sheetXml(rows) {
  const cells = (row, i) => row.map((cell, j) => cellXml(cell, `${'ABCDEFGH'[j]}${i + 1}`));
  const body = rows.map((row, i) => `<row r="${i + 1}">${cells(row, i).join('')}</row>`);
  return `<worksheet ${MAIN}><sheetData>${body.join('')}</sheetData></worksheet>`;
}

/** The XML of each member. `sheets` gives the rows of each sheet by its name. */
function workbookParts(sheets) {
  const each = (write) => Object.keys(sheets).map(write).join('');
  const relation = (id, type, target) =>
    `<Relationship Id="${id}" Type="${RELATIONS}/${type}" Target="${target}"/>`;
  const list = each((name, k) => `<sheet name="${name}" sheetId="${k + 1}" r:id="s${k}"/>`);
  const links = each((_, k) => relation(`s${k}`, 'worksheet', `worksheets/sheet${k}.xml`));
  return {
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATIONS}"><sheets>${list}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${links}${relation('f', 'styles', 'styles.xml')}</Relationships>`,
    'xl/styles.xml': `<styleSheet ${MAIN}><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>`,
    ...Object.fromEntries(
      Object.values(sheets).map((rows, k) => [`xl/worksheets/sheet${k}.xml`, sheetXml(rows)]),
    ),
  };
}

function zipped(parts) {
  const zip = new AdmZip();
  for (const [name, content] of Object.entries(parts)) zip.addFile(name, Buffer.from(content));
  return zip.toBuffer();
}

module.exports = { workbookParts, zipped };
