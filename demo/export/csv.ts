/** Text, or a number with how many decimals to write. */
export type Cell = string | { readonly number: number; readonly decimals: number };

/** Spreadsheets run what starts like this as a formula, some after skipping spaces. */
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;

/** CSV as spreadsheets in `locale` read it: where the comma is the decimal mark, with semicolons. */
export function toCsv(rows: readonly (readonly Cell[])[], locale: string): string {
  const decimalComma = (1.5).toLocaleString(locale).includes(',');
  const write = (cell: Cell): string => {
    if (typeof cell !== 'string') {
      return cell.number.toFixed(cell.decimals).replace('.', decimalComma ? ',' : '.');
    }
    const text = FORMULA.test(cell) ? `'${cell}` : cell;
    return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  const lines = rows.map((row) => row.map(write).join(decimalComma ? ';' : ',') + '\r\n');
  // Without the byte-order mark Excel assumes a legacy code page, and garbles accents.
  return '\ufeff' + lines.join('');
}
