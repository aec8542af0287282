interface Card {
  title: string;
  large: string;
  text: string;
}

/** Covers the wall with a few words for staff; with undefined, uncovers it. */
export function showCard(card: Card | undefined): void {
  document.querySelector('.card')?.remove();
  if (!card) return;
  const part = (tag: string, textContent: string): HTMLElement =>
    Object.assign(document.createElement(tag), { textContent });
  const element = Object.assign(document.createElement('aside'), { className: 'card' });
  element.append(part('h2', card.title), part('output', card.large), part('p', card.text));
  document.body.append(element);
}
