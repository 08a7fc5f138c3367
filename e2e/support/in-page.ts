// biome-ignore-all lint/performance/useDomNodeTextContent: a test reads what is drawn, and not what is hidden
// These functions are sent to the page and run there, so each must stand alone.

/** Does what a user could to the control of that name: only one that is visible, enabled and not covered. */
export function operate(action: 'click' | 'fill' | 'read', name: string, value?: string, within?: string) {
  const tidy = (text) => (text ?? '').replace(/\s+/g, ' ').trim();
  const nameOf = (element) =>
    tidy(element.getAttribute('aria-label') ?? element.labels?.[0]?.innerText ?? element.innerText);
  const isShown = (element) => element.checkVisibility() && !element.closest('[hidden]');

  const scopes = within ? [...document.querySelectorAll('section, fieldset')].filter(isShown) : [document];
  const scope = scopes.find(
    (each) => !within || within === tidy(each.ariaLabel ?? each.querySelector('legend, h2')?.innerText),
  );
  const selector =
    action === 'click' ? 'button, a, summary, [type=checkbox], [type=radio]' : 'input, textarea, select, output';
  const controls = [...(scope?.querySelectorAll(selector) ?? [])].filter(isShown);
  const control =
    controls.find((each) => nameOf(each) === name) ?? controls.find((each) => nameOf(each).startsWith(name));
  if (!control) return undefined;
  if (action === 'read') return { value: control.value };
  if (control.disabled) return undefined;

  control.scrollIntoView({ block: 'center' });
  const { x, y, width, height } = control.getClientRects()[0];
  const top = document.elementFromPoint(x + width / 2, y + height / 2);
  if (!control.contains(top) && !control.labels?.[0]?.contains(top)) return undefined;
  control.focus();
  if (action === 'click') {
    control.click();
    return {};
  }
  const option = [...(control.options ?? [])].find((each) => each.value === value || tidy(each.text) === value);
  if (control.options && !option) return undefined;
  control.value = option?.value ?? value;
  for (const type of ['input', 'change']) control.dispatchEvent(new Event(type, { bubbles: true }));
  return {};
}

/** The elements that stick out sideways, apart from lines that are meant to end in an ellipsis. */
export function findClipped(): string[] {
  const { left, right } = document.body.getBoundingClientRect();
  return [...document.body.querySelectorAll<HTMLElement>('*')]
    .filter((element) => element.checkVisibility() && !element.closest('.one-line, .unseen, .drawn, svg'))
    .filter((element) => {
      const box = element.getBoundingClientRect();
      const isCut = element.matches('.button, .screen-body, dd') && element.scrollWidth > element.clientWidth + 1;
      return isCut || box.left < left - 1 || box.right > right + 1;
    })
    .map((element) => element.outerHTML.slice(0, 120));
}

export async function findViolations(): Promise<string[]> {
  const { violations } = await window.axe.run({ resultTypes: ['violations'], preload: false });
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 120)}`));
}
