import fc from 'fast-check';
import { expect, test } from 'vitest';
import { canFillTo, fill, fillAddress, literal, lookupIn, variablesIn, withSet } from '.';

const seeded = { seed: 20261221, numRuns: 300 };
const donor = lookupIn({ fullname: 'Ines Valcourt', 'Class Year': '1988', amount: '0', story: '' });

test.each([
  ['${fullname}', 'Ines Valcourt'],
  ['$<FullName>', 'Ines Valcourt'],
  ['${class_year} ${ Class Year }', '1988 1988'],
  ['${story | Thank you }', 'Thank you'],
  ['$<missing|https://example.org/a|b>', 'https://example.org/a|b'],
  ['[${missing}]', '[]'],
  ['${amount | none}', '0'],
  ['$${amount}', '$0'],
  ['\\${amount} \\$<amount>', '${amount} $<amount>'],
  ['${ ${amount}', '${ 0'],
  ['${constructor}${__proto__}', ''],
])('%s shows as %s', (template, shown) => {
  expect(fill(template, donor)).toBe(shown);
});

test.each(['$5,000', 'gifts of $<100', 'gifts of $<100 or >500', '${', '${}', '${ | x}', '\\$5', '$<b'])(
  '%s stays as typed',
  (text) => expect(fill(text, donor)).toBe(text),
);

const tricky = fc.array(fc.constantFrom('$', '{', '}', '<', '>', '|', '\\', 'a', 'b', ' ', '$&', '${b}'));
const trickyText = tricky.map((pieces) => pieces.join(''));

test('a value is never expanded again', () => {
  fc.assert(
    fc.property(trickyText, (value) => fill('(${a})', lookupIn({ a: value, b: 'no' })) === `(${value})`),
    seeded,
  );
});

test('both kinds of bracket mean the same', () => {
  const word = fc.stringMatching(/^[a-zA-Z][a-zA-Z_ ]{0,8}$/);
  fc.assert(
    fc.property(word, word, fc.string(), (name, fallback, value) => {
      const lookup = lookupIn({ [name.toUpperCase()]: value });
      const shown = value || fallback.trim();
      return fill(`\${${name}|${fallback}}`, lookup) === shown && fill(`$<${name}|${fallback}>`, lookup) === shown;
    }),
    seeded,
  );
});

test('a value is encoded inside a longer address, and not as a whole one', () => {
  const lookup = lookupIn({ a: 'x/y z&.png' });
  expect(fillAddress('${a}', lookup)).toBe('x/y z&.png');
  expect(fillAddress('art/${a}', lookup)).toBe('art/x%2Fy%20z%26.png');
  expect(fillAddress('art/${b | c/d.png}', lookup)).toBe('art/c/d.png');
});

test('an address is recognised only with the values that made it', () => {
  const template = fc.constantFrom('${a}', 'p/${a}.png', '${a | none.svg}', '${a}-${a}');
  fc.assert(
    fc.property(template, fc.string({ minLength: 1, unit: 'grapheme' }), (text, value) => {
      const address = fillAddress(text, lookupIn({ a: value }));
      expect(canFillTo(text, address, (_, known) => known === value)).toBe(true);
      expect(canFillTo(text, address, (_, known) => known === `${value}!`)).toBe(false);
    }),
    seeded,
  );
});

test('a new set replaces its own source whole, and the newer of two sources wins', () => {
  const set = (source, order, variables) => ({ source, order, variables });
  const held = [
    set('tap', 1, { fullname: 'Ines', story: 'Hers', title: 'Oak' }),
    set('shift', 2, { title: 'Fern', level: '2' }),
    set('tap', 3, { fullname: 'Tomas', level: '3' }),
  ].reduce(withSet, []);
  expect(fill('${fullname},${story},${title},${level}', lookupIn(variablesIn(held)))).toBe('Tomas,,Fern,3');
});

test.each(['${a}', '\\${a}', '$<a | b> and ${c}', 'gifts of $<100 or >500', '$5,000'])(
  '%s can be shown as typed',
  (text) => {
    expect(fill(literal(text), () => 'filled')).toBe(text);
  },
);
