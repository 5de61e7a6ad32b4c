// The reader as parser. These are the systems of nlpbook.dependency, and tests hold them equal.
// A state has a stack, the buffer's first word `next`, and heads; `gold[d]` is the true head of d.
// A set of gold arcs is a bit mask over their dependents.
const NO_HEAD = -1;
const bit = (word) => 1 << word;
const members = (mask) => [...Array(31).keys()].filter((word) => mask & bit(word));
function size(mask) {
  let count = 0;
  for (; mask; mask &= mask - 1) count += 1;
  return count;
}
const attach = (state, head, dependent) =>
  ({ ...state, arc: [head, dependent], heads: state.heads.map((h, d) => (d === dependent ? head : h)) });
const shift = (state) => ({ ...state, stack: [...state.stack, state.next], next: state.next + 1 });
const drop = (state, word) => ({ ...state, stack: state.stack.filter((other) => other !== word) });

const SYSTEMS = {
  "arc-standard": {
    actions: ["shift", "left", "right"],
    legal({ stack, next, heads }) {
      const more = next < heads.length;
      const right = stack.length > 2 || (stack.length === 2 && !more);
      return [more && "shift", stack.length > 2 && "left", right && "right"].filter(Boolean);
    },
    apply(state, action) {
      const [second, top] = state.stack.slice(-2);
      if (action === "shift") return shift(state);
      return action === "left" ? drop(attach(state, top, second), second) : drop(attach(state, second, top), top);
    },
    // Arcs that are each within reach may exclude one another, so search for the best ending.
    // Among equally good endings, prefer the arcs in `favoured`.
    reachable({ stack, next }, gold, favoured) {
      const arc = (head, dependent) => (gold[dependent] === head ? bit(dependent) : 0);
      const worth = (mask) => 32 * size(mask) + size(mask & favoured);
      const memo = new Map();
      const best = (key, options) => {
        if (!memo.has(key)) memo.set(key, [...options()].reduce((a, b) => (worth(b) > worth(a) ? b : a), 0));
        return memo.get(key);
      };
      // The best subtree over the buffer's words i to j, headed by h.
      const subtree = (i, j, h) => best(((i * 32 + j) * 32 + h) * 2, function* () {
        for (let k = i; k < j; k++) {
          for (let d = h <= k ? k + 1 : i; d <= (h <= k ? j : k); d++) {
            yield arc(h, d) | subtree(i, k, Math.min(h, d)) | subtree(k + 1, j, Math.max(h, d));
          }
        }
      });
      // The best ending with `top` above `depth` words of the stack, and the buffer at j.
      const ending = (depth, top, j) => best(((depth * 32 + top) * 32 + j) * 2 + 1, function* () {
        const under = stack[depth - 1];
        if (depth === 1 && j === gold.length) yield arc(0, top);
        for (const [h, d] of depth > 1 ? [[top, under], [under, top]] : []) yield arc(h, d) | ending(depth - 1, h, j);
        for (let k = j; k < gold.length; k++) {
          for (let h = j; h <= k; h++) {
            yield subtree(j, k, h) | arc(top, h) | ending(depth, top, k + 1);
            yield subtree(j, k, h) | arc(h, top) | ending(depth, h, k + 1);
          }
        }
      });
      if (stack.length > 1) return ending(stack.length - 1, stack.at(-1), next);
      return next < gold.length ? ending(1, next, next + 1) : 0;
    },
  },
  "arc-eager": {
    actions: ["shift", "left", "right", "reduce"],
    legal({ stack, next, heads }) {
      const top = stack.at(-1), left = top !== 0 && heads[top] === NO_HEAD;
      return next < heads.length ? ["shift", left && "left", "right", heads[top] > 0 && "reduce"].filter(Boolean) : [];
    },
    apply(state, action) {
      const top = state.stack.at(-1);
      if (action === "left") return drop(attach(state, state.next, top), top);
      if (action === "right") return shift(attach(state, top, state.next));
      return action === "shift" ? shift(state) : drop(state, top);
    },
    // Here arcs that are each within reach can all be built together.
    reachable({ stack, next, heads }, gold) {
      const waiting = (word) => stack.includes(word) && !(word === 0 && heads.includes(0));
      const open = (h, d) => d > 0 && heads[d] === NO_HEAD && (h >= next || (d >= next && waiting(h)));
      return gold.reduce((mask, h, d) => (open(h, d) ? mask | bit(d) : mask), 0);
    },
  },
};

// Makes the steps of a scene from the reader's actions.
class Driver {
  constructor({ drive, steps }) {
    Object.assign(this, drive);
    this.rules = SYSTEMS[drive.system];
    this.steps = steps;
    const heads = this.gold.map(() => NO_HEAD);
    this.states = [{ stack: [0], next: 1, heads, plan: bit(this.gold.length) - 2 }];
  }

  legal(index) { return this.rules.legal(this.states[index]); }

  // `plan` is the largest set of gold arcs that the parse can still end with.
  after(state, action) {
    const moved = this.rules.apply({ ...state, arc: null }, action);
    const built = moved.heads.reduce((mask, h, d) => (d && h === this.gold[d] ? mask | bit(d) : mask), 0);
    return { ...moved, plan: built | this.rules.reachable(moved, this.gold, state.plan) };
  }

  // The action that loses least. Among equals, build an arc sooner rather than later.
  advice(index) {
    const state = this.states[index];
    const worth = (action) => {
      const { plan, arc } = this.after(state, action);
      return 4 * size(plan) + (arc ? (this.gold[arc[1]] === arc[0] ? 2 : 0) : 1);
    };
    return this.legal(index).map((action) => [worth(action), action]).reduce((a, b) => (b[0] > a[0] ? b : a))[1];
  }

  undo(index) { this.states.length = this.steps.length = index; }

  take(index, action) {
    const before = this.states[index], state = this.after(before, action);
    this.undo(index + 1);
    this.states.push(state);
    const words = members(bit(this.gold.length) - 2);
    const built = words.filter((d) => state.heads[d] === this.gold[d]);
    const lost = words.filter((d) => !(state.plan & bit(d)));
    const gone = words.filter((d) => d < state.next && !state.stack.includes(d));
    const mistakes = words.filter((d) => ![NO_HEAD, this.gold[d]].includes(state.heads[d]));
    const crosses = lost.map((d) => ["text", "wrong bold halo", ...this.crosses[d], "✗"]);
    let left = this.stackLeft;
    const move = state.stack.map((word) => {
      const offset = [this.chips[word], left + this.widths[word] / 2 - this.centres[word], word ? this.drop : 0];
      left += this.widths[word] + this.gap;
      return offset;
    });
    this.steps.push({
      action,
      caption: this.describe(before, action, state, built.length),
      show: built.map((d) => this.arcs[d]),
      hide: [...gone.map((d) => this.chips[d]), ...built.map((d) => this.targets[d])],
      move,
      lit: {
        focus: [this.chips[state.stack.at(-1)]],
        answer: built.map((d) => this.arcs[d]),
        wrong: lost.map((d) => this.targets[d]),
      },
      overlay: [...crosses, ...mistakes.flatMap((d) => this.arcBelow(state.heads[d], d))],
    });
  }

  arcBelow(head, dependent) {
    const to = this.centres[dependent], from = this.centres[head] + (head < dependent ? 8 : -8);
    const y = this.below, low = y + 20 + (24 * Math.abs(head - dependent)) / this.gold.length;
    return [
      ["path", "wrong", `M${from} ${y}C${from} ${low} ${to} ${low} ${to} ${y + 6}`],
      ["path", "wrong solid", `M${to} ${y}l-4 8h8Z`],
    ];
  }

  describe(before, action, state, right) {
    const name = (head, d) => `${this.words[head]} → ${this.words[d]}`;
    const names = (mask) => members(mask).map((d) => name(this.gold[d], d)).join(", ");
    const done = action === "shift" ? `“${this.words[before.next]}” goes onto the stack`
      : action === "reduce" ? `“${this.words[before.stack.at(-1)]}” leaves the stack`
        : `you built ${name(...state.arc)}`;
    const lost = before.plan & ~state.plan, regained = state.plan & ~before.plan;
    let verdict = state.arc && this.gold[state.arc[1]] === state.arc[0] ? "That is a gold arc." : "That costs nothing.";
    if (size(lost) > size(regained)) {
      verdict = `That cost the gold arc${size(lost) > 1 ? "s" : ""} ${names(lost)}`;
      verdict += regained ? `, though you can now aim for ${names(regained)}.` : ".";
    } else if (lost) {
      verdict = `No further loss, but you have traded ${names(lost)} for ${names(regained)}.`;
    }
    const total = this.gold.length - 1;
    const end = this.rules.legal(state).length ? "" : ` The parse is over: ${right} of ${total} arcs are right.`;
    return `${action.toUpperCase()}: ${done}. ${verdict}${end}`;
  }
}
