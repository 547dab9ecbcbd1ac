const steps = [...document.querySelectorAll("section")];
let current = 0;

function show(index) {
  if (!steps.length) return;
  steps[current].classList.remove("current");
  current = Math.max(0, Math.min(index, steps.length - 1));
  steps[current].classList.add("current");
  document.getElementById("position").textContent = `${current + 1} / ${steps.length}`;
  history.replaceState(null, "", `#${steps[current].id}`);
}

const stageOf = (index) => steps[index].dataset.stage;
const nextStage = () => steps.findIndex((_, k) => k > current && stageOf(k) !== stageOf(current));
const moves = {
  ArrowRight: () => current + 1,
  PageDown: () => current + 1,
  ArrowLeft: () => current - 1,
  PageUp: () => current - 1,
  Home: () => 0,
  End: () => steps.length,
  "]": () => (nextStage() < 0 ? steps.length : nextStage()),
  "[": () => steps.findIndex((_, k) => stageOf(k) === stageOf(Math.max(0, current - 1))),
};

addEventListener("keydown", (event) => {
  if (!moves[event.key] || event.metaKey || event.altKey !== event.ctrlKey) return;
  event.preventDefault();
  show(moves[event.key]());
});
document.getElementById("back").onclick = () => show(current - 1);
document.getElementById("next").onclick = () => show(current + 1);

const showLinked = () => show(steps.findIndex((step) => `#${step.id}` === location.hash));
addEventListener("hashchange", showLinked);
document.body.classList.add("stepping");
showLinked();
