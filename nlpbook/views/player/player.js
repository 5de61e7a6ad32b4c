// The controls: one Player for each <nlpbook-stepper>, sharing nothing with the others.
const ICONS = {
  "First step": "M5 4h2v12H5zM16 4v12L8 10z",
  "Previous step": "M13 3l2 2-5 5 5 5-2 2-7-7z",
  Play: "M6 3v14l11-7z",
  Pause: "M5 4h4v12H5zM11 4h4v12h-4z",
  "Next step": "M7 3L5 5l5 5-5 5 2 2 7-7z",
  "Last step": "M13 4h2v12h-2zM4 4v12l8-6z",
  "Copy a link to this step": "M1 10a4 4 0 014-4h4v2H5a2 2 0 000 4h4v2H5a4 4 0 01-4-4zM19 10a4 4 0 00-4-4h-4v2h4a2 2 0 010 4h-4v2h4a4 4 0 004-4zM6 9h8v2H6z",
  "Save this step as SVG": "M9 2h2v7h4l-5 5-5-5h4zM3 16h14v2H3z",
  "Full screen": "M3 3h6v2H5v4H3zM11 3h6v6h-2V5h-4zM3 11h2v4h4v2H3zM15 11h2v6h-6v-2h4z",
};

function button(name, act) {
  const node = html("button", { type: "button" });
  node.addEventListener("click", () => node.getAttribute("aria-disabled") !== "true" && act());
  return label(node, name);
}

function label(node, name) {
  if (!ICONS[name]) return fill(node, {}, [name]);
  node.replaceChildren(svg("svg", { viewBox: "0 0 20 20", "aria-hidden": true }, svg("path", { d: ICONS[name] })));
  return fill(node, { "aria-label": name, title: name, class: "icon" }, []);
}

// A button that is really disabled would drop the keyboard's focus.
const allow = (node, allowed) => node.setAttribute("aria-disabled", !allowed);

class Player {
  constructor(host) {
    this.host = host;
    this.scenes = JSON.parse(host.dataset.scenes);
    this.build();
    // An explorer replaces its element on every edit. A reader who was at the end stays there.
    this.holder = host.closest(".nlpbook-picture");
    this.load(0, this.holder?.dataset.atEnd === "true");
    if (followAddress(this)) {
      const reveal = () => host.closest(".reveal") || host.scrollIntoView({ block: "center", behavior: "instant" });
      reveal();
      addEventListener("load", reveal);
    }
  }

  async copyLink() {
    const address = addressOf(this);
    history.replaceState(history.state, "", address);
    const copied = await navigator.clipboard?.writeText(address).then(() => true, () => false);
    this.render();
    this.caption.prepend(html("p", { class: "right" }, copied ? "The link is copied." : "The link is in the address bar."));
  }

  // On paper, a stepper that the reader has not moved shows its outcome.
  printing(on) {
    if (on && !this.index && !this.driver) {
      this.rewind = true;
      this.pause();
      this.last();
    } else if (!on && this.rewind) {
      this.rewind = false;
      this.go(0);
    }
  }

  build() {
    const stopped = (act) => () => { this.pause(); act(); };
    const moves = {
      Home: stopped(() => this.go(0)),
      ArrowLeft: stopped(() => this.go(this.index - (this.asking ? 0 : 1))),
      ArrowRight: stopped(() => this.next()),
      End: stopped(() => this.last()),
    };
    this.back = [button("First step", moves.Home), button("Previous step", moves.ArrowLeft)];
    this.playButton = button("Play", () => (this.timer ? this.pause() : this.play()));
    this.forward = [button("Next step", moves.ArrowRight), button("Last step", moves.End)];
    this.slider = html("input", { type: "range", min: 0, "aria-label": "Step" });
    this.slider.addEventListener("input", stopped(() => this.go(Number(this.slider.value))));
    this.counter = html("span", { class: "counter" });
    this.quizButton = button("Quiz me", stopped(() => this.toggleQuiz()));
    const enlarge = button("Full screen", () =>
      (this.host.shadowRoot.fullscreenElement ? document.exitFullscreen() : this.root.requestFullscreen()));
    enlarge.hidden = !document.fullscreenEnabled;
    const link = button("Copy a link to this step", stopped(() => this.copyLink()));
    link.hidden = Boolean(document.getElementById("jupyter-config-data")) || !/^(https?|file):/.test(location);
    const save = button("Save this step as SVG", stopped(() => saveStep(this)));
    const menu = this.menu = html("select", { "aria-label": "Example" },
      ...this.scenes.map(({ name }) => html("option", {}, name)));
    menu.addEventListener("change", stopped(() => this.load(menu.selectedIndex, this.atEnd)));

    for (const part of ["title", "top", "actions", "choices", "below"]) this[part] = html("div", { class: part });
    this.caption = html("div", { class: "caption", "aria-live": "polite", "aria-atomic": true });
    this.root = html("div", { class: "player", role: "group", tabindex: 0 },
      html("div", { class: "head" }, this.title, ...(this.scenes.length > 1 ? [html("label", {}, "Example ", menu)] : [])),
      this.top,
      html("div", { class: "controls" }, ...this.back, this.playButton, ...this.forward,
        this.slider, this.counter, this.quizButton, html("span", { class: "tools" }, link, save, enlarge)),
      this.actions, this.caption, this.choices, this.below);
    this.root.addEventListener("keydown", (event) => {
      const move = moves[event.key], modified = event.altKey || event.ctrlKey || event.metaKey;
      if (modified || !(move || [" ", "Enter"].includes(event.key))) return;
      event.stopPropagation();
      if (!move || event.target === menu) return;
      event.preventDefault();
      move();
    });
    this.host.attachShadow({ mode: "open" }).append(html("style", {}, STYLE), this.root);
  }

  load(number, atEnd) {
    const scene = this.scenes[number];
    this.example = this.menu.selectedIndex = number;
    this.steps = scene.steps.slice();
    this.driver = scene.drive && new Driver({ drive: scene.drive, steps: this.steps });
    this.picture = new Picture(scene);
    this.title.textContent = scene.title;
    this.root.setAttribute("aria-label", `Stepper: ${scene.title}`);
    const panels = (top) => this.picture.panels.filter((_, i) => scene.panels[i].top === top);
    this.top.replaceChildren(...panels(true));
    this.table = html("div", { class: "working" });
    this.below.replaceChildren(this.table, ...panels(false));
    const still = this.steps.length === 1 && !this.driver;
    for (const node of [...this.back, this.playButton, ...this.forward, this.slider, this.counter]) node.hidden = still;
    this.quiz = false;
    this.quizButton.hidden = !this.steps.some((step) => step.question);
    this.actionButtons = (this.driver?.rules.actions ?? []).map((action) =>
      [action, button(action.toUpperCase(), () => { this.pause(); this.drive(action); })]);
    this.undoButton = button("Undo", () => { this.pause(); this.driver.undo(this.index); this.go(this.index - 1); });
    this.actions.replaceChildren(...this.actionButtons.map(([, node]) => node), this.undoButton);
    this.actions.hidden = !this.driver;
    this.go(atEnd || scene.opens_at_end ? this.steps.length - 1 : 0);
  }

  get atEnd() {
    return this.driver ? !this.driver.legal(this.index).length : this.index === this.steps.length - 1;
  }

  go(index, verdict = null) {
    this.index = Math.max(0, Math.min(index, this.steps.length - 1));
    this.asking = false;
    this.render(verdict);
  }

  drive(action) {
    this.driver.take(this.index, action);
    this.go(this.index + 1);
  }

  next() {
    if (this.atEnd) return;
    if (this.index === this.steps.length - 1) return this.drive(this.driver.advice(this.index));
    if (this.quiz && !this.asking && this.steps[this.index + 1].question) return this.ask();
    this.go(this.index + 1);
  }

  last() {
    this.go(this.steps.length - 1);
    while (!this.atEnd) this.next();
  }

  play() {
    if (this.atEnd) this.go(0);
    const tick = () => {
      this.next();
      if (this.atEnd || this.asking || !this.host.isConnected) return this.pause();
      this.timer = setTimeout(tick, Math.min(4000, 700 + 16 * this.caption.textContent.length));
    };
    label(this.playButton, "Pause");
    tick();
  }

  pause() {
    this.timer = clearTimeout(this.timer);
    if (this.playButton.title !== "Play") label(this.playButton, "Play");
  }

  toggleQuiz() {
    this.quiz = !this.quiz;
    if (!this.quiz) return this.go(this.index);
    const after = (start) => this.steps.findIndex((step, i) => i > start && step.question);
    this.index = (after(this.index) > 0 ? after(this.index) : after(0)) - 1;
    this.ask();
  }

  ask() {
    this.asking = true;
    this.render();
  }

  render(verdict) {
    const step = this.steps[this.index], total = this.steps.length - 1;
    const [prompt, choices, lit] = this.asking ? this.steps[this.index + 1].question : [step.caption, [], step.lit];
    const feedback = verdict && html("p", { class: verdict.right ? "right" : "mistaken" },
      html("b", {}, verdict.right ? "✓ Right. " : "✗ Not quite. "), verdict.why);
    this.caption.replaceChildren(...(verdict ? [feedback] : []), html("p", {}, prompt));
    if (this.choices.contains(this.host.shadowRoot.activeElement)) this.forward[0].focus({ preventScroll: true });
    this.choices.replaceChildren(...choices.map(([text, right, why]) =>
      button(text, () => this.go(this.index + 1, { right, why }))));
    this.table.replaceChildren(...(step.table && !this.asking ? [drawTable(step.table)] : []));

    if (this.table.scrollWidth > this.table.clientWidth) this.table.tabIndex = 0; else this.table.removeAttribute("tabindex");

    this.slider.max = total;
    this.slider.value = this.index;
    this.slider.setAttribute("aria-valuetext", `Step ${this.index} of ${total}`);
    this.counter.textContent = `${this.index} / ${total}`;
    this.quizButton.setAttribute("aria-pressed", this.quiz);
    for (const node of [...this.back, this.undoButton]) allow(node, this.index > 0);
    for (const node of this.forward) allow(node, !this.atEnd);
    for (const [action, node] of this.actionButtons) allow(node, this.driver.legal(this.index).includes(action));
    if (this.holder) this.holder.dataset.atEnd = this.atEnd && this.index > 0 && !this.driver;
    this.picture.render(this.steps, this.index, lit ?? {}, this.asking ? [] : step.overlay);
    // The page below stays put when a step says less than the one before.
    if (!this.host.shadowRoot.fullscreenElement) {
      if (this.width !== this.host.offsetWidth) this.root.style.minHeight = "";
      this.width = this.host.offsetWidth;
      this.root.style.minHeight = `${this.root.offsetHeight}px`;
    }
  }
}

function printAll(on) {
  for (const host of document.querySelectorAll("nlpbook-stepper")) host.player?.printing?.(on);
}
addEventListener("beforeprint", () => printAll(true));
addEventListener("afterprint", () => printAll(false));
matchMedia("print").addEventListener("change", (event) => printAll(event.matches));

window.nlpbook = { revision: REVISION, Player };
if (!customElements.get("nlpbook-stepper")) {
  customElements.define("nlpbook-stepper", class extends HTMLElement {
    connectedCallback() { this.player ??= new window.nlpbook.Player(this); }
  });
}
