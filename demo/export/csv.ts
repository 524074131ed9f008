/** Text, or a number with how many decimals to write. */
export type Cell = string | { readonly number: number; readonly decimals: number };

/** Spreadsheets run what starts like this as a formula, some after skipping spaces. */
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;

/** A file starts with this. Without it Excel assumes a legacy code page, and garbles accents. */
export const BYTE_ORDER_MARK = '\ufeff';

/** CSV as spreadsheets in `locale` read it: where the comma is the decimal mark, with semicolons. */
export function toCsv(rows: readonly (readonly Cell[])[], locale: string | undefined): string {
  const decimalComma = hasDecimalComma(locale);
  const write = (cell: Cell): string => {
    if (typeof cell !== 'string') {
      return cell.number.toFixed(cell.decimals).replace('.', decimalComma ? ',' : '.');
    }
    const text = FORMULA.test(cell) ? `'${cell}` : cell;
    return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return rows.map((row) => row.map(write).join(decimalComma ? ';' : ',') + '\r\n').join('');
}

/** Browsers pass on system names that Intl refuses, such as `de_DE.UTF-8`, `en-US@posix` and `C`. */
function hasDecimalComma(locale = ''): boolean {
  const tag = locale.replace(/[.@].*/, '').replaceAll('_', '-');
  for (const candidate of [tag, tag.replace(/-.*/, '')]) {
    try {
      const [known] = Intl.NumberFormat.supportedLocalesOf(candidate);
      if (known) return (1.5).toLocaleString(known).includes(',');
    } catch {
      // This is no language tag, but its first part may be one.
    }
  }
  return false;
}
