// Starts reveal.js once the formulas are set, and makes each slide as large as will fit.
(() => {
  const LARGEST = 1.9, WIDTHS = [600, 700, 820, 960, 1120, 1400];
  const BESIDE = 450; // the column of words, when it stands beside a stepper's picture

  // The greatest height over every example, step and question, so that stepping never rescales.
  function tallest(body, player) {
    const { example, index, driver } = player, moves = player.steps.slice(1).map((step) => step.action);
    let height = 0;
    player.root.style.minHeight = "";
    player.scenes.forEach((_, number) => {
      player.load(number);
      player.last();
      player.steps.forEach((step, i) => {
        player.go(i);
        if (player.steps[i + 1]?.question) player.ask();
      });
      height = Math.max(height, body.offsetHeight); // the player keeps its greatest height
    });
    player.load(example);
    if (driver) moves.forEach((action) => player.drive(action));
    player.go(index);
    return height;
  }

  function layouts(host) {
    if (!host) return WIDTHS.map((width) => ({ width }));
    const tops = host.player.scenes.map(({ panels }) =>
      panels.reduce((sum, panel) => sum + (panel.top ? panel.width : 0), 0));
    const picture = Math.max(...tops);
    return [
      { width: Math.max(700, Math.min(picture + 60, 1400)), beside: false },
      { width: Math.max(330, Math.min(picture, 1000)) + BESIDE, beside: true },
    ];
  }

  function scaleFor(body, height = body.offsetHeight) {
    const stage = body.parentElement;
    return Math.min(LARGEST, stage.clientWidth / body.scrollWidth, stage.clientHeight / height);
  }

  function fit(slide) {
    const body = slide.querySelector(".fitted"), host = body?.querySelector("nlpbook-stepper");
    if (!body || body.dataset.fitted || !body.offsetHeight) return;
    const tried = ({ width, beside }) => {
      body.style.width = `${width}px`;
      host?.toggleAttribute("data-beside", beside);
      return scaleFor(body, host ? tallest(body, host.player) : body.offsetHeight);
    };
    const options = layouts(host), scales = options.map(tried);
    const best = scales.indexOf(Math.max(...scales));
    if (best < options.length - 1) tried(options[best]);
    body.dataset.fitted = true;
    const rescale = () => body.offsetHeight && body.style.setProperty("--scale", scaleFor(body));
    rescale();
    new ResizeObserver(rescale).observe(body);
  }

  async function start() {
    await Promise.allSettled([...document.images].map((image) => image.decode()));
    // The notes window lacks the style sheet that hides a formula's spoken form.
    for (const spoken of document.querySelectorAll(".notes mjx-assistive-mml")) spoken.remove();
    for (const host of document.querySelectorAll("nlpbook-stepper")) host.dataset.preventSwipe = "";
    Reveal.on("slidechanged", (event) => {
      document.activeElement?.blur(); // the arrow keys go back to the deck
      fit(event.currentSlide);
    });
    await Reveal.initialize({
      width: 1280, height: 720, margin: 0, maxScale: 4, center: false, hash: true, slideNumber: "c/t",
      transition: "none", scrollActivationWidth: null, plugins: [RevealNotes],
    });
    fit(Reveal.getCurrentSlide());
    document.body.dataset.ready = true;
  }

  window.MathJax = {
    svg: { fontCache: "none" },
    options: { ignoreHtmlClass: "output|mathjax_ignore", enableMenu: false, enableAssistiveMml: true },
    startup: { pageReady: () => MathJax.startup.defaultPageReady().then(start) },
  };
})();
