/** What a terminal obeys, what reorders the text around it, and what XML forbids. */
const UNPRINTABLE =
  /(?![\t\n])[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069\p{Noncharacter_Code_Point}]/gu;

/** Text from a file with its control characters spelt out, in the way of JSON. Tabs and newlines stay. */
export function printable(text: string): string {
  const spell = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text.replace(UNPRINTABLE, (character) => character.split('').map(spell).join(''));
}
