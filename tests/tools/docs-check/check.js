'use strict';
// usage: node check.js MERMAID_BUNDLE FOLDER
// Prints a JSON object: `faults`, and what the readers made of the documents, for tests to compare.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const Ajv = require('ajv');
const { JSDOM, VirtualConsole } = require('jsdom');

const [bundle, folder] = process.argv.slice(2);
const read = name => fs.readFileSync(path.join(folder, name), 'utf8');
const faults = [];
const all = (root, selector) => [...root.querySelectorAll(selector)];
const texts = (root, selector) => all(root, selector).map(node => node.textContent);

// Any other element was made by a name or a description.
function allowOnly(root, file, elements) {
  for (const node of all(root, `:not(${elements})`))
    faults.push(`${file}: unexpected element ${node.localName}`);
}

function checkLinks(root, file, exists) {
  for (const link of all(root, 'a[href]')) {
    const address = decodeURIComponent(link.getAttribute('href'));
    if (!address.startsWith('#') || !exists(address.slice(1)))
      faults.push(`${file}: broken link ${address}`);
  }
}

function checkMetadata() {
  const metadata = JSON.parse(read('schema.json'));
  const validate = new Ajv({ allowUnionTypes: true }).compile(JSON.parse(read(metadata.$schema)));
  if (!validate(metadata))
    faults.push(...validate.errors.map(fault => `schema.json: ${fault.instancePath} ${fault.message}`));
}

async function checkDiagrams(sources) {
  const { window } = new JSDOM('', { runScripts: 'dangerously' });
  window.structuredClone = structuredClone;
  const script = window.document.createElement('script');
  script.textContent = fs.readFileSync(bundle, 'utf8');
  window.document.head.append(script);
  const { mermaid } = window;
  const limits = mermaid.mermaidAPI.getConfig();
  // While it parses, Mermaid keeps "#35;" in a spelling of its own.
  const decoded = text => text.replace(/ﬂ°°(\d+)¶ß/g, (_, code) => String.fromCodePoint(code));
  const diagrams = [];
  for (const source of sources) {
    try {
      await mermaid.parse(source);
      const { db } = await mermaid.mermaidAPI.getDiagramFromText(source);
      const entities = [...db.getEntities().values()];
      const keys = db.getRelationships().length;
      if (source.length > limits.maxTextSize || keys > limits.maxEdges)
        faults.push('Mermaid: a diagram is too large');
      diagrams.push({
        keys,
        tables: entities.map(entity => decoded(entity.alias)),
        columns: entities.flatMap(entity => entity.attributes)
          .map(column => decoded(column.comment) || column.name),
      });
    } catch (fault) {
      faults.push(`Mermaid: ${fault.message}`);
    }
  }
  return diagrams;
}

// cmark-gfm is GitHub's own parser.
async function checkMarkdown() {
  const extensions = ['table', 'autolink', 'strikethrough', 'tasklist'].flatMap(name => ['-e', name]);
  const page = execFileSync('cmark-gfm', ['--unsafe', ...extensions],
    { input: read('SCHEMA.md'), encoding: 'utf8', maxBuffer: Infinity });
  const { document } = new JSDOM(page).window;
  allowOnly(document.body, 'SCHEMA.md',
    'h1, h2, h3, h4, p, a, br, code, pre, strong, ul, li, table, thead, tbody, tr, th, td');
  const ids = all(document, '[id]').map(node => node.id);
  if (new Set(ids).size < ids.length)
    faults.push('SCHEMA.md: an anchor repeats');
  checkLinks(document, 'SCHEMA.md', id => ids.includes(id));
  return {
    texts: texts(document, 'h1, h2, h3, p, td'),
    diagrams: await checkDiagrams(texts(document, 'code.language-mermaid')),
  };
}

// Runs the page's script, follows every link of its menu, and searches for each table.
function checkSite() {
  const virtualConsole = new VirtualConsole();
  virtualConsole.on('jsdomError', fault => faults.push(`index.html: ${fault.message}`));
  const { window } = new JSDOM(read('index.html'), {
    url: 'file:///index.html', runScripts: 'dangerously', virtualConsole,
    beforeParse(fresh) {
      fresh.matchMedia = () => ({ matches: false });
      fresh.Element.prototype.scrollIntoView = () => {};
    },
  });
  const main = window.document.querySelector('main');
  const visit = address => {
    window.location.hash = address;
    window.dispatchEvent(new window.HashChangeEvent('hashchange'));
    allowOnly(main, 'index.html', 'h1, h2, p, a, code, strong, ul, li, mark, table, thead, tbody, '
      + 'tr, th, td, figure, div, button, svg, svg *');
  };
  const menu = all(window.document, 'nav a');
  const anchors = new Set(menu.map(link => link.getAttribute('href').slice(1)));
  const shown = [];
  for (const link of menu) {
    visit(link.getAttribute('href'));
    checkLinks(main, 'index.html', anchor => anchors.has(anchor));
    shown.push(...texts(main, 'h1, p, td'));
  }
  for (const link of all(window.document, 'nav details > a').slice(0, 50)) {
    visit('#search/' + encodeURIComponent(link.textContent));
    if (!all(main, 'a').some(found => found.hash === link.hash))
      faults.push(`index.html: search misses ${link.textContent}`);
  }
  window.close();
  return { texts: shown };
}

(async () => {
  checkMetadata();
  const report = { faults, markdown: await checkMarkdown(), site: checkSite() };
  process.stdout.write(JSON.stringify(report), () => process.exit(faults.length > 0 ? 1 : 0));
})();
