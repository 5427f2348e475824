// The main form's questions that set several keys at once, or offer a value.
import { knownNames } from './choices.js';
import { isMap } from './draft.js';
import { byId, el, fill, request } from './page.js';
import { plain } from './wording.js';

const POLICIES = {
  '40-10': '40-10 rule: the target F, with the catch cut below 40% of unfished SSB and none below 10%',
  'target F': 'Target F, at any SSB',
  'current F': 'Current F, as in the assessment\'s last year',
  'no fishing': 'No fishing',
};

const option = (value, text, chosen) => el('option', { value, selected: value === chosen }, text);
const messages = () => el('div', { class: 'messages' });

const frame = (place, label, help, ...content) => el('fieldset', { class: 'group', 'data-key': place.key },
  el('legend', {}, label), el('p', { class: 'help' }, help), messages(), content);

function sexChange(place, label, { redraw }) {
  const ogive = place.parent;
  const isGiven = isMap(ogive.value) && Object.keys(ogive.value).length > 0;
  const chosen = place.value ?? (isGiven ? 'female_to_male' : '');
  const choose = ({ target: { value } }) => {
    (value ? place : ogive).set(value || undefined);
    redraw();
  };
  return el('div', { class: 'field', 'data-key': place.key }, el('label', { for: place.id }, label),
    el('select', { id: place.id, onchange: choose }, option('', 'No', chosen),
      option('female_to_male', 'Yes, from female to male', chosen), option('male_to_female', 'Yes, from male to female', chosen)),
    el('p', { class: 'help' }, 'Where they do, fishing the large fish takes one sex first.'), messages());
}

/** What an index can measure, each with the survey's keys that say so. */
function measuresOf(survey) {
  const { fleets, sampled } = knownNames();
  const inUnits = (how, keys) => ['numbers', 'biomass'].map(units => [`${units === 'numbers' ? 'Numbers' : 'Biomass'}, ${how}`, { ...keys, in: units }]);
  const hasOwn = sampled.includes(survey) || fleets.includes(survey);
  return [
    ...hasOwn ? inUnits('with its own selectivity', {}) : [],
    ...[...new Set([...fleets, ...sampled])].filter(source => source !== survey).flatMap(follows => inUnits(`as caught by ${follows}`, { follows })),
    ['Spawning output (eggs or larvae)', { follows: 'spawning_output' }],
    ['Recruits', { follows: 'recruits' }],
  ];
}

function survey(place, name, redraw) {
  const measures = measuresOf(name);
  const now = isMap(place.value) ? place.value : {};
  const chosen = measures.findIndex(([, keys]) => keys.follows === now.follows && keys.in === now.in);
  const isBlank = !Object.keys(now).length;
  const choose = event => {
    const { follows, in: units, ...rest } = isMap(place.value) ? place.value : {};
    place.set({ ...rest, ...measures[event.target.value][1] });
    redraw();
  };
  const id = `${place.id}-measure`;
  return el('div', { class: 'field', 'data-key': place.key, 'data-blank': isBlank }, el('label', { for: id }, name),
    el('select', { id, onchange: choose },
      chosen < 0 && el('option', { value: '', selected: true, disabled: true }, isBlank ? 'Choose' : 'As under More settings'),
      measures.map(([text], i) => option(i, text, chosen))),
    messages());
}

function surveys(place, label, { redraw }) {
  const entries = Object.keys(isMap(place.value) ? place.value : {});
  const names = knownNames().surveys.map(name => entries.find(entry => entry.toLowerCase() === name.toLowerCase()) ?? name);
  return names.length > 0 && frame(place, label, 'A catch rate sees the sizes that its fleet catches. Other selectivities are under More settings.',
    el('div', { class: 'fields wide' }, names.map(name => survey(place.at(name, place.schema.additionalProperties), name, redraw))));
}

function policies(place, label, { redraw, offers }) {
  const ready = offers.flatMap(offer => offer.start).filter(({ path }) => path[2] === 'policies');
  const chosen = Object.keys(isMap(place.value) ? place.value : {});
  const tick = name => {
    const keys = ready.filter(({ path }) => path[3] === name);
    const toggle = event => {
      if (event.target.checked) keys.forEach(proposal => place.draft.accept(proposal));
      else place.draft.set([...place.path, name], undefined);
      redraw();
    };
    const isAsProposed = ({ path, value }) => place.draft.get(path) === value || place.draft.reasonFor(path);
    const isReady = keys.length > 0 && (!chosen.includes(name) || keys.every(isAsProposed));
    return el('label', { class: 'check' },
      el('input', { id: `${place.id}-use-${encodeURIComponent(name)}`, type: 'checkbox', checked: chosen.includes(name), onchange: toggle }),
      isReady ? POLICIES[name] : `${name}, as under More settings`);
  };
  return frame(place, label, 'The first rule that cuts fishing at low SSB sets the catch limit. Change these, or add your own, under More settings.',
    [...new Set([...chosen.filter(name => !ready.some(({ path }) => path[3] === name)), ...ready.map(({ path }) => path[3])])].map(tick));
}

let maximumAge = '';

function mortality(place, label, { redraw, usualField }) {
  const { draft } = place;
  const list = el('div', { class: 'estimates', 'aria-live': 'polite' });
  const use = ({ name, value }) => {
    draft.set(place.path, undefined);
    draft.accept({ path: place.path, value, why: `${name}. Such a rule can be out by half or more, so try other values too.` });
    byId('estimate-m').open = false;
    byId(place.id).focus();
    redraw();
  };
  let latest;
  const estimate = async () => {
    const growth = name => draft.get(['biology', 'growth', name]) ?? '';
    const query = new URLSearchParams({ age: maximumAge, linf: growth('linf'), k: growth('k'), unit: draft.get(['units', 'length']) ?? '' });
    const mine = latest = request(`/api/studies/mortality?${query}`).then(response => response.json()).then(
      offers => (offers.length
        ? offers.map(offer => el('button', { type: 'button', class: 'link', onclick: () => use(offer) }, `${offer.value}: ${offer.name}`))
        : el('p', { class: 'help' }, 'Give the maximum age here, or Linf and K first.')),
      error => el('p', { class: 'problem' }, error.message));
    const content = await mine;
    if (mine === latest) fill(list, content);
  };
  const oninput = event => {
    maximumAge = event.target.value.trim();
    estimate();
  };
  const field = usualField();
  field.append(el('details', { id: 'estimate-m', open: byId('estimate-m')?.open, ontoggle: event => event.target.open && estimate() },
    el('summary', {}, 'Estimate M from maximum age or growth'),
    el('label', { class: 'help' }, 'Maximum age (years) ', el('input', { id: 'maximum-age', type: 'text', size: 4, value: maximumAge, oninput })),
    list));
  return field;
}

const BY_KEY = {
  'biology.natural_mortality': mortality,
  'biology.sex_change.direction': sexChange,
  'analyses.assessment.surveys': surveys,
  'analyses.projection.policies': policies,
};

/** These ask for part of what their key holds, so the whole of it is under More settings too. */
export const PARTLY_ASKED = ['analyses.assessment.surveys', 'analyses.projection.policies'];

export const mainField = (place, label, context) => (BY_KEY[place.key] ?? context.usualField)(place, label, context);

/** A question about a table's column. Each answer replaces some of the study's settings. */
export function tableQuestion(question, draft, redraw) {
  const answer = settings => {
    settings.forEach(({ path, value }) => draft.set(path, structuredClone(value)));
    redraw();
  };
  return el('fieldset', { class: 'question' },
    el('legend', {}, question.column && `${question.column}: `, question.text),
    el('p', {}, plain(question.finding), ' ', question.remedy && plain(question.remedy)),
    el('div', { class: 'actions' }, question.answers.map(({ label, settings }) =>
      el('button', { type: 'button', class: 'button small', onclick: () => answer(settings) }, label))));
}
