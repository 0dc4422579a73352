// The contents, the search, and the subjects behind a count. Data reaches the page only as text.
"use strict";

const MOST_SUBJECTS_FOUND = 30;
const LONGEST_UNBROKEN = 34;

function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  for (const child of children.flat()) node.append(child ?? "");
  return node;
}

function tableRow(cells, tag = "td") {
  const style = (cell) => (cell?.length > LONGEST_UNBROKEN ? {} : { class: "short" });
  return element("tr", {}, cells.map((cell) => element(tag, style(cell), cell)));
}

function table(headings, rows) {
  const head = element("thead", {}, tableRow(headings, "th"));
  const body = element("tbody", {}, rows.map((cells) => tableRow(cells)));
  return element("div", { class: "grid" }, element("table", { class: "lines" }, head, body));
}

// A page opened from a folder may not fetch, so each data file is a script that calls `received`.
const loads = new Map();
const awaited = new Map();

function load(name) {
  if (!loads.has(name)) {
    loads.set(name, new Promise((resolve, reject) => {
      awaited.set(name, resolve);
      const script = element("script", { src: `data/${name}.js` });
      script.onerror = () => reject(new Error(`data/${name}.js is missing`));
      document.head.append(script);
    }));
  }
  return loads.get(name);
}

function received(name, items) {
  awaited.get(name)(items);
}

function hashText() {
  try {
    return decodeURIComponent(location.hash.slice(1));
  } catch {
    return location.hash.slice(1);
  }
}

function searchWords(input) {
  return input.value.toLowerCase().split(/\s+/).filter(Boolean);
}

function holdsAll(text, words) {
  const lower = text.toLowerCase();
  return words.every((word) => lower.includes(word));
}

const profileNumbers = new Map(STUDY.subjects.slice(0, STUDY.profiles).map(([id], number) => [id, number]));

function subjectLink(id) {
  return profileNumbers.has(id) ? element("a", { href: `subject.html#${encodeURIComponent(id)}` }, id) : id;
}

function subjectTable(subjects) {
  const rows = subjects.map(([id, ...rest]) => [subjectLink(id), ...rest]);
  return table(["Subject", "Planned arm", "Age", "Sex", "Site"], rows);
}

function isOpen(output) {
  return location.pathname.endsWith(`/${output.file}.html`);
}

function outputLink(output, term) {
  const link = element("a", { href: `${output.file}.html` }, element("span", { class: "number" }, output.name), output.title);
  if (term) link.append(element("span", { class: "quiet" }, term));
  if (isOpen(output)) link.setAttribute("aria-current", "page");
  return link;
}

function wholeContents() {
  const sections = STUDY.sections.map(({ title, outputs }) => {
    const links = outputs.map((output) => outputLink(output));
    return element("details", outputs.some(isOpen) ? { open: "" } : {}, element("summary", {}, title), links);
  });
  if (STUDY.hasSites) sections.push(element("a", { href: "sites.html" }, "Sites"));
  if (STUDY.profiles) sections.push(element("a", { href: "subject.html" }, "Subject profiles"));
  return sections;
}

function searchResults(words) {
  const [byTitle, byTerm] = [[], []];
  for (const output of STUDY.sections.flatMap((section) => section.outputs)) {
    const about = `${output.name} ${output.title} ${output.keys}`;
    const term = output.words.find((word) => holdsAll(`${about} ${word}`, words));
    if (holdsAll(about, words)) byTitle.push(outputLink(output));
    else if (term) byTerm.push(outputLink(output, term));
  }
  const subjects = [...profileNumbers.keys()].filter((id) => holdsAll(id, words));
  const found = [...byTitle, ...byTerm, ...subjects.slice(0, MOST_SUBJECTS_FOUND).map(subjectLink)];
  if (subjects.length > MOST_SUBJECTS_FOUND) {
    found.push(element("p", { class: "quiet" }, `and ${subjects.length - MOST_SUBJECTS_FOUND} more subjects`));
  }
  return found.length ? found : [element("p", { class: "quiet" }, "Nothing matches.")];
}

function showContents() {
  const words = searchWords(document.getElementById("search"));
  document.getElementById("contents").replaceChildren(...(words.length ? searchResults(words) : wholeContents()));
}

// A set is hexadecimal, and bit i stands for subject i. A count links to two sets: its line and its column.
function subjectsBehind(link) {
  const sets = document.getElementById("subject-sets").textContent.split(" ");
  const [line, column] = link.hash.split("-").slice(1).map((number) => BigInt(`0x${sets[number]}`));
  const bits = (line & column).toString(2);
  return STUDY.subjects.filter((_, number) => bits[bits.length - 1 - number] === "1");
}

function headingsOver(cell) {
  const firstColumn = (own) => [...own.parentNode.cells]
    .slice(0, own.cellIndex).filter((left) => left.matches("td, thead th:not(.stub)"))
    .reduce((column, left) => column + left.colSpan, 0);
  const column = firstColumn(cell);
  return [...cell.closest("table").querySelectorAll("thead th:not(.stub)")]
    .filter((own) => own.colSpan >= cell.colSpan && firstColumn(own) <= column && column < firstColumn(own) + own.colSpan)
    .map((own) => own.textContent.replace("\n", " "));
}

function labelsBeside(cell) {
  const labels = [];
  let depth = cell.closest("tbody") ? Infinity : 0;
  for (let row = cell.parentNode; row && depth; row = row.previousElementSibling) {
    const indent = Number(row.classList[0].slice(1));
    if (indent < depth) labels.unshift(row.cells[0].textContent);
    depth = Math.min(depth, indent);
  }
  return labels;
}

function showBehind(event) {
  const link = event.target.closest('a[href^="#subjects-"]');
  if (!link) return;
  event.preventDefault();
  const [dialog, subjects, cell] = [document.getElementById("behind"), subjectsBehind(link), link.parentNode];
  dialog.querySelector("h2").textContent = `${subjects.length} subject${subjects.length === 1 ? "" : "s"}`;
  dialog.querySelector("p").textContent = [...labelsBeside(cell), ...headingsOver(cell)].join(" · ");
  dialog.querySelector("div").replaceChildren(subjectTable(subjects));
  dialog.showModal();
}

document.addEventListener("click", showBehind);
document.getElementById("search").addEventListener("input", showContents);
showContents();
document.querySelector("nav [aria-current]")?.scrollIntoView({ block: "nearest" });
