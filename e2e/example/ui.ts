/** What a button found out: a sentence that says what was checked, and the wallet's answer. */
export interface Outcome {
  verdict: string;
  result: unknown;
}

export interface Card {
  /** Adds a text field, or a list if given choices, and returns a way to read it. */
  field(label: string, initial: string | string[]): () => string;
  button(label: string, run: () => Promise<Outcome>): void;
}

/** Strings become text nodes, so nothing that the wallet returns is ever read as HTML. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

/** A region named `title`, whose status shows the outcome of the last button pressed. */
export function addCard(main: HTMLElement, title: string, summary: string): Card {
  const status = element('div', { role: 'status' });
  main.append(element('section', { ariaLabel: title }, element('h2', {}, title), element('p', {}, summary), status));

  async function show(run: () => Promise<Outcome>): Promise<void> {
    status.replaceChildren(element('p', {}, 'Waiting for the wallet…'));
    try {
      const { verdict, result } = await run();
      const answer = element('pre', {}, JSON.stringify(result, null, 2));
      const details = element('details', {}, element('summary', {}, 'The answer'), answer);
      status.replaceChildren(element('p', { className: 'verified' }, `✓ ${verdict}`), details);
    } catch (error) {
      const { message, code } = error as Error & { code?: number };
      status.replaceChildren(element('p', { className: 'failed' }, code ? `${message} (${code})` : message));
    }
  }

  return {
    field(label, initial) {
      const input = Array.isArray(initial)
        ? element('select', {}, ...initial.map((choice) => element('option', {}, choice)))
        : element('input', { value: initial });
      status.before(element('label', {}, label, input));
      return () => input.value;
    },
    button(label, run) {
      status.before(element('button', { type: 'button', onclick: () => show(run) }, label));
    },
  };
}

export function check(isTrue: boolean, failure: string): void {
  if (!isTrue) throw new Error(failure);
}

/** Calls this example's own server. */
export async function post<Reply>(path: string, body: unknown = {}): Promise<Reply> {
  const response = await fetch(path, { method: 'POST', body: JSON.stringify(body) });
  const reply = await response.json();
  check(response.ok, reply.error);
  return reply;
}
