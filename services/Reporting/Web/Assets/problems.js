// Puts each problem beside its field or row, and lists them all above the Run button.
import * as format from './format.js';
import { byId, el, fill } from './page.js';
import { placeName, plain } from './wording.js';

/** The field of a key, or failing that the nearest group that holds it. */
function holderOf(key) {
  const holders = new Map([...document.querySelectorAll('#study [data-key]')].reverse().map(holder => [holder.dataset.key, holder]));
  let rest = key ?? '';
  while (rest && !holders.has(rest)) rest = rest.slice(0, Math.max(0, rest.lastIndexOf('.'), rest.lastIndexOf('[')));
  return holders.get(rest);
}

const controlOf = holder => holder?.querySelector('input, select, button');

export function reveal(target) {
  for (let fold = target.closest('details'); fold; fold = fold.parentElement.closest('details')) fold.open = true;
  target.scrollIntoView({ block: 'center' });
  controlOf(target)?.focus({ preventScroll: true });
}

/** A cure that names a table's key gets a button for each of its choices, or else a way to its field. */
function cures(problem, root, redraw) {
  const [, kind, name] = /Under data\.(\w+), set (\w+)/.exec(problem.cure) ?? [];
  const place = kind && root?.at('data').at(kind)?.at(name);
  if (!place || name === 'columns') return null;
  const choose = choice => {
    place.set(choice);
    redraw();
  };
  const choices = (place.schema.enum ?? []).filter(choice => new RegExp(`\\b${choice}\\b`).test(problem.cure));
  return choices.length
    ? el('span', { class: 'actions' }, choices.map(choice =>
      el('button', { type: 'button', class: 'button small', onclick: () => choose(choice) }, format.words(choice))))
    : el('button', { type: 'button', class: 'link', onclick: () => reveal(holderOf(place.key)) }, 'Go to this setting');
}

export const describe = (problem, root, redraw) => [`${plain(problem.message)} ${plain(problem.cure)} `, cures(problem, root, redraw)];

const placeOf = ({ file, row, column }) => [file, row && `row ${row}`, column && `column ${column}`].filter(Boolean).join(', ');

export const describeAt = (problem, root, redraw) => [el('strong', {}, `${placeOf(problem)}: `), describe(problem, root, redraw)];

function showAtField(problem, root, redraw) {
  const holder = holderOf(problem.key);
  const isOwn = holder?.dataset.key === problem.key && holder.classList.contains('field');
  const isMissing = () => root.draft.get(problem.key.split('.')) === undefined && !problem.key.includes('[');
  const isBlank = isOwn && ('blank' in holder.dataset || !holder.querySelector('select')?.value && isMissing());
  const messages = holder?.querySelector(':scope > .messages');
  if (isBlank && messages.childElementCount) return null;
  const words = () => describe(problem, root, redraw);
  messages?.append(el('p', { class: isBlank ? 'needed' : 'problem' }, isBlank ? 'This is needed.' : words()));
  if (isOwn && !isBlank) controlOf(holder).setAttribute('aria-invalid', 'true');
  if (!problem.key) return describeAt(problem, root, redraw);
  const name = isOwn && holder.querySelector('label')?.firstChild?.textContent || placeName(problem.key);
  const link = holder ? el('button', { type: 'button', class: 'link', onclick: () => reveal(holderOf(problem.key)) }, name) : name;
  return isBlank ? [link, ' is needed.'] : [link, ': ', words()];
}

function tableSummary({ kind, file, problems, questions }) {
  const counts = [[problems, 'problem'], [questions, 'open question']].filter(([items]) => items.length);
  return kind && counts.length > 0 && [
    el('button', { type: 'button', class: 'link', onclick: () => reveal(byId(`table-${kind}`)) }, file),
    ` has ${format.list(counts.map(([items, noun]) => format.count(items.length, noun)))}.`,
  ];
}

export function showProblems(review, root, redraw) {
  document.querySelectorAll('#study .messages').forEach(messages => fill(messages));
  document.querySelectorAll('#study [aria-invalid]').forEach(control => control.removeAttribute('aria-invalid'));
  const items = [...review.tables.map(tableSummary), ...review.problems.map(problem => showAtField(problem, root, redraw))].filter(Boolean);

  // Where a file holds several tables, its problems belong to none of their previews.
  const inFiles = review.problems.filter(problem => review.tables.some(table => table.file === problem.file));
  fill(byId('shared-problems'), inFiles.map(problem => el('p', { class: 'notice bad' }, describeAt(problem, root, redraw))));
  fill(byId('problems'), items.map(item => el('li', {}, item)));
  fill(byId('verdict'), review.ready
    ? [el('span', { class: 'badge good' }, 'Ready'), ' The files and settings pass every check.']
    : 'Before this study can run:');
  fill(byId('remarks'), review.warnings.length > 0
    && el('div', { class: 'warnings' }, el('ul', {}, review.warnings.map(warning => el('li', {}, plain(warning))))));
}
