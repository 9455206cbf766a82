import * as modelwright from 'modelwright';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';

const SOURCE = `
  class Page extends Document {
    static override fields = { type: field.string(), size: field.int().default(1), tags: field.array(field.string()).default([]) };
    type!: string;
    size!: number;
    tags!: string[];
  }
  class Counted extends Document.with({ tags: field.array(field.string()).default([]), note: field.string().optional() }) {
    #reads = 0;
    label = 'counted';
    startsWith = this.tags.length >= 0;
    constructor() { super(); this.setNote('from the constructor'); }
    read() { return ++this.#reads; }
  }
  return { Page, Counted };`;

describe.each([true, false])('with useDefineForClassFields: %s', (useDefineForClassFields) => {
  const { outputText } = ts.transpileModule(SOURCE, {
    compilerOptions: { target: 'es2022', useDefineForClassFields },
  });
  const { Page, Counted } = new Function('Document', 'field', outputText)(
    modelwright.Document,
    modelwright.field,
  );

  it('loses nothing to a field that is written without declare', () => {
    for (const page of [
      Page.parse({ type: 'html' }),
      Page.create({ type: 'html' }),
      Page.parse({ type: 'html' }).clone(),
    ]) {
      expect([page.toJSON(), page.setFields()]).toEqual([
        { type: 'html', size: 1, tags: [] },
        ['type'],
      ]);
    }
  });

  it('runs constructors and initialisers, with the defaults in place, and allows private members', () => {
    for (const counted of [new Counted(), Counted.parse({}), Counted.create({}).clone()]) {
      expect([counted.read(), counted.label, counted.startsWith, counted.note]).toEqual([
        1,
        'counted',
        true,
        'from the constructor',
      ]);
    }
    expect(Counted.parse({ note: 'given' }).note).toBe('given');
    expect(new Counted().unset('note').clone().note).toBeUndefined();
  });
});
