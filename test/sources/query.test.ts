import { Document, field, fromQuery, fromRow } from 'modelwright';
import { describe, expect, it } from 'vitest';

describe('fromQuery', () => {
  const Search = Document.with({
    text: field.string().optional(),
    page: field.int().default(1),
    tags: field.array(field.string()).optional(),
    range: field.of(Document.with({ from: field.day() })).optional(),
    lines: field.array(Document.with({ sku: field.string() })).optional(),
  });
  const read = (query) => Search.parse(query, fromQuery()).toPatch();

  it.each([
    ['?text=a+b&page=2', { text: 'a b', page: 2 }],
    ['text=&page=', {}],
    ['tags=a', { tags: ['a'] }],
    ['tags=a&tags=b', { tags: ['a', 'b'] }],
    ['tags[]=a&tags[]=b', { tags: ['a', 'b'] }],
    ['range.from=2024-06-01', { range: { from: '2024-06-01' } }],
    ['range[from]=2024-06-01', { range: { from: '2024-06-01' } }],
    ['lines[1].sku=b&lines[0][sku]=a', { lines: [{ sku: 'a' }, { sku: 'b' }] }],
  ])('reads %s', (query, expected) => {
    expect([read(query), read(new URLSearchParams(query))]).toEqual([expected, expected]);
  });

  it("reads a parser's object, and leaves it as it was", () => {
    const query = Object.freeze({ page: '2', 'tags[]': ['a'], range: { from: '2024-06-01' } });
    expect(read(query)).toEqual({ page: 2, tags: ['a'], range: { from: '2024-06-01' } });
  });

  it.each([
    ['two values for one field', 'page=1&page=2'],
    ['a value beside its members', 'range=1&range.from=2024-06-01'],
    ['a huge index', 'tags[4000000000]=a'],
    ['a gap', 'tags[0]=a&tags[2]=b'],
    ['100,000 brackets', `range${'[a]'.repeat(100_000)}=1`],
    ['200,000 keys', Array.from({ length: 200_000 }, (_, n) => `k${n}=1`).join('&')],
    ['a number', 7],
  ])('refuses %s, in a short message', (_, query) => {
    expect(Search.safeParse(query, fromQuery()).error.message.length).toBeLessThan(500);
  });

  it('changes no prototype', () => {
    expect(read('__proto__[page]=5&constructor[prototype][page]=5')).toEqual({});
    expect({}.page).toBeUndefined();
  });
});

describe('a query', () => {
  const Search = Document.with({ ids: field.array(field.int()) });

  it.each(['/find?ids=1#top', 'https://a.example/?ids=1', new URL('https://a.example/?ids=1')])(
    'is found in %s',
    (url) => {
      expect(Search.parse(url, fromQuery()).ids).toEqual([1]);
    },
  );

  it('splits a list only at the separator that it is given', () => {
    expect(
      Search.parse('ids=101,205&ids=7', fromQuery({ locale: 'en', separator: ',' })).ids,
    ).toEqual([101, 205, 7]);
    expect(() => Search.parse('ids=101,205', fromQuery({ locale: 'en' }))).toThrow('"separator"');
    expect(Search.parse({ ids: '1; 2' }, fromRow({ separator: ';' })).ids).toEqual([1, 2]);
  });
});
