// Sorts and filters the table of everyone. Without this script the table is whole, by name.
"use strict";

const table = document.querySelector("#everyone table");
const headings = [...table.tHead.rows[0].cells];
const rows = [...table.tBodies[0].rows];
const [search, kind, column, shown] = ["search", "kind", "column", "shown"].map(
  (id) => document.getElementById(id),
);

// Without case and accents, so that "zoe" finds Zoë.
const folded = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

function filter() {
  const words = folded(search.value).split(/[\s,]+/);
  const has = (list, wanted) => !wanted || list.split(" ").includes(wanted);
  for (const row of rows) {
    const text = folded(row.dataset.search);
    row.hidden = !(
      words.every((word) => text.includes(word)) &&
      has(row.dataset.kinds, kind.value) &&
      has(row.dataset.lost, column.value)
    );
  }
  shown.textContent = `${rows.filter((row) => !row.hidden).length} of ${rows.length} shown`;
}

// A cell sorts by its data-value if it has one, and otherwise by its text. Empty ones come last.
function sortBy(heading) {
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  const byText = new Intl.Collator(undefined, { numeric: true }).compare;
  const compare = heading.classList.contains("number") ? (a, b) => a - b : byText;
  const keyed = rows.map((row) => {
    const cell = row.cells[heading.cellIndex];
    return { row, key: cell.dataset.value ?? cell.textContent.trim() };
  });
  keyed.sort((a, b) => (a.key && b.key ? sign * compare(a.key, b.key) : !a.key - !b.key));
  table.tBodies[0].replaceChildren(...keyed.map(({ row }) => row));
  for (const other of headings) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
}

for (const heading of headings) {
  const button = document.createElement("button");
  button.append(...heading.childNodes);
  heading.append(button);
  heading.addEventListener("click", () => sortBy(heading));
}
const filters = document.getElementById("filters");
filters.addEventListener("input", filter);
filters.hidden = false;
// A browser fills the fields in again when one comes back from a student's page.
addEventListener("pageshow", filter);
