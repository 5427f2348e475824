// The study as the form holds it: the tree of study.yaml, with every value as it was typed.
// A path is a list of keys and list positions.

export const isMap = value => typeof value === 'object' && value !== null && !Array.isArray(value);

/** As a problem names it: analyses.policy_search.risk[2].floor. */
export const keyOf = path => path.map((part, i) => (typeof part === 'number' ? `[${part + 1}]` : `${i ? '.' : ''}${part}`)).join('');

export const asTyped = value => {
  if (Array.isArray(value)) return value.map(asTyped);
  return isMap(value) ? Object.fromEntries(Object.entries(value).map(([name, each]) => [name, asTyped(each)])) : String(value);
};

export class Draft extends EventTarget {
  root = { format: '2', analyses: {} };

  #reasons = new Map();

  get(path) {
    return path.reduce((node, part) => (typeof node === 'object' && node !== null && Object.hasOwn(node, part) ? node[part] : undefined), this.root);
  }

  /** Undefined removes the key. */
  set(path, value) {
    let parent = this.root;
    for (const part of path.slice(0, -1)) {
      if (typeof parent[part] !== 'object' || !Object.hasOwn(parent, part)) {
        if (value === undefined) return;
        parent[part] = {};
      }
      parent = parent[part];
    }
    if (value !== undefined) parent[path.at(-1)] = value;
    else if (Array.isArray(parent)) parent.splice(path.at(-1), 1);
    else delete parent[path.at(-1)];
    this.dispatchEvent(new Event('change'));
  }

  /** Takes one of the server's proposals, unless the key has a value already. */
  accept({ path, value, why }) {
    if (!path.length) {
      this.root = { format: '2', analyses: {}, ...structuredClone(value) };
      this.#reasons.clear();
    } else if (this.get(path) === undefined) {
      this.set(path, structuredClone(value));
      this.#reasons.set(keyOf(path), { value, why });
    }
  }

  /** Keeps a proposed value in step with what it rests on, until someone changes it. True where it has changed. */
  renew({ path, value, why }) {
    if (!this.reasonFor(path) || this.get(path) === value) return false;
    this.#reasons.set(keyOf(path), { value, why });
    this.set(path, value);
    return true;
  }

  toJSON() { return { root: this.root, reasons: [...this.#reasons] }; }

  restore({ root, reasons }) {
    this.root = root;
    this.#reasons = new Map(reasons);
  }

  /** Why a value was proposed, for as long as it stands. */
  reasonFor(path) {
    const reason = this.#reasons.get(keyOf(path));
    return reason && reason.value === this.get(path) ? reason.why : null;
  }
}
