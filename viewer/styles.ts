const LIGHT = `color-scheme: light; --back: #fff; --raised: #f4f6f9; --line: #d5dbe3; --text: #1b222c; --muted: #5a6675;
  --chosen: #dcebfc; --error: #c2262e; --warn: #915a00; --info: #0b6bcb; --warn-bar: #e9a820; --info-bar: #74aee9;`;
const DARK = `color-scheme: dark; --back: #1a2029; --raised: #12171e; --line: #333e4d; --text: #e4e9f0; --muted: #9aa7b8;
  --chosen: #223a57; --error: #ff8086; --warn: #f0b54a; --info: #6db3ff; --warn-bar: #f0b54a; --info-bar: #3f76b3;`;

const CSS = `
:host { display: block; height: 32rem; container-type: inline-size; }
:host([hidden]), [hidden] { display: none !important; }
* { box-sizing: border-box; }
.frame {
  ${LIGHT} --row: 24px; --mono: 12.5px/18px ui-monospace, SFMono-Regular, Menlo, Consolas, monospace;
  display: flex; flex-direction: column; height: 100%; overflow: hidden; direction: ltr; text-align: left;
  border: 1px solid var(--line); border-radius: 11px; background: var(--back); color: var(--text);
  font: 14px/20px system-ui, sans-serif;
}
@media (prefers-color-scheme: dark) { :host(:not([theme="light"])) .frame { ${DARK} } }
:host([theme="dark"]) .frame { ${DARK} }
:focus-visible { outline: 2px solid var(--info); outline-offset: -2px; }
.error { --tone: var(--error); --bar: var(--error); }
.warn { --tone: var(--warn); --bar: var(--warn-bar); }
.info { --tone: var(--info); --bar: var(--info-bar); }
.debug { --tone: var(--muted); --bar: var(--line); }
.level { color: var(--tone); font-weight: 700; }
.time, span.logger, .hint, .key, .count, .axis, .notice { color: var(--muted); }

.toolbar, .filters, .actions { display: flex; align-items: center; gap: 8px; }
.toolbar { flex-wrap: wrap; padding: 10px 12px; }
.filters { flex: 100 1 380px; min-width: 0; }
.filters.ids { flex: 40 1 200px; }
.actions { flex: 1 0 auto; }
.count { flex: 1; padding: 0 4px; white-space: nowrap; font-variant-numeric: tabular-nums; }
button, input, select {
  height: 32px; padding: 0 10px; border: 1px solid var(--line); border-radius: 7px;
  background: var(--raised); color: inherit; font: inherit;
}
input { flex: 1; width: 0; }
input.search { flex: 2; }
::placeholder { color: var(--muted); opacity: 1; }
button:enabled { cursor: pointer; }
button:enabled:hover { border-color: var(--info); }
button:disabled { opacity: 0.5; }
button.asking, button.asking:enabled:hover { border-color: var(--error); color: var(--error); }

.histogram { padding: 0 12px 4px; border-bottom: 1px solid var(--line); }
.bars { display: flex; gap: 2px; height: 40px; border-bottom: 1px solid var(--line); }
.bar { display: flex; flex: 1; flex-direction: column; justify-content: end; }
.bar:not([title=""]):hover { background: var(--chosen); cursor: pointer; }
.bar i { background: var(--bar); forced-color-adjust: none; }
.bar .error, .bar .warn { flex-shrink: 0; }
.axis { display: flex; justify-content: space-between; height: 20px; font-size: 11.5px; }

.notice { margin: 0; padding: 24px 12px; text-align: center; }
.notice:empty { padding: 0; }
.list { flex: 1 1 0; min-height: calc(2 * var(--row)); overflow: hidden auto; overflow-anchor: none; font: var(--mono); }
.extent { position: relative; overflow: clip; }
.gauge, .window { position: absolute; width: 100%; }
.gauge, .row { height: var(--row); }
.row {
  display: grid; grid-template-columns: 12ch 6ch minmax(8ch, 18%) minmax(0, 1fr); align-content: center; gap: 0 10px;
  padding: 0 12px 0 9px; border-left: 3px solid transparent; cursor: pointer;
}
.row > * { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.row.error, .row.warn { border-left-color: var(--bar); }
.row:hover { background: var(--raised); }
.row[aria-selected="true"] { background: var(--chosen); outline: 1px solid transparent; }
.hint { margin-left: 1.5ch; }

.details {
  flex: 0 1 auto; max-height: 45%; padding: 10px 12px; overflow: auto; overflow-wrap: anywhere;
  border-top: 1px solid var(--line); background: var(--raised); font: var(--mono);
}
.details > button { position: sticky; top: 0; float: right; margin-left: 8px; background: var(--back); font: 13px system-ui, sans-serif; }
.heading { display: flex; flex-wrap: wrap; gap: 0 10px; }
.whole-message { margin: 4px 0 8px; font-weight: 700; }
.whole-message, .member { white-space: pre-wrap; }
.member > .key::after { content: ": "; }
.block > :last-child { display: block; padding-left: 2ch; }
.members { margin-left: 3px; padding-left: 12px; border-left: 1px solid var(--line); }
summary { width: fit-content; cursor: pointer; }

@container (max-width: 560px) {
  .list { --row: 44px; }
  .row { grid-template-columns: 12ch 6ch minmax(0, 1fr); border-bottom: 1px solid var(--raised); }
  .text { grid-column: 1 / -1; }
  .bars { gap: 1px; height: 28px; }
  button, input, select { height: 38px; }
  /* iOS zooms in on a field whose text is smaller. */
  input, select { padding: 0 6px; font-size: 16px; }
  input.search { flex: 1.2; }
}`;

let sheet: CSSStyleSheet | undefined;

/** A constructed sheet, which `style-src` allows where it forbids a `<style>` element. */
export function styleSheet(): CSSStyleSheet {
  if (!sheet) (sheet = new CSSStyleSheet()).replaceSync(CSS);
  return sheet;
}
