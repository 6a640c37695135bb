// Times a key press to the painted frame that shows the new number, and to the frame after the page's last change.
(selector) => {
  const text = () => document.querySelector(selector).textContent;
  const urgent = { priority: "user-blocking" }; // so that it runs straight after the frame, not after queued messages
  // A new ResizeObserver fires in the frame that paints a change, even one made within that frame's own callbacks.
  const painted = (then) => new ResizeObserver((_, observer) => {
    observer.disconnect();
    scheduler.postTask(() => then(performance.now()), urgent);
  }).observe(document.querySelector(".noUi-handle"));
  let lap = null;
  addEventListener("keydown", ({ timeStamp }) => (lap = { start: timeStamp, before: text() }), true);
  addEventListener("pointerup", ({ timeStamp }) => (lap = { start: timeStamp, last: timeStamp, numbers: 0 }), true);
  new MutationObserver(() => {
    const mine = lap;
    if (!mine) return;
    const isNew = text() !== mine.before;
    mine.last = performance.now();
    painted((now) => {
      if (isNew) mine.numbers ??= now - mine.start;
      mine.settled = now - mine.start;
    });
  }).observe(document.body, { subtree: true, childList: true, attributes: true, characterData: true });

  window.finishLap = async () => {
    const deadline = performance.now() + 20000;
    while (lap?.numbers === undefined || performance.now() - lap.last < 220) {
      if (performance.now() > deadline) throw new Error("The key press changed no number, or the page never settled.");
      await new Promise((go) => setTimeout(go, 60));
    }
    return [lap.numbers, lap.settled ?? 0];
  };
}
