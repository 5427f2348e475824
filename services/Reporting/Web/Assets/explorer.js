// A manager moves the rules, or moves sites between zones, and sees what each site gives.
import { readZones, writeAddress } from './address.js';
import * as format from './format.js';
import { byId, el, fill, keepingFocus, request } from './page.js';
import { Surfaces } from './surfaces.js';

const NEW_ZONE = 'new';
const OWN_RULES = '';
const search = JSON.parse(byId('search').textContent);
let surfaces;
let zones = [];

const nearestRate = f => search.rates.reduce((best, rate, i) => (Math.abs(rate - f) < Math.abs(search.rates[best] - f) ? i : best), 0);
const keepsOwnRate = zone => zone.rule.rate === surfaces.ownRate;
const zoneOf = site => zones.find(zone => zone.sites.includes(site));
const swatch = site => el('span', { class: 'swatch', style: `background:${search.sites[site].colour}` });
const exact = (name, value, text) => el('data', { class: name, value }, text);

const isSameRule = (a, b) => a.max === b.max && a.limit === b.limit && a.rate === b.rate;
const yieldText = (value, beside) => (search.whole ? format.percent(value / search.whole.yield, 1) : format.number(value, beside));

/** The surfaces hold the risk to males. Their biomass is known only where some scenario has this rule at the site. */
const malesAt = (site, rule) => search.scenarios
  .find(scenario => scenario.zones.some(zone => zone.sites.includes(site) && isSameRule(zone.rule, rule)))?.males[site] ?? NaN;

/** The run checked its own rules in a finer model, so one of those comes before any that is found here. */
function bestRule(zone) {
  const recommended = !search.larvalExchange && search.scenarios.find(({ name }) => name === 'recommended');
  const same = recommended && recommended.zones.find(({ sites }) => String(sites) === String(zone.sites));
  return same && (keepsOwnRate(same) || !keepsOwnRate(zone)) ? { ...same.rule } : surfaces.recommend(zone.sites, keepsOwnRate(zone));
}

const mark = ([first]) => first && el('a', { class: 'doubt', href: `#${first.anchor}`, title: first.message, 'aria-label': 'Warning' });

function startFrom(name) {
  zones = structuredClone(search.scenarios.find(scenario => scenario.name === name).zones);
  byId('scenario').value = name;
  showAll();
}

function startFromAddress() {
  const query = new URLSearchParams(location.search);
  const named = name => search.scenarios.find(scenario => scenario.name === name);
  const own = readZones(search);
  const isUnknown = query.has('zone') ? !own : query.has('scenario') && !named(query.get('scenario'));
  if (isUnknown) byId('scenario').after(el('p', { class: 'problem' }, 'The rules in this address are not this run\'s, so the advice is shown.'));
  if (own) {
    zones = own;
    changed(showAll);
  } else {
    startFrom((named(query.get('scenario')) ?? named(search.advice) ?? search.scenarios[0]).name);
  }
}

function changed(redraw) {
  byId('scenario').value = OWN_RULES;
  keepingFocus(redraw);
}

function move(site, target) {
  const from = zoneOf(site);
  let number = zones.length + 1;
  while (zones.some(zone => zone.name === `Zone ${number}`)) number += 1;
  const to = target === NEW_ZONE ? zones[zones.push({ name: `Zone ${number}`, sites: [], rule: { ...from.rule } }) - 1] : zones[target];
  from.sites = from.sites.filter(other => other !== site);
  to.sites = [...to.sites, site].sort((a, b) => a - b);
  changed(showAll);
}

function slider(zone, index, axis, label, texts) {
  const id = `${axis}-${index}`;
  const disabled = axis === 'rate' && keepsOwnRate(zone);
  const meanF = () => zone.sites.reduce((sum, site) => sum + search.sites[site].currentF, 0) / (zone.sites.length || 1);
  const value = disabled ? nearestRate(meanF()) : zone.rule[axis];
  const shown = el('span', { class: 'shown' }, disabled ? 'as today' : texts[value]);
  const input = el('input', { id, type: 'range', min: 0, max: texts.length - 1, value, disabled, 'aria-valuetext': shown.textContent });
  input.addEventListener('input', () => {
    zone.rule[axis] = Number(input.value);
    shown.textContent = texts[input.value];
    input.setAttribute('aria-valuetext', shown.textContent);
    changed(showOutcomes);
  });
  return el('div', { class: 'slider' }, el('label', { for: id }, label), shown, input);
}

function zoneCard(zone, index) {
  const size = value => (value ? `${format.plain(value)} ${search.lengthUnit}` : 'none');
  const message = el('p', { class: 'problem', role: 'status' });
  const toggleOwnRate = event => {
    zone.rule.rate = event.target.checked ? surfaces.ownRate : Number(byId(`rate-${index}`).value);
    changed(showAll);
  };
  const findBest = () => {
    const best = bestRule(zone);
    if (!best) return fill(message, 'No rule keeps within the risk limits at all of these sites.');
    zone.rule = best;
    return changed(showAll);
  };
  return el('fieldset', { class: 'zone' },
    el('legend', {}, zone.name, el('span', {}, zone.sites.map(swatch))),
    slider(zone, index, 'limit', 'Size limit', search.sizeLimits.map(size)),
    search.maxSizes.length > 1 && slider(zone, index, 'max', 'Maximum size', search.maxSizes.map(size)),
    slider(zone, index, 'rate', 'Fishing mortality, F', search.rates.map(rate => `${format.plain(rate)} a year`)),
    el('div', { class: 'heading-row' },
      el('label', { class: 'check' }, el('input', { id: `own-${index}`, type: 'checkbox', checked: keepsOwnRate(zone), onchange: toggleOwnRate }),
        'Keep today\'s F'),
      el('button', { id: `best-${index}`, type: 'button', class: 'button small', onclick: findBest }, 'Find the best rule')),
    message);
}

function stockBar(site, now, today) {
  const width = share => `${Math.min(100, 100 * share || 0)}%`;
  return el('span', { class: 'bar', 'aria-hidden': 'true' },
    el('span', { style: `width:${width(now)};background:${search.sites[site].colour}` }), el('i', { style: `left:${width(today)}` }));
}

function siteRow({ name, noTake, warnings }, site) {
  // A warning that every site has is marked once, on the total.
  const own = warnings.filter(({ anchor }) => !search.sites.every(other => other.warnings.some(each => each.anchor === anchor)));
  const head = el('th', { scope: 'row' }, swatch(site), name, mark(own));
  if (noTake) return el('tr', {}, head, el('td', { colspan: 4 + search.showsMales + search.risks.length }, 'Closed to fishing'));

  const zone = zoneOf(site);
  const [now, today] = [surfaces.outcome(site, zone.rule), surfaces.outcome(site, search.today)];
  const cell = (label, ...content) => el('td', { 'data-label': label }, content);
  const choice = el('select', { id: `zone-of-${site}`, 'aria-label': `Zone of ${name}`, onchange: event => move(site, event.target.value) },
    zones.map((each, i) => el('option', { value: i, selected: each === zone }, each.name)),
    zone.sites.length > 1 && el('option', { value: NEW_ZONE }, 'A new zone'));
  return el('tr', {}, head, el('td', {}, choice),
    cell(search.whole ? 'Share of yield' : `Yield (${search.yieldUnit})`, exact('yield', now.yield, yieldText(now.yield, today.yield))),
    cell('Against today', format.change(now.yield / today.yield - 1)),
    cell('Spawning stock', stockBar(site, now.stock, today.stock), exact('stock', now.stock, format.percent(now.stock))),
    search.showsMales && cell('Males', el('span', { class: 'males' }, format.percent(malesAt(site, zone.rule)))),
    now.risks.map((risk, i) => cell(search.risks.length > 1 ? `Risk, ${search.risks[i].label}` : 'Risk',
      risk.chance >= 0 && !risk.allowed && el('span', { class: 'badge bad' }, 'Too high'), ' ',
      exact('risk', risk.chance, format.percent(risk.chance, 1)))));
}

function showOutcomes() {
  writeAddress(byId('scenario').value, zones);
  fill(byId('sites'), search.sites.map(siteRow));
  const fished = zones.flatMap(zone => zone.sites.map(site => ({ site, ...surfaces.outcome(site, zone.rule) })));
  const total = fished.reduce((sum, outcome) => sum + outcome.yield, 0);
  const today = fished.reduce((sum, { site }) => sum + surfaces.outcome(site, search.today).yield, 0);
  const unsafe = fished.filter(outcome => !outcome.allowed).map(({ site }) => search.sites[site].name);
  const doubts = [search.scenarios.find(scenario => scenario.name === byId('scenario').value), ...search.sites].flatMap(each => each?.warnings ?? []);
  byId('total').classList.toggle('unsafe', unsafe.length > 0);
  fill(byId('total'), Number.isNaN(total) ? 'A maximum size must be above the size limit.' : [
    el('strong', {}, exact('yield', total, yieldText(total, today)), search.whole ? ` of ${search.whole.name}` : ` ${search.yieldUnit} a year`),
    mark(doubts),
    today > 0 ? [', ', exact('gain', total / today - 1, format.change(total / today - 1)), ' against today\'s rule. '] : '. ',
    unsafe.length ? `The risk is too high at ${unsafe.length > 3 ? format.count(unsafe.length, 'site') : format.list(unsafe)}.` : 'Every site is within the risk limits.',
  ]);
}

// A zone that has lost its last site stays on offer in the table, so that a move can be undone.
function showAll() {
  fill(byId('zones'), zones.map((zone, index) => zone.sites.length > 0 && zoneCard(zone, index)));
  showOutcomes();
}

try {
  surfaces = new Surfaces(search, await (await request(search.surfaces)).arrayBuffer());
  fill(byId('scenario'),
    search.scenarios.map(({ name, label }) => el('option', { value: name }, name === search.advice ? `Advised: ${label}` : label)),
    el('option', { value: OWN_RULES, disabled: true }, 'Your own rules'));
  byId('scenario').addEventListener('change', event => startFrom(event.target.value));
  startFromAddress();
} catch (error) {
  byId('total').textContent = error.message;
}
