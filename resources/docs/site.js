// Shows the page that the address names: "#anchor", "#anchor/row" or "#search/words".
const site = JSON.parse(document.getElementById('data').textContent);
const { words } = site;
const main = document.getElementById('page');
const searchField = document.getElementById('search');
const pages = new Map();
const menuLinks = new Map();
const mostResults = 200;

function drawPhrase(phrase) {
  return phrase.map(span => {
    if (typeof span === 'string')
      return span;
    const [text, style] = span;
    return style.startsWith('#') ? html('a', { href: style }, text) : html(style, {}, text);
  });
}

function textOf(phrase) {
  return phrase.map(span => (typeof span === 'string' ? span : span[0])).join('');
}

// Columns in which every cell is empty are left out.
function drawGrid(grid) {
  if (grid.rows.length === 0)
    return [];
  const isUsed = grid.headings.map((_, column) => grid.rows.some(row => row[column]?.length > 0));
  const used = cells => cells.filter((_, column) => isUsed[column]);
  const headings = used(grid.headings).map(heading => html('th', { scope: 'col' }, heading));
  const rows = grid.rows.map(row => html('tr', {}, used(row).map(cell =>
    html('td', row.length === 1 ? { colspan: headings.length } : {}, drawPhrase(cell)))));
  const table = html('table', {}, html('thead', {}, html('tr', {}, headings)), html('tbody', {}, rows));
  return grid.title ? [html('h2', {}, grid.title), table] : [table];
}

// A group leads with its diagram, and a table with its columns.
function drawPage(page) {
  const diagram = page.diagram ? [drawDiagram(page.diagram, page.anchor, words)] : [];
  const grids = page.grids.map(drawGrid);
  grids.splice(page.group ? 1 : 0, 0, diagram);
  return [
    page.group ? html('a', { href: '#' + page.group.anchor }, page.group.title) : [],
    html('h1', {}, page.title),
    page.description ? html('p', {}, page.description) : [],
    (page.facts ?? []).map(fact => html('p', {}, drawPhrase(fact))),
    ...grids,
  ].flat();
}

// Each table and each column, with where it is.
function searchEntries() {
  const entry = (table, name, title, description, address) => ({
    title, description, address, name: name.toLowerCase(), isColumn: title !== table.title,
    text: `${name} ${description}`.toLowerCase(), path: title.toLowerCase(),
  });
  return site.groups.flatMap(group => group.tables).flatMap(table => [
    entry(table, table.title, table.title, table.description, table.anchor),
    ...(table.grids[0]?.rows ?? []).flatMap((row, number) => (row.length === 1 ? [] : entry(
      table, textOf(row[0]), `${table.title}.${textOf(row[0])}`, textOf(row.at(-1)),
      `${table.anchor}/${number}`))),
  ]);
}

let entries;

// A column is found by a word of its own, and its table's name may supply the others.
function search(terms) {
  entries ??= searchEntries();
  const isOwn = (entry, term) =>
    entry.text.includes(term) || (term.includes('.') && entry.path.endsWith(term));
  const isFound = entry => terms.some(term => isOwn(entry, term))
    && terms.every(term => entry.text.includes(term) || entry.path.includes(term));
  const rank = entry => {
    const isNamed = terms.every(term => entry.name.includes(term));
    const isExact = terms.some(term => entry.name === term || entry.name.endsWith('.' + term));
    return (isNamed ? 0 : 4) + (entry.isColumn ? 2 : 0) + (isExact ? 0 : 1);
  };
  return entries.filter(isFound).sort((one, other) => rank(one) - rank(other));
}

function marked(text, terms) {
  const pattern = terms.map(term => term.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')).join('|');
  return text.split(new RegExp(`(${pattern})`, 'i'))
    .map((part, number) => (number % 2 === 1 ? html('mark', {}, part) : part));
}

function drawResults(query) {
  const terms = query.toLowerCase().split(/\s+/).filter(Boolean);
  const found = search(terms);
  const count = (found.length > mostResults ? words.foundMore : words.found)
    .replace('%1', found.length).replace('%2', mostResults);
  return [
    html('h1', {}, words.results),
    html('p', { class: 'faint', role: 'status' }, count),
    html('ul', { class: 'results' }, found.slice(0, mostResults).map(entry => html('li', {},
      html('a', { href: '#' + entry.address }, marked(entry.title, terms)),
      html('p', { class: 'faint' }, marked(entry.description, terms))))),
  ];
}

function markInMenu(anchor) {
  document.querySelector('nav [aria-current]')?.removeAttribute('aria-current');
  const link = menuLinks.get(anchor);
  if (!link)
    return;
  link.setAttribute('aria-current', 'page');
  link.closest('details').open = true;
  link.scrollIntoView({ block: 'nearest' });
}

function currentAddress() {
  try {
    return decodeURIComponent(location.hash.slice(1));
  } catch {
    return '';
  }
}

function showAddress() {
  const [anchor, ...rest] = currentAddress().split('/');
  const detail = rest.join('/');
  const page = pages.get(anchor) ?? site;
  const isSearch = anchor === 'search' && detail.trim() !== '';
  main.replaceChildren(...(isSearch ? drawResults(detail) : drawPage(page)));
  main.scrollTop = 0;
  document.title = page === site ? site.title : `${page.title} · ${site.title}`;
  markInMenu(anchor);
  if (document.activeElement !== searchField) {
    searchField.value = isSearch ? detail : '';
    main.focus({ preventScroll: true });
  }
  const row = /^\d+$/.test(detail) && main.querySelector('tbody')?.rows[detail];
  if (row) {
    row.classList.add('sought');
    row.scrollIntoView({ block: 'center' });
  }
}

function setUpMenu() {
  const linkTo = page => {
    pages.set(page.anchor, page);
    menuLinks.set(page.anchor, html('a', { href: '#' + page.anchor, title: page.title }, page.title));
    return menuLinks.get(page.anchor);
  };
  const menu = document.getElementById('contents');
  menu.setAttribute('aria-label', words.contents);
  for (const group of site.groups) {
    group.tables.forEach(table => { table.group = group; });
    menu.append(html('details', {}, html('summary', {}, linkTo(group)), group.tables.map(linkTo)));
  }
  if (pages.size < 40)
    menu.querySelectorAll('details').forEach(group => { group.open = true; });
}

// Typing adds one step to the browser's history, not one for each letter.
function setUpSearch() {
  searchField.placeholder = `${words.search}  ( / )`;
  searchField.setAttribute('aria-label', words.search);
  searchField.addEventListener('input', () => {
    const address = '#search/' + encodeURIComponent(searchField.value);
    if (location.hash.startsWith('#search/'))
      location.replace(address);
    else
      location.assign(address);
  });
  searchField.addEventListener('keydown', event => {
    const first = main.querySelector('.results a');
    if (first && (event.key === 'Enter' || event.key === 'ArrowDown')) {
      event.preventDefault();
      first.focus();
      if (event.key === 'Enter')
        first.click();
    }
  });
  document.addEventListener('keydown', event => {
    if (event.key === '/' && event.target !== searchField) {
      event.preventDefault();
      searchField.focus();
      searchField.select();
    }
  });
}

// Some browsers refuse storage to a page that is opened from a file.
function withStorage(use) {
  try {
    return use(localStorage);
  } catch {
    return null;
  }
}

function setUpTheme() {
  const button = document.getElementById('theme');
  const apply = theme => {
    document.documentElement.dataset.theme = theme;
    button.textContent = theme === 'dark' ? words.light : words.dark;
  };
  const ofSystem = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
  apply(withStorage(storage => storage.getItem('quench-theme')) ?? ofSystem);
  button.addEventListener('click', () => {
    const theme = document.documentElement.dataset.theme === 'dark' ? 'light' : 'dark';
    withStorage(storage => storage.setItem('quench-theme', theme));
    apply(theme);
  });
}

setUpTheme();
setUpMenu();
setUpSearch();
addEventListener('hashchange', showAddress);
showAddress();
