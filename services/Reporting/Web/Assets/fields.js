// Builds fields from the study's JSON Schema, so that every key has its field, default and explanation without being listed here.
import { namesFor, valuesFor } from './choices.js';
import { asTyped, isMap, keyOf } from './draft.js';
import * as format from './format.js';
import { byId, el } from './page.js';
import { labelOf, plain, spaced } from './wording.js';

const isGroup = schema => 'properties' in schema;
const isNamed = schema => isMap(schema.additionalProperties);
const holdsKeys = schema => isGroup(schema) || isNamed(schema);
const listIn = schema => (schema.type === 'array' ? schema : schema.anyOf?.find(each => each.type === 'array'));
const summaryOf = value => (isMap(value) ? Object.entries(value).map(([name, each]) => `${spaced(name)} ${summaryOf(each)}`).join(', ') : String(value));
const hasDefaults = schema => Object.values(schema.properties).some(each => 'default' in each);

/** A group whose mere presence asks for something, such as the transition, gets a switch. */
const isSwitched = schema => isGroup(schema) && !schema.section && (hasDefaults(schema) || 'required' in schema);

export const idOf = path => `field-${encodeURIComponent(keyOf(path))}`;

/** A place in the study: its path and schema, and the map that holds it. */
export class Place {
  constructor(draft, schema, path = [], parent = null) {
    Object.assign(this, { draft, schema, path, parent, id: idOf(path), key: keyOf(path) });
  }

  get value() { return this.draft.get(this.path); }

  /** The key's own default, or its part of its map's default while that map is left out. */
  get fallback() { return this.schema.default ?? (this.parent?.value === undefined ? this.parent?.fallback?.[this.path.at(-1)] : undefined); }

  at(name, schema = this.schema.properties?.[name]) { return schema && new Place(this.draft, schema, [...this.path, name], this); }

  as(schema) { return Object.assign(new Place(this.draft, schema, this.path, this.parent), { kept: true }); }

  set(value) {
    const { parent } = this;
    if (value !== undefined && parent?.value === undefined && parent?.fallback) parent.set(asTyped(parent.fallback));
    this.draft.set(this.path, value);
    const isEmptied = value === undefined && isMap(parent?.value) && !Object.keys(parent.value).length;
    if (isEmptied && !parent.isKept()) parent.set(undefined);
  }

  // An empty map is dropped, unless it means something by being there.
  isKept() {
    return this.kept || !this.parent || this.path[0] === 'analyses' && this.path.length <= 2 || isSwitched(this.schema) || !isGroup(this.parent.schema);
  }
}

export class Fields {
  /** `redraw` builds the form again after a change to its shape. `skipped` holds the keys that are shown elsewhere. */
  constructor(redraw, skipped = new Set()) {
    Object.assign(this, { redraw, skipped });
  }

  static chosenForms = new Map();

  of(place, label = labelOf(place.path), { usual = null, help = place.schema.description } = {}) {
    const { schema } = place;
    const list = listIn(schema);
    if (schema.anyOf?.some(holdsKeys) && !(schema.anyOf.length === 2 && list && isGroup(list.items))) return this.#alternatives(place, label);
    if (list && isGroup(list.items)) return this.#rows(place, label, list);
    if (isNamed(schema)) return this.#named(place, label);
    if (isGroup(schema)) return this.#group(place, label);
    if (list?.items.enum) return this.#ticks(place, label, list.items.enum, spaced);
    const given = [place.value ?? []].flat().filter(value => value && typeof value === 'string');
    if (list && valuesFor(place).length) return this.#ticks(place, label, [...new Set([...valuesFor(place), ...given])], String);
    return this.#single(place, label, Boolean(list), usual, plain(help));
  }

  children(place) {
    const known = Object.keys(place.schema.properties).map(name => place.at(name)).filter(child => !this.skipped.has(child.key));
    return el('div', { class: 'fields' }, known.map(child => this.of(child)), this.strays(place));
  }

  /** A dropped study file may hold keys that the format does not know. Each gets a way to remove it. */
  strays(place) {
    return Object.keys(isMap(place.value) ? place.value : {}).filter(name => !Object.hasOwn(place.schema.properties, name)).map(name => {
      const stray = place.at(name, {});
      return el('div', { class: 'field', 'data-key': stray.key }, this.#button(stray, `Remove ${name}`, () => stray.set(undefined)),
        el('div', { class: 'messages' }));
    });
  }

  #reshape(change) {
    return event => {
      change(event);
      this.redraw();
    };
  }

  #button(place, text, change, label) {
    return el('button', { id: `${place.id}-${text}`, type: 'button', class: 'button small', 'aria-label': label, onclick: this.#reshape(change) }, text);
  }

  #frame(place, legend, ...content) {
    const help = place.schema.description && el('p', { class: 'help' }, plain(place.schema.description));
    return el('fieldset', { class: 'group', 'data-key': place.key }, el('legend', {}, legend), help, el('div', { class: 'messages' }), content);
  }

  #single(place, label, isList, usual, help) {
    const { schema, id, value, fallback } = place;
    const shown = value => (isMap(value) ? '' : [value ?? []].flat().join(', '));
    const attributes = { id, 'aria-describedby': `${id}-help ${id}-messages` };
    const why = el('p', { class: 'help why' }, place.draft.reasonFor(place.path));
    const offer = el('p', { class: 'help', hidden: !usual || value !== undefined });
    const store = typed => {
      place.set(typed === '' ? undefined : typed);
      why.textContent = place.draft.reasonFor(place.path) ?? '';
      offer.hidden = !usual || typed !== '';
    };
    const frame = (...content) => el('div', { class: 'field', 'data-key': place.key }, content,
      el('p', { id: `${id}-help`, class: 'help' }, help, isList && ' Put a comma and a space between values.'), offer, why,
      el('div', { id: `${id}-messages`, class: 'messages' }));

    if (schema.type === 'boolean') {
      const checked = /^(true|yes|on)$/i.test(value ?? fallback);
      const onchange = event => store(event.target.checked === Boolean(fallback) ? '' : String(event.target.checked));
      return frame(el('label', { class: 'check' }, el('input', { ...attributes, type: 'checkbox', checked, onchange }), label));
    }
    const listed = schema.enum ?? valuesFor(place);
    if (listed.length) {
      const choices = [...new Set([...listed, ...(typeof value === 'string' ? [value] : [])])];
      return frame(el('label', { for: id }, label), el('select', { ...attributes, onchange: event => store(event.target.value) },
        el('option', { value: '' }, fallback === undefined ? 'Not given' : `Default: ${String(fallback).replaceAll('_', ' ')}`),
        choices.map(choice => el('option', { value: choice, selected: choice === value }, schema.enum ? spaced(choice) : place.path[0] === 'data' ? choice : plain(choice)))));
    }

    // 0,5 stays one value, which the server then refuses with its cure, and never becomes the list 0 and 5.
    const parse = text => (isList && text !== '' ? text.split(/,\s+|;/).map(item => item.trim()).filter(Boolean) : text);
    const input = el('input', { ...attributes, type: 'text', value: shown(value), placeholder: shown(fallback) || null, autocomplete: 'off' });
    input.addEventListener('input', () => store(parse(input.value.trim())));
    const useUsual = () => {
      input.value = usual;
      store(usual);
      input.focus();
    };
    if (usual) {
      offer.append('With no better value, ', el('button', { type: 'button', class: 'link', onclick: useUsual }, `use ${usual}`), ' and then try others.');
    }
    return frame(el('label', { for: id }, label), input);
  }

  #ticks(place, label, choices, textOf) {
    const chosen = () => [place.value ?? []].flat();
    const toggle = (choice, on) => {
      const next = choices.filter(each => (each === choice ? on : chosen().includes(each)));
      place.set(next.length ? next : undefined);
    };
    return this.#frame(place, label, el('div', { class: 'ticks' }, choices.map(choice => el('label', { class: 'check' },
      el('input', {
        id: `${place.id}-${choice}`, type: 'checkbox', checked: chosen().includes(choice), onchange: event => toggle(choice, event.target.checked),
      }),
      textOf(choice)))));
  }

  #group(place, label) {
    const hasSkipped = [...this.skipped].some(key => key.startsWith(`${place.key}.`));
    if (!isSwitched(place.schema) || hasSkipped) {
      const children = this.children(place);
      return children.childElementCount > 0 && this.#frame(place, label, children);
    }
    const on = place.value !== undefined;
    const toggle = el('input', { id: place.id, type: 'checkbox', checked: on, onchange: this.#reshape(() => place.set(on ? undefined : {})) });
    return this.#frame(place, el('label', { class: 'check' }, toggle, label), on && this.children(place));
  }

  // One map alone is the same as a list of one, and is made a list here so that every row has a path.
  #rows(place, label, list) {
    if (isMap(place.value)) place.draft.set(place.path, [place.value]);
    const rows = Array.isArray(place.value) ? place.value : [];
    const start = () => place.set([asTyped(place.fallback ?? {})].flat());
    const remove = i => (rows.length > 1 ? place.at(i, list.items).set(undefined) : place.set(undefined));
    const usual = summaryOf([place.fallback ?? {}].flat()[0]);
    return this.#frame(place, label,
      !rows.length && usual && el('p', { class: 'help' }, `By default: ${usual}.`),
      rows.map((_, i) => el('div', { class: 'entry', 'data-key': keyOf([...place.path, i]) },
        this.children(place.at(i, list.items)), el('div', { class: 'messages' }),
        this.#button(place.at(i, {}), 'Remove', () => remove(i), `Remove ${label} ${i + 1}`))),
      rows.length < list.maxItems && (rows.length
        ? this.#button(place, 'Add another', () => place.set([...rows, {}]), `Add another: ${label}`)
        : this.#button(place, 'Change', start, `Change: ${label}`)));
  }

  #named(place, label) {
    const entries = Object.entries(isMap(place.value) ? place.value : {});
    const schema = place.schema.additionalProperties;
    const known = namesFor(place.path);
    const left = known.filter(name => !entries.some(([entry]) => entry === name));
    const naming = { id: `${place.id}-name`, 'aria-label': `Name to add: ${label}` };
    const newName = known.length
      ? el('select', naming, left.map(name => el('option', { value: name }, name)))
      : el('input', { ...naming, type: 'text', placeholder: 'Name', autocomplete: 'off' });
    const add = () => {
      const name = newName.value.trim();
      if (name && place.at(name, schema).value === undefined) place.at(name, schema).set(holdsKeys(schema) ? {} : '');
    };
    newName.addEventListener('keydown', event => event.key === 'Enter' && this.#reshape(add)());
    const entry = name => {
      const child = place.at(name, schema);
      const remove = this.#button(child, 'Remove', () => child.set(undefined), `Remove ${name}`);
      if (!isGroup(schema)) return el('div', { class: 'entry' }, this.of(child, name), remove);
      const values = el('span', { class: 'help' }, summaryOf(child.value));
      const oninput = () => setTimeout(() => { values.textContent = summaryOf(child.value); });
      return el('details', { id: child.id, class: 'entry fold', 'data-key': child.key, open: byId(child.id)?.open ?? !values.textContent, oninput },
        el('summary', {}, name, values), el('div', { class: 'messages' }), this.children(child), remove);
    };
    return this.#frame(place, label, entries.map(([name]) => entry(name)),
      (!known.length || left.length > 0) && el('div', { class: 'actions' }, newName, this.#button(place, 'Add', add, `Add: ${label}`)));
  }

  // A key that takes one of several forms, such as a CV or a range.
  #alternatives(place, label) {
    const forms = place.schema.anyOf;
    const fit = form => (isGroup(form)
      ? isMap(place.value) && 1 + Object.keys(place.value).filter(name => name in form.properties).length
      : isMap(place.value) === isNamed(form));
    const chosen = Fields.chosenForms.get(place.key);
    const isBlank = place.value === undefined || isMap(place.value) && !Object.keys(place.value).length;
    const fittest = place.value === undefined ? -1 : forms.indexOf(forms.reduce((a, b) => (fit(b) > fit(a) ? b : a)));
    const index = isBlank ? chosen ?? fittest : fittest;
    const nameOf = form => {
      if (isGroup(form)) return Object.keys(form.properties).length > 3 ? 'With settings' : format.words(format.list(Object.keys(form.properties)));
      if (isNamed(form)) return 'For each by name';
      return form.type === 'boolean' ? 'On or off' : listIn(form) ? 'A list of values' : 'One value';
    };
    const choose = event => {
      const choice = Number(event.target.value);
      Fields.chosenForms.set(place.key, choice);
      place.set(choice < 0 ? undefined : holdsKeys(forms[choice]) ? {} : forms[choice].type === 'boolean' ? 'true' : undefined);
    };
    const select = el('select', { id: `${place.id}-form`, 'aria-label': label, onchange: this.#reshape(choose) },
      el('option', { value: -1 }, 'Not given'), forms.map((form, i) => el('option', { value: i, selected: i === index }, nameOf(form))));
    const form = forms[index] && place.as(forms[index]);
    return this.#frame(place, label, select, form && (isGroup(form.schema) ? this.children(form) : this.of(form, nameOf(form.schema))));
  }
}
