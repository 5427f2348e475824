// Step 1 of the form: how each file reads, with its kind and its columns open to change.
import { Fields } from './fields.js';
import * as format from './format.js';
import { byId, el, fill } from './page.js';
import { describe, describeAt } from './problems.js';
import { tableQuestion } from './questions.js';
import { fold } from './settings.js';
import { plain } from './wording.js';

const IGNORED = 'none';

function kindChoice(root, table, tables, redraw) {
  const twins = tables.filter(other => other.file === table.file && other.sheet === table.sheet);
  const id = `kind-${encodeURIComponent(`${table.file}/${table.sheet}`)}-${twins.indexOf(table)}`;
  const kinds = root.at('data').schema.properties;
  const choose = event => {
    if (table.kind) root.draft.set(['data', table.kind], undefined);
    if (event.target.value) root.draft.set(['data', event.target.value], { file: table.file, ...(table.sheet && { sheet: table.sheet }) });
    Object.assign(table, { kind: event.target.value || null, notes: [], problems: [] });
    table.columns.forEach(column => Object.assign(column, { read_as: [], usual_for: [] }));
    redraw();
  };
  const isTaken = kind => kind !== table.kind && tables.some(other => other.kind === kind);
  return el('label', { class: 'check' }, 'Holds', el('select', { id, onchange: choose },
    el('option', { value: '' }, 'Nothing to use'),
    Object.keys(kinds).map(kind => el('option', { value: kind, selected: kind === table.kind, disabled: isTaken(kind) }, format.words(kind)))));
}

function columnChoice(place, column, position) {
  const names = Object.keys(place.at('columns').schema.properties);
  const choose = event => {
    // A header with a column's usual name has to be ruled out in so many words.
    names.map(name => place.at('columns').at(name))
      .filter(key => key.value === column.header || column.read_as.includes(key.path.at(-1)))
      .forEach(key => key.set(column.usual_for.includes(key.path.at(-1)) ? IGNORED : undefined));
    if (event.target.value) place.at('columns').at(event.target.value).set(column.header);
  };
  const id = `${place.id}-column-${position}`;
  return el('select', { id, class: column.read_as.length ? 'used' : null, 'aria-label': `Read ${column.header} as`, onchange: choose },
    el('option', { value: '' }, 'not used'),
    names.map(name => el('option', { value: name, selected: name === column.read_as[0] }, name.replaceAll('_', ' '))));
}

function grid(table, place, describeCell) {
  const isBin = column => !column.read_as.length && /^\d|^$/.test(column.header);
  const rowOf = row => {
    const problems = table.problems.filter(problem => problem.row === row.number);
    const isFaulty = i => problems.some(problem => problem.column === table.columns[i].header);
    return [
      el('tr', { class: problems.length ? 'faulty' : null },
        el('th', { scope: 'row' }, String(row.number)), row.cells.map((cell, i) => el('td', { class: isFaulty(i) ? 'faulty' : null }, cell))),
      problems.map(problem => el('tr', { class: 'faulty' }, el('td', { colspan: table.columns.length + 1 },
        el('p', { class: 'problem' }, el('strong', {}, `Row ${row.number}${problem.column ? `, ${problem.column}` : ''}: `), describeCell(problem))))),
    ];
  };
  const isAsked = header => table.questions.some(question => question.column === header);
  const head = ({ header }) => (header ? el('th', { scope: 'col', class: isAsked(header) && 'asked' }, header) : el('td'));
  const label = `Rows of ${table.file} ${table.sheet ?? ''} ${table.kind ?? ''}`;
  return el('div', { class: 'table preview', role: 'group', 'aria-label': label, tabindex: 0 }, el('table', {},
    el('thead', {},
      el('tr', {}, el('th', { scope: 'col' }, 'Row'), table.columns.map(head)),
      place && !table.form && el('tr', {}, el('th', { scope: 'row' }, 'Read as'),
        table.columns.map((column, i) => el('td', {}, !isBin(column) && columnChoice(place, column, i))))),
    el('tbody', {}, table.rows.map(rowOf))));
}

function card(root, table, tables, actions) {
  const place = table.kind && root.at('data').at(table.kind);
  const id = `table-${table.kind ?? tables.indexOf(table)}`;
  const apart = table.problems.filter(problem => !table.rows.some(row => row.number === problem.row));
  const rows = table.columns.length > 0 && grid(table, place, problem => describe(problem, root, actions.redraw));
  const named = ({ header, read_as: [name] }) => (header.toLowerCase() === name ? header : `${header} as ${name.replaceAll('_', ' ')}`);
  const used = format.list(table.columns.filter(column => column.read_as.length).map(named));
  const skipped = new Set([`${place?.key}.file`, ...actions.shownElsewhere]);
  return el('div', { id, class: 'panel source-table' },
    el('div', { class: 'heading-row' },
      el('div', {}, el('h3', {}, table.file, table.sheet && `, sheet ${table.sheet}`), el('p', { class: 'help' }, table.facts.join(' · '))),
      el('div', { class: 'actions' },
        kindChoice(root, table, tables, actions.redraw),
        actions.canRemove(table.file)
          && el('button', { type: 'button', class: 'button', 'aria-label': `Remove ${table.file}`, onclick: () => actions.remove(table.file) },
            'Remove'))),
    el('p', { class: 'help' }, place ? plain(place.schema.description) : 'The study does not use this. To use it, say what it holds.'),
    apart.map(problem => el('p', { class: 'problem' }, describeAt(problem, root, actions.redraw))),
    table.questions.map(question => tableQuestion(question, root.draft, actions.redraw)),
    place ? rows : rows && fold(`${id}-rows`, 'Its first rows', null, rows),
    place && table.problems.length > 0 && el('p', { class: 'help' }, 'After mending the file, drop it here again. Your settings are kept.'),
    place && el('ul', { class: 'help' }, [used && `Columns used: ${used}.`, ...table.notes.map(plain)].filter(Boolean).map(note => el('li', {}, note))),
    place && fold(`${id}-options`, 'How to read this file', place, new Fields(actions.redraw, skipped).children(place)));
}

export function showTables(root, tables, actions) {
  const scrolled = new Map([...document.querySelectorAll('.preview')].map(preview => [preview.ariaLabel, preview.scrollLeft]));
  fill(byId('tables'), tables.map(table => card(root, table, tables, actions)));
  document.querySelectorAll('.preview').forEach(preview => { preview.scrollLeft = scrolled.get(preview.ariaLabel) ?? 0; });
}
