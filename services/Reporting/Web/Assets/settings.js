// Step 3 of the form: a few main fields, and every other key folded away.
import { Fields } from './fields.js';
import { byId, el, fill } from './page.js';
import { mainField, PARTLY_ASKED } from './questions.js';
import { placeName, plain } from './wording.js';

const ALWAYS = [{ key: 'title', label: 'Title' }, { key: 'simulated', label: 'These data are simulated' }];

const manualLink = (page, topic) => el('a', { class: 'manual', href: `/manual/${page}`, target: '_blank' }, `Manual: ${topic}`);
const methodOf = offer => manualLink(`methods/${offer.name.replaceAll('_', '-')}`, offer.title.toLowerCase());

/** Keys that the server has asked for, which stay among the main fields once they have been there. */
const promoted = new Set();

const find = (root, key) => key.split('.').reduce((place, name) => place?.at(name), root);

export const chosenOffers = (root, offers) => offers.filter(offer => root.draft.get(['analyses', offer.name]) !== undefined);

export function mainFields(root, offers) {
  const inUse = key => !/^(analyses|data)\./.test(key) || root.draft.get(key.split('.').slice(0, 2)) !== undefined;
  const extra = [...promoted].filter(inUse)
    .map(key => ({ key, label: placeName(key).split(' › ').slice(1).join(': ') }));
  const all = [...ALWAYS, ...chosenOffers(root, offers).flatMap(offer => offer.fields), ...extra];
  return all.filter((field, i) => all.findIndex(other => other.key === field.key) === i && find(root, field.key));
}

/** Brings a missing value out of its fold. */
export function promoteMissing(root, problems, offers) {
  const asked = new Set(offers.flatMap(offer => offer.fields).map(field => field.key));
  for (const { key } of problems.filter(problem => problem.key?.includes('.') && !asked.has(problem.key))) {
    const place = find(root, key);
    const isSwitchedOn = place?.path[0] === 'analyses' && place.path.length > 3;
    if (place && place.value === undefined && !('properties' in place.schema) && !isSwitchedOn) promoted.add(key);
  }
}

/** Changes only when the form must be built again. */
export const shapeOf = (root, offers) => JSON.stringify([
  mainFields(root, offers).map(field => field.key), Object.keys(root.value.analyses ?? {}),
    root.draft.get(['units', 'length']), Object.keys(root.value.data ?? {}),
  Object.values(root.draft.get(['analyses', 'assessment', 'surveys']) ?? {}).map(survey => [survey.follows, survey.in]),
]);

export function fold(id, title, place, content) {
  return el('details', { id, class: 'fold', open: byId(id)?.open, 'data-key': place?.key },
    el('summary', {}, title), el('div', { class: 'messages' }), content);
}

export function showSettings(root, offers, redraw) {
  const main = mainFields(root, offers);
  const unit = root.draft.get(['units', 'length']);
  const field = ({ key, label, usual }) => {
    // Away from its group, the end of a range needs the group's explanation.
    const place = find(root, key);
    const help = (/\.(from|to)$/.test(key) ? place.parent : place).schema.description;
    const words = label.replace(' ({length})', unit ? ` (${unit})` : '');
    return mainField(place, words, { redraw, offers, usualField: () => new Fields(redraw).of(place, words, { usual, help }) });
  };
  const part = (title, prefix, link) => {
    const fields = main.filter(each => prefix.test(each.key));
    return fields.length > 0 && [el('h3', {}, title, link), el('div', { class: 'fields' }, fields.map(field))];
  };
  fill(byId('main-settings'),
    part('The study', /^\w+$/), part('Units', /^units\./), part('The tables', /^data\./),
    part('Biology', /^biology\./, manualLink('study-keys#biology', 'biology')),
    chosenOffers(root, offers).map(offer => part(offer.title, new RegExp(`^analyses\\.${offer.name}\\.`), methodOf(offer))));

  const shown = main.map(each => each.key).filter(key => !PARTLY_ASKED.includes(key));
  const rest = new Fields(redraw, new Set([...shown, 'format', 'biology', 'data', 'analyses']));
  fill(byId('more-settings'),
    chosenOffers(root, offers)
      .map(offer => fold(`more-${offer.name}`, offer.title, root.at('analyses').at(offer.name),
        [methodOf(offer), rest.children(root.at('analyses').at(offer.name))])),
    fold('more-biology', 'Biology', root.at('biology'),
      [el('p', { class: 'help' }, plain(root.at('biology').schema.description)), rest.children(root.at('biology'))]),
    fold('more-study', 'The study', null, [rest.children(root), rest.strays(root.at('analyses')), rest.strays(root.at('data'))]));
}
