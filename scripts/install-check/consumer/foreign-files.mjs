// Files that ginv reads but does not write, made with its own dependencies.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const require = createRequire(createRequire(import.meta.url).resolve('ginv'));

/** A MAT-file of version 7.3 is 512 bytes of header, then HDF5. */
export async function writeMat73(path, { rows, cols, data }) {
  const folders = require.resolve.paths('h5wasm');
  const entry = folders
    .map((folder) => join(folder, 'h5wasm/dist/node/hdf5_hl.js'))
    .find(existsSync);
  const h5wasm = await import(pathToFileURL(entry));
  await h5wasm.ready;
  const file = new h5wasm.File(path, 'w');
  const dataset = file.create_dataset({ name: 'A', data, shape: [cols, rows] });
  dataset.create_attribute('MATLAB_class', 'double', [], 'S6');
  file.close();
  const header = Buffer.alloc(512);
  header.write(`${'MATLAB 7.3 MAT-file'.padEnd(124)}\x00\x02IM`, 'latin1');
  writeFileSync(path, Buffer.concat([header, readFileSync(path)]));
}

export function writeWorkbook(path, rows) {
  const relationships = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const cell = (value, i, j) => `<c r="${String.fromCharCode(65 + j)}${i + 1}"><v>${value}</v></c>`;
  const row = (values, i) =>
    `<row r="${i + 1}">${values.map((v, j) => cell(v, i, j)).join('')}</row>`;
  const parts = {
    'xl/workbook.xml': `<workbook xmlns:r="${relationships}"><sheets><sheet name="A" sheetId="1" r:id="A"/></sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships><Relationship Id="A" Type="${relationships}/worksheet" Target="worksheets/sheet1.xml"/></Relationships>`,
    'xl/worksheets/sheet1.xml': `<worksheet><sheetData>${rows.map(row).join('')}</sheetData></worksheet>`,
  };
  const zip = new (require('adm-zip'))();
  for (const [name, xml] of Object.entries(parts)) zip.addFile(name, Buffer.from(xml));
  zip.writeZip(path);
}
